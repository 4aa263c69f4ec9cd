import { dot, lengthened, mean, range, sum } from '../numeric/statistics.ts';
import { isKnown } from '../series/series.ts';
import { chiSquaredTest, type TestResult } from './distribution.ts';

/** At lags 1 to `lags`. A missing value counts as the mean, which keeps the partial ones within ±1. */
export function autocorrelations(values: Float64Array, lags: number): number[] {
  const centre = mean(values.filter(isKnown));
  const deviations = values.map((value) => value - centre || 0);
  const total = dot(deviations, deviations);
  return total > 0 ? range(lags).map((lag) => dot(deviations.subarray(lag + 1), deviations) / total) : [];
}

/** By the Durbin-Levinson recursion. */
export function partialAutocorrelations(correlations: readonly number[]): number[] {
  let predictor: number[] = [];
  let unexplained = 1;
  return correlations.map((correlation, lag) => {
    const partial =
      (correlation - sum(predictor.map((weight, back) => weight * correlations[lag - 1 - back]))) /
      unexplained;
    predictor = lengthened(predictor, partial);
    unexplained *= 1 - partial ** 2;
    return partial;
  });
}

/** Ljung and Box's test that `count` values are white noise, after a fit of `fitted` ARMA coefficients. */
export function ljungBox(correlations: readonly number[], count: number, fitted: number): TestResult | null {
  const statistic =
    count * (count + 2) * sum(correlations.map((value, lag) => value ** 2 / (count - lag - 1)));
  return chiSquaredTest(statistic, correlations.length - fitted);
}
