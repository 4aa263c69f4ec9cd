import type { Table } from '../../numeric/ridge.ts';
import { clamp, mean, range, variance } from '../../numeric/statistics.ts';

/** Each column's mean and standard deviation in training. */
export interface Standards {
  readonly means: readonly number[];
  readonly deviations: readonly number[];
}

/** An input far outside all that was learnt from would be extrapolated. */
const MOST_DEVIATIONS = 8;
/** A column that varies less is constant but for rounding. */
const LEAST_DEVIATION = 1e-6;

export function standardsOf({ width, values }: Table): Standards {
  const moments = range(width).map((column) => {
    const own = new Float64Array(values.length / width).map((_, row) => values[row * width + column]);
    return [mean(own) + 0, Math.sqrt(variance(own))];
  });
  return { means: moments.map(([centre]) => centre), deviations: moments.map(([, deviation]) => deviation) };
}

/** In place. */
export function standardise({ width, values }: Table, { means, deviations }: Standards): void {
  for (let index = 0; index < values.length; index++) {
    const column = index % width;
    const distance =
      deviations[column] < LEAST_DEVIATION ? 0 : (values[index] - means[column]) / deviations[column];
    values[index] = clamp(distance, -MOST_DEVIATIONS, MOST_DEVIATIONS);
  }
}
