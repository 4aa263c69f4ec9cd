import { AlisioError, type Resolution } from '@alisio/core';

export interface SourceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export const DATE_ORDERS = ['day-first', 'month-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];
export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export const STAMP_POSITIONS = ['start', 'end'] as const;
export type StampPosition = (typeof STAMP_POSITIONS)[number];

/** What the user can state where a file leaves it open. */
export interface ReadOptions {
  /** The zone of stamps that state none, and of days and weeks. UTC by default. */
  readonly timeZone?: string;
  readonly dateOrder?: DateOrder;
  readonly decimalMark?: DecimalMark;
  /** Which end of its interval a stamp marks. The start by default. */
  readonly stamps?: StampPosition;
  readonly step?: Resolution;
}

export const MAX_FILE_BYTES = 100 * 2 ** 20;

/** A fault in a file, before the file's name is put in front of it. Rows count lines from 1. */
export class Fault extends Error {
  readonly row: number | null;

  constructor(cause: string, row: number | null = null) {
    super(cause);
    this.row = row;
  }
}

export function fileError(name: string, cause: string, row: number | null = null): AlisioError {
  return new AlisioError('BAD_FILE', `${name}${row === null ? '' : `, row ${row}`}: ${cause}`);
}

export function checkFileSize(name: string, bytes: number): void {
  if (bytes > MAX_FILE_BYTES)
    throw fileError(name, `the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB.`);
}

/** A file's name without its folders and its extension. */
export function stemOf(fileName: string): string {
  return fileName.replace(/^.*[/\\]/, '').replace(/(?<=.)\.[^.]*$/, '');
}
