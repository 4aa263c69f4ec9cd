import { AlisioError, type ForecastStep, indexAt, type Trained } from '@alisio/core';
import { type Database, type ForecastRow, fromJson } from '@alisio/db';
import { found, ifGiven } from '../checks.ts';
import { loadMeasurements, type Setup, withLatestWeather } from '../models/history.ts';
import { comingWeeks, nextIntervals } from './outlook.ts';
import { forecastFrom, numbersOf, stepOf, WITH_POINTS } from './service.ts';
import { loadWeeklyWeather, type StoredWeeklyTrial } from './weather.ts';

export interface Reproduced {
  readonly forecast: ForecastRow;
  readonly steps: readonly ForecastStep[];
  readonly identical: boolean;
  readonly largestDifference: number;
}

/** It runs in the server itself, which a longer simulation would hold up. */
const MAX_STEPS = 1000;

/** Computes a forecast again from its version, cut-off, setup and seed. Nothing is stored. */
export async function reproduce(db: Database, id: string): Promise<Reproduced> {
  const include = { ...WITH_POINTS, modelVersion: { include: { model: true } } };
  const forecast = found(await db.forecast.findUnique({ where: { id }, include }), 'forecast', id);
  const { modelVersion, points, levels, seed } = forecast;
  if (points.length > MAX_STEPS)
    throw new AlisioError(
      'BAD_INPUT',
      `A forecast of up to ${MAX_STEPS} steps can be reproduced, and this has ${points.length}.`,
    );
  const measurements = await loadMeasurements(
    db,
    modelVersion.model,
    fromJson<Setup>(forecast.setup),
    withLatestWeather(forecast, forecast.origin),
  );
  const isOfComingWeeks = forecast.resolution === 'week' && forecast.origin > forecast.measuredUntil;
  const outlook = (isOfComingWeeks ? comingWeeks : nextIntervals)(measurements);
  const origin = indexAt(outlook.history.target, forecast.origin.getTime());
  const task = { horizon: points[points.length - 1].step, quantiles: levels, seed };
  const plain = forecastFrom(fromJson<Trained>(modelVersion.fitted), { ...outlook, origin }, task).slice(
    -points.length,
  );
  const { rule, feedId = '' } = ifGiven(forecast.weeklyWeather, fromJson<StoredWeeklyTrial>) ?? {};
  const steps = rule
    ? (await loadWeeklyWeather(db, feedId, outlook, plain[0].time, forecast)).weather.apply(
        plain,
        rule,
        outlook.history.capacity,
      )
    : plain;
  const stored = numbersOf(points.map(stepOf));
  const largestDifference = numbersOf(steps).reduce(
    (largest, value, index) => Math.max(largest, Math.abs(value - stored[index])),
    0,
  );
  return { forecast, steps, identical: largestDifference === 0, largestDifference };
}
