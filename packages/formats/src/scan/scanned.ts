import type { ValueColumn } from '../layout/columns.ts';
import type { Site, Subject } from '../layout/keys.ts';
import type { DecimalMark } from '../options.ts';
import type { Conventions } from '../sources/source.ts';
import type { Block } from './spool.ts';

// What one pass over a file leaves. It is plain data, so that a thread can hand it over.

/** What the cells of one column were, in the rows of one group. */
export interface Tally {
  numbers: number;
  /** Cells that are neither numbers nor missing: those like "41.5 MW", and the others. */
  nearNumbers: number;
  texts: number;
  /** The first of those. */
  bad?: { readonly text: string; readonly row: number };
}

/** The columns of a group's blocks before its values. */
export const STAMP = 0;
export const ROW = 1;
export const FIRST_VALUE = 2;

/** The rows of one sheet that have one subject. */
export interface Group extends Subject {
  readonly sheet: number;
  readonly tallies: readonly Tally[];
  readonly blocks: readonly Block[];
}

/** What a sheet's stamps show of how they are meant. */
export interface StampEvidence {
  /** Of dates such as 01/02/2024: how many there are, and how many have a first or a second number above 12. */
  unordered: number;
  firstAboveTwelve: number;
  secondAboveTwelve: number;
  ordered: number;
  hasHourZero: boolean;
  hasHour24: boolean;
  /** Whether the first is more than a date. */
  hasClock: boolean;
}

export interface ScannedSheet {
  readonly name: string;
  readonly format: string;
  readonly source?: string;
  readonly conventions: Conventions;
  /** What the sheet says of its place, where its rows name no site. */
  readonly place: Partial<Site>;
  readonly dayRows: boolean;
  readonly timeHeaders: readonly string[];
  readonly columns: readonly ValueColumn[];
  readonly decimalMark: DecimalMark;
  readonly evidence: StampEvidence;
}

export interface Scan {
  readonly sheets: readonly ScannedSheet[];
  readonly groups: readonly Group[];
  /** The names of some sites that the options left out. */
  readonly passedOver: readonly string[];
  readonly warnings: readonly string[];
}
