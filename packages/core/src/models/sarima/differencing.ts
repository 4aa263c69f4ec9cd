import { centred, clamp, dot, mean, range, variance, varianceOfSum } from '../../numeric/statistics.ts';
import { difference } from './process.ts';

/** The 5% point of the KPSS statistic for a stationary level (Kwiatkowski et al., 1992). */
const KPSS_CRITICAL_VALUE = 0.463;

export function kpssStatistic(values: Float64Array): number {
  const count = values.length;
  const deviations = centred(values);
  // The short window of R's forecast package.
  const longRun = varianceOfSum(deviations, Math.floor((3 * Math.sqrt(count)) / 13));
  let running = 0;
  const partialSums = deviations.map((deviation) => (running += deviation));
  return longRun > 0 ? dot(partialSums, partialSums) / (count * longRun) : 0;
}

/** Differences until the KPSS test accepts a stationary level, at most `most` times. */
export function chooseDifferences(values: Float64Array, most: number): number {
  if (most === 0 || kpssStatistic(values) <= KPSS_CRITICAL_VALUE) return 0;
  return 1 + chooseDifferences(difference(values, Float64Array.of(1, -1)), most - 1);
}

/** The share of the variance around a moving mean that seasonal means explain, net of what chance would. */
function seasonalStrength(values: Float64Array, period: number): number {
  const detrended = values.map((value, time) => {
    const from = clamp(time - Math.floor(period / 2), 0, values.length - period);
    return value - mean(values.subarray(from, from + period));
  });
  let unexplained = 0;
  for (const season of range(period)) {
    const members = range(Math.ceil((values.length - season) / period)).map(
      (cycle) => detrended[season + cycle * period],
    );
    unexplained += variance(members) * members.length;
  }
  const total = variance(detrended);
  return total > 0 ? 1 - unexplained / (values.length - period) / total : 0;
}

/**
 * Seasonal means from k cycles add 1/k of the noise variance to a forecast, so they pay only where the
 * season's share is above 1/(k + 1). A share under a fifth is left to the seasonal ARMA terms.
 */
export function needsSeasonalDifference(values: Float64Array, period: number): boolean {
  return seasonalStrength(values, period) > Math.max(0.2, 1 / (values.length / period + 1));
}
