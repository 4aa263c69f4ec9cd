import type { Cell } from '../cells/cell.ts';
import type { ValueColumn } from '../layout/columns.ts';
import type { Heading } from '../layout/header.ts';
import type { Keys, Site } from '../layout/keys.ts';
import type { TimeColumns } from '../layout/time-columns.ts';
import type { ReadOptions } from '../options.ts';

/** What a source's files leave unsaid. The user's options come first, and for the first three so does what the rows show. */
export type Conventions = Pick<
  ReadOptions,
  'dateOrder' | 'decimalMark' | 'step' | 'timeZone' | 'stamps' | 'repeats' | 'missing'
>;

/** What is known of a file's origin, on top of the general reader. */
export interface Source {
  /** Left out where the origin is not known. */
  readonly name?: string;
  readonly conventions?: Conventions;
  /** Minutes ahead of UTC of every stamp that does not say. */
  readonly offset?: number;
  /** What all rows are about. */
  readonly site?: Partial<Site>;
  readonly keys?: Keys;
  /** Corrects the columns that were found. */
  columns?(found: readonly ValueColumn[]): ValueColumn[];
  /** Corrects a row in place. It returns a warning where that took a value out. */
  mend?(cells: Cell[]): string | undefined;
  /** Whether other tables may follow, under headers of their own. */
  readonly hasMoreTables?: boolean;
  readonly warnings?: readonly string[];
}

export type Recogniser = (heading: Heading, time: TimeColumns) => Source | undefined;
