import type { Series } from '@alisio/core';
import type { FarmRow, SeriesRow } from '@alisio/db';
import type { Column, Site } from '@alisio/formats';
import type { Role } from '../farms/service.ts';

export type StoredFarm = FarmRow & { readonly series: readonly SeriesRow[] };

/**
 * How firmly a series asks for a part in its farm's forecast: by the user's word, as the likeliest column of an
 * unknown file, or as a known source's usual column. Only the first displaces a series that has values.
 */
export type Claim = 'stated' | 'guessed' | 'usual';

/** Where one column goes. */
export interface Destination {
  readonly column: Pick<Column, 'header' | 'quantity' | 'unit'> & Partial<Pick<Column, 'fileUnit'>>;
  readonly farm: string;
  /** What the file says of the farm. */
  readonly details?: Partial<Site>;
  readonly series: string;
  readonly part?: { readonly role: Role; readonly claim: Claim };
  /** Whether its values are the farm's installed capacity. */
  readonly isCapacity?: boolean;
  read(): Series;
}

/** Values on their way into the store, from a file or from anywhere else. */
export interface Delivery {
  readonly name: string;
  /** Those of its farms that exist. */
  readonly farms: readonly StoredFarm[];
  readonly destinations: readonly Destination[];
  readonly capacityMw?: number;
  /** Whether the user named the series, and so may start a second history of generation. */
  readonly namesSeries?: boolean;
  readonly simulated?: boolean;
  /** Whether to store only what differs, as for a file that is rewritten daily. */
  readonly onlyChanges?: boolean;
  /** Asked for once the values have been read. */
  warnings?(): readonly string[];
}
