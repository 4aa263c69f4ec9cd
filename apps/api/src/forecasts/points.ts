import {
  capacityOn,
  type CapacityPlan,
  type Distribution,
  type ForecastStep,
  type Grid,
  halfHoursOf,
  HOUR,
} from '@alisio/core';
import { type ForecastRow, fromJson, gridOf } from '@alisio/db';
import type { Setup } from '../models/history.ts';
import { intervalAt } from '../series/intervals.ts';
import { stepOf, type StoredForecast } from './service.ts';
import type { ForecastPoint, Quantile } from './types.ts';

export interface MeasuredStep extends ForecastStep {
  readonly actual?: number | null;
  readonly actualAvailable?: number | null;
}

/** A step as the API and the exports show it. */
export function pointOf(
  { resolution, timeZone }: Omit<Grid, 'start'>,
  levels: readonly number[],
  measured: MeasuredStep,
  plan: CapacityPlan = null,
): ForecastPoint {
  const { step, time, mean, available, actual = null, actualAvailable = null } = measured;
  const interval = intervalAt({ resolution, timeZone, start: time }, 0);
  const quantilesOf = ({ quantiles }: Distribution): Quantile[] =>
    quantiles.map((value, index) => ({ level: levels[index], value }));
  return {
    ...interval,
    odds: { forecast: measured, levels, capacity: capacityOn(plan, time) },
    step,
    mean,
    quantiles: quantilesOf(measured),
    actual,
    available: available
      ? {
          mean: available.mean,
          quantiles: quantilesOf(available),
          lostMwh: ((available.mean - mean) * (interval.end - interval.time)) / HOUR,
          actual: Number.isNaN(actualAvailable) ? null : actualAvailable,
        }
      : null,
  };
}

export function gridOfForecast({ resolution, timeZone, origin }: ForecastRow): Grid {
  return gridOf({ resolution, timeZone, anchor: origin });
}

export function capacityPlanOf({ setup }: ForecastRow): CapacityPlan {
  return fromJson<Setup>(setup).capacity;
}

export function storedPoints(forecast: StoredForecast): ForecastPoint[] {
  return forecast.points.map((point) =>
    pointOf(
      gridOfForecast(forecast),
      forecast.levels,
      {
        ...stepOf(point),
        actual: point.actual,
        actualAvailable: point.actualAvailable,
      },
      capacityPlanOf(forecast),
    ),
  );
}

export function halfHourPoints(
  timeZone: string,
  levels: readonly number[],
  hours: readonly ForecastStep[],
  capacity: CapacityPlan,
): ForecastPoint[] {
  return halfHoursOf(hours, capacity).map((half) =>
    pointOf({ resolution: '30min', timeZone }, levels, half, capacity),
  );
}
