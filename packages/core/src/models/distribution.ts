import { normalQuantile } from '../numeric/distributions.ts';
import { weightedMean } from '../numeric/statistics.ts';

/** The forecast for one interval; `quantiles` follows the task's levels. */
export interface Distribution {
  readonly mean: number;
  readonly quantiles: readonly number[];
}

export function mapDistribution(
  { mean, quantiles }: Distribution,
  change: (value: number) => number,
): Distribution {
  return { mean: change(mean), quantiles: quantiles.map((value) => change(value)) };
}

/** The same with only the wanted ones of its levels. */
export function atLevels(
  { mean, quantiles }: Distribution,
  levels: readonly number[],
  wanted: readonly number[],
): Distribution {
  return {
    mean,
    quantiles: wanted === levels ? quantiles : quantiles.filter((_, index) => wanted.includes(levels[index])),
  };
}

/** Averages the quantiles level by level, which keeps the shape that the parts share. */
export function blend(parts: readonly Distribution[], weights: readonly number[]): Distribution {
  return {
    mean: weightedMean(
      parts.map(({ mean }) => mean),
      weights,
    ),
    quantiles: parts[0].quantiles.map((_, level) =>
      weightedMean(
        parts.map(({ quantiles }) => quantiles[level]),
        weights,
      ),
    ),
  };
}

/** The value at any normal score: straight lines through two or more quantiles, carried on past the outer ones. */
export function quantileFunction(
  { quantiles }: Distribution,
  levels: readonly number[],
): (score: number) => number {
  const scores = levels.map(normalQuantile);
  return (score) => {
    let upper = 1;
    while (upper < scores.length - 1 && scores[upper] < score) upper++;
    const slope = (quantiles[upper] - quantiles[upper - 1]) / (scores[upper] - scores[upper - 1]);
    return Math.max(0, quantiles[upper] + slope * (score - scores[upper]));
  };
}

/** The standard deviation of the normal distribution with the same outer quantiles; NaN with one level. */
export function spreadOf({ quantiles }: Distribution, levels: readonly number[]): number {
  const last = levels.length - 1;
  return (quantiles[last] - quantiles[0]) / (normalQuantile(levels[last]) - normalQuantile(levels[0]));
}

export function pinballLoss({ quantiles }: Distribution, actual: number, levels: readonly number[]): number {
  let total = 0;
  for (let index = 0; index < levels.length; index++) {
    const error = actual - quantiles[index];
    total += error * (error < 0 ? levels[index] - 1 : levels[index]);
  }
  return total / levels.length;
}
