import { mean, quantileOfSorted } from '../numeric/statistics.ts';
import { isKnown } from '../series/series.ts';

/** IEC 61400-12-1's method of bins, in m/s. */
const BIN_WIDTH = 0.5;
const LEAST_IN_BIN = 3;

export interface PowerBin {
  /** The mean of its speeds. */
  readonly speed: number;
  readonly count: number;
  readonly mean: number;
  readonly median: number;
  /** The 10th and the 90th percentile. */
  readonly low: number;
  readonly high: number;
}

/** Power by wind speed, over the steps that have both, in order of speed. */
export function powerCurveOf(speed: Float64Array, power: Float64Array): PowerBin[] {
  const bins = new Map<number, { speeds: number; powers: number[] }>();
  speed.forEach((wind, index) => {
    if (!isKnown(wind + power[index])) return;
    const key = Math.round(wind / BIN_WIDTH);
    let bin = bins.get(key);
    if (!bin) bins.set(key, (bin = { speeds: 0, powers: [] }));
    bin.speeds += wind;
    bin.powers.push(power[index]);
  });
  return [...bins.values()]
    .filter(({ powers }) => powers.length >= LEAST_IN_BIN)
    .map(({ speeds, powers }) => {
      const sorted = Float64Array.from(powers).sort();
      const [low, median, high] = [0.1, 0.5, 0.9].map((level) => quantileOfSorted(sorted, level));
      return { speed: speeds / powers.length, count: powers.length, mean: mean(sorted), median, low, high };
    })
    .sort((a, b) => a.speed - b.speed);
}

/** A straight line between the bins, and level beyond the outer ones. */
export function powerAt(
  curve: readonly PowerBin[],
  speed: number,
  figure: 'mean' | 'median' | 'high',
): number {
  if (!isKnown(speed) || curve.length === 0) return NaN;
  let above = 0;
  while (above < curve.length && curve[above].speed <= speed) above++;
  const [lower, upper] = [curve[Math.max(0, above - 1)], curve[Math.min(above, curve.length - 1)]];
  if (lower === upper) return lower[figure];
  return (
    lower[figure] + ((upper[figure] - lower[figure]) * (speed - lower.speed)) / (upper.speed - lower.speed)
  );
}
