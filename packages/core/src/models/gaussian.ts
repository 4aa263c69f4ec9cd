import { normalExpectation, normalQuantile } from '../numeric/distributions.ts';

import { type BoxCox, invertBoxCox } from './box-cox.ts';
import type { Distribution } from './distribution.ts';

export interface Gaussian {
  readonly mean: number;
  readonly variance: number;
}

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
    return { mean: transform ? normalExpectation(at) : step.mean, quantiles: levelScores.map(at) };
  });
}
