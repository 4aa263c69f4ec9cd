import { HOUR } from '../calendar/zone.ts';
import { capacityOn, type CapacityPlan } from '../history/capacity.ts';
import type { Distribution } from '../models/distribution.ts';
import type { ForecastStep } from '../models/run.ts';
import { clamp, range } from '../numeric/statistics.ts';

/**
 * How far each hour's second half lies above its mean, and its first below, on a natural cubic spline through the
 * cumulative energy (Pessanha, Castellani and Andrade, equations 7 to 14).
 */
function tiltsOf(means: readonly number[]): number[] {
  const { length } = means;
  // The spline's second derivatives, by Thomas's algorithm.
  const bends = new Float64Array(length + 1);
  const factors = new Float64Array(length);
  for (let hour = 1; hour < length; hour++) {
    factors[hour] = 1 / (4 - factors[hour - 1]);
    bends[hour] = (6 * (means[hour] - means[hour - 1]) - bends[hour - 1]) * factors[hour];
  }
  for (let hour = length - 1; hour > 0; hour--) bends[hour] -= factors[hour] * bends[hour + 1];
  return means.map((_, hour) => (bends[hour] + bends[hour + 1]) / 8);
}

/** A tilt is cut back wherever a half would leave the bounds, or pass the quantile next to it on the way from the middle. */
function halves(hours: readonly Distribution[], capacities: readonly (number | null)[]): Distribution[] {
  const { length: count } = hours[0].quantiles;
  const meanTilts = tiltsOf(hours.map(({ mean }) => mean));
  const byLevel = range(count).map((level) => tiltsOf(hours.map(({ quantiles }) => quantiles[level])));
  const middle = Math.floor(count / 2);
  return hours.flatMap(({ mean, quantiles }, hour) => {
    const ceiling = Math.max(capacities[hour] ?? Infinity, mean, ...quantiles);
    const bounded = (tilt: number, value: number): number => {
      const room = Math.min(value, ceiling - value);
      return clamp(tilt, -room, room);
    };
    const tilts = quantiles.map((value, level) => bounded(byLevel[level][hour], value));
    const follow = (level: number, inner: number): void => {
      const gap = Math.abs(quantiles[level] - quantiles[inner]);
      tilts[level] = clamp(tilts[level], tilts[inner] - gap, tilts[inner] + gap);
    };
    for (let level = middle + 1; level < count; level++) follow(level, level - 1);
    for (let level = middle - 1; level >= 0; level--) follow(level, level + 1);
    // The clamp and the sort mend only rounding.
    return [-1, 1].map((side) => ({
      mean: clamp(mean + side * bounded(meanTilts[hour], mean), 0, ceiling),
      quantiles: quantiles
        .map((value, level) => clamp(value + side * tilts[level], 0, ceiling))
        .sort((a, b) => a - b),
    }));
  });
}

/** Consecutive hours as half-hours. The two halves of the mean, and of each quantile, average to the hour's. */
export function halfHoursOf(hours: readonly ForecastStep[], plan: CapacityPlan): ForecastStep[] {
  const capacities = hours.map(({ time }) => capacityOn(plan, time));
  const allowed = hours.flatMap(({ available }) => available ?? []);
  const available = allowed.length === hours.length ? halves(allowed, capacities) : null;
  return halves(hours, capacities).map((half, index) => ({
    step: index + 1,
    time: hours[0].time + (index * HOUR) / 2,
    ...half,
    ...(available && { available: available[index] }),
  }));
}
