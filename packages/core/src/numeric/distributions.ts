import incompleteBeta from '@stdlib/math-base-special-betainc';
import incompleteGamma from '@stdlib/math-base-special-gammainc';
import cdf from '@stdlib/stats-base-dists-normal-cdf';
import quantile from '@stdlib/stats-base-dists-normal-quantile';

export function normalQuantile(level: number): number {
  return quantile(level, 0, 1);
}

/** Equally likely normal values, over which an expectation can be averaged. */
export function normalScores(count: number): number[] {
  return Array.from({ length: count }, (_, rank) => normalQuantile((rank + 0.5) / count));
}

// Seven-point Gauss-Hermite quadrature, exact for polynomials up to degree 13: [score, weight] on either side.
const NODES = [
  [1.1544053947399682, 0.24012317860501273],
  [2.366759410734541, 0.03075712396758652],
  [3.7504397177257425, 0.0005482688559722182],
];

/** The mean of a smooth function of a standard normal value. */
export function normalExpectation(at: (score: number) => number): number {
  const centre = at(0);
  let total = centre;
  for (const node of NODES) total += node[1] * (at(node[0]) + at(-node[0]) - 2 * centre);
  return total;
}

/** P(F > statistic), accurate far into the tail, where the smallest of several p-values is chosen. */
export function fTail(statistic: number, numerator: number, denominator: number): number {
  return incompleteBeta(denominator / (denominator + numerator * statistic), denominator / 2, numerator / 2);
}

/** P(Z < score) */
export function normalShare(score: number): number {
  return cdf(score, 0, 1);
}

/** P(T < statistic) */
export function studentShare(statistic: number, freedom: number): number {
  const tail = fTail(statistic ** 2, 1, freedom) / 2;
  return statistic < 0 ? tail : 1 - tail;
}

export function chiSquaredTail(statistic: number, freedom: number): number {
  return incompleteGamma(statistic / 2, freedom / 2, true, true);
}
