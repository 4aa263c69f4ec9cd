import { isKnown } from '../series/series.ts';

/**
 * The LOESS curve at a position: a straight line through the known values less than `reach` steps away, with
 * tricube weights (Cleveland, 1979). Its own value is left out, or a spike would pull the curve to itself.
 */
export function loessAt(values: Float64Array, position: number, reach: number): number {
  let [weights, sumX, sumXX, sumY, sumXY] = [0, 0, 0, 0, 0];
  for (let step = Math.max(1 - reach, -position); step < Math.min(reach, values.length - position); step++) {
    const value = values[position + step];
    if (step === 0 || !isKnown(value)) continue;
    const distance = Math.abs(step) / reach;
    const closeness = 1 - distance * distance * distance;
    const weight = closeness * closeness * closeness;
    weights += weight;
    sumX += weight * step;
    sumXX += weight * step * step;
    sumY += weight * value;
    sumXY += weight * step * value;
  }
  const determinant = weights * sumXX - sumX * sumX;
  return determinant > 1e-9 ? (sumXX * sumY - sumX * sumXY) / determinant : NaN;
}
