import type { Table } from '../numeric/ridge.ts';
import { clamp } from '../numeric/statistics.ts';

export const BINS = 128;
/** So the bins span 3.2 standard deviations either side of the mean. */
const BINS_PER_DEVIATION = 20;

/** Standardised inputs as bytes, one column after another. */
export interface Binned {
  readonly rows: number;
  readonly width: number;
  readonly bins: Uint8Array;
}

export function binned({ width, values }: Table<Float32Array>): Binned {
  const rows = values.length / width;
  const bins = new Uint8Array(values.length);
  for (let column = 0; column < width; column++)
    for (let row = 0; row < rows; row++)
      bins[column * rows + row] = clamp(
        BINS / 2 + BINS_PER_DEVIATION * values[row * width + column],
        0,
        BINS - 1,
      );
  return { rows, width, bins };
}

/** Moves the rows from `from` to `to` whose bin is at most `threshold` to the front, and returns where they end. */
export function partition(
  { bins, rows: count }: Binned,
  { column, threshold }: Split,
  rows: Int32Array,
  from: number,
  to: number,
): number {
  const offset = column * count;
  let end = from;
  // With no branch, since which side a row falls on cannot be predicted.
  for (let at = from; at < to; at++) {
    const row = rows[at];
    rows[at] = rows[end];
    rows[end] = row;
    end += (bins[offset + row] - threshold - 1) >>> 31;
  }
  return end;
}

export interface Split {
  readonly column: number;
  readonly threshold: number;
}
