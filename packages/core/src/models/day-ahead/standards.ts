import type { Table } from '../../numeric/ridge.ts';
import { clamp, correlationOfKnown, extent, mean, range, variance } from '../../numeric/statistics.ts';
import { isKnown } from '../../series/series.ts';
import { thinned } from '../short-term/lesson.ts';
import { MAIN_COLUMNS } from './features.ts';

/** How one column is standardised. */
export interface Standard {
  readonly centre: number;
  /** Zero for a column that tells nothing. */
  readonly spread: number;
  /** The range that was learnt from. Nothing is carried on past it. */
  readonly least: number;
  readonly most: number;
  /** Where it is missing it is predicted from this column of the main wind. */
  readonly standIn: number;
  readonly correlation: number;
}

const MOST_ROWS = 3000;
/** In standard deviations. A code such as 9999 must not swamp a network. */
const LARGEST = 6;
/** Of the values' size: less than that is the rounding of 32-bit floats. */
const LEAST_SPREAD = 1e-5;

export function standardsOf({ width, values }: Table<Float32Array>): Standard[] {
  const rows = thinned(range(values.length / width), MOST_ROWS);
  const columns = range(width).map((column) =>
    Float64Array.from(rows, (row) => values[row * width + column]),
  );
  return columns.map((column, index) => {
    const known = column.filter(isKnown);
    if (2 * known.length < column.length)
      return { centre: 0, spread: 0, least: 0, most: 0, standIn: 0, correlation: 0 };
    const [least, most] = extent(known);
    const centre = mean(known);
    const spread = Math.sqrt(variance(known));
    const correlations = columns
      .slice(0, index < MAIN_COLUMNS ? 1 : MAIN_COLUMNS)
      .map((main) => correlationOfKnown(main, column) || 0);
    const sizes = correlations.map(Math.abs);
    const standIn = sizes.indexOf(Math.max(...sizes));
    // Adding zero turns −0, which JSON does not keep, into 0.
    return {
      centre: centre + 0,
      spread: spread > LEAST_SPREAD * Math.abs(centre) ? spread : 0,
      least: least + 0,
      most: most + 0,
      standIn,
      correlation: correlations[standIn],
    };
  });
}

/** In place. */
export function standardise({ width, values }: Table<Float32Array>, standards: readonly Standard[]): void {
  standards.forEach(({ centre, spread, least, most, standIn, correlation }, column) => {
    for (let first = 0; first < values.length; first += width) {
      const score = (clamp(values[first + column], least, most) - centre) / spread;
      values[first + column] =
        spread === 0
          ? 0
          : isKnown(score)
            ? clamp(score, -LARGEST, LARGEST)
            : correlation * values[first + standIn];
    }
  });
}
