import incompleteBeta from '@stdlib/math-base-special-betainc';
import quantile from '@stdlib/stats-base-dists-normal-quantile';

export function normalQuantile(level: number): number {
  return quantile(level, 0, 1);
}

/** P(F > statistic), accurate far into the tail, where the smallest of several p-values is chosen. */
export function fTail(statistic: number, numerator: number, denominator: number): number {
  return incompleteBeta(denominator / (denominator + numerator * statistic), denominator / 2, numerator / 2);
}
