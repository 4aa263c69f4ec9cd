import { mean, range, sum, variance } from '../numeric/statistics.ts';
import { bridgeGaps, isKnown, missingValues } from '../series/series.ts';

/** Each part's variance over the sum of the three. */
export interface ComponentShares {
  readonly trend: number;
  readonly season: number;
  readonly noise: number;
}

/** The centred mean over one period, with half weights at the ends of an even one. */
function movingMean(values: Float64Array, period: number): Float64Array {
  const half = Math.floor(period / 2);
  const means = missingValues(values.length);
  let total = sum(values.subarray(0, 2 * half));
  for (let time = half; time < values.length - half; time++) {
    total += values[time + half];
    means[time] =
      (period % 2 === 0 ? total - (values[time - half] + values[time + half]) / 2 : total) / period;
    total -= values[time - half];
  }
  return means;
}

/** By classical additive decomposition, as R's `decompose`, over bridged gaps. It needs two periods. */
export function componentShares(measured: Float64Array, period: number): ComponentShares | null {
  if (measured.length < 2 * period || variance(measured.filter(isKnown)) === 0) return null;
  const values = bridgeGaps(measured);
  const trend = movingMean(values, period);
  const times = range(values.length).filter((time) => isKnown(trend[time]));
  const bySeason = range(period).map((): number[] => []);
  for (const time of times) bySeason[time % period].push(values[time] - trend[time]);
  const figure = bySeason.map(mean);
  const variances = [
    times.map((time) => trend[time]),
    times.map((time) => figure[time % period]),
    times.map((time) => values[time] - trend[time] - figure[time % period]),
  ].map(variance);
  const [trendShare, season, noise] = variances.map((part) => part / sum(variances));
  return { trend: trendShare, season, noise };
}
