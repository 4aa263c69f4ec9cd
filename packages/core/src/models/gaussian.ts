import { normalQuantile } from '../numeric/distributions.ts';
import { mean, range } from '../numeric/statistics.ts';
import { type BoxCox, invertBoxCox } from './box-cox.ts';
import type { Distribution } from './model.ts';

export interface Gaussian {
  readonly mean: number;
  readonly variance: number;
}

// Equally likely normal values, over which a back-transformed mean is averaged.
const NORMAL_SCORES = range(200).map((rank) => normalQuantile((rank + 0.5) / 200));

/** Turns forecasts that are normal on the transformed scale into distributions on the data's own. */
export function gaussianDistributions(
  steps: readonly Gaussian[],
  levels: readonly number[],
  transform: BoxCox | null = null,
): Distribution[] {
  const levelScores = levels.map(normalQuantile);
  return steps.map((step) => {
    const at = (score: number): number =>
      invertBoxCox(transform, step.mean + score * Math.sqrt(step.variance));
    return { mean: transform ? mean(NORMAL_SCORES.map(at)) : step.mean, quantiles: levelScores.map(at) };
  });
}
