import {
  type FarmHistory,
  finiteOrNull,
  type Fitted,
  type ForecastStep,
  indexAt,
  isKnown,
  score,
  scoreCurtailment,
} from '@alisio/core';
import { asJson, type FarmRow, fromJson, Prisma, type Queries } from '@alisio/db';
import { ifGiven } from '../checks.ts';
import { historyIfAny, loadFor, now } from '../models/history.ts';
import { stepOf, type StoredForecast, WITH_POINTS } from './service.ts';

/** `measured` is null where every value has been withdrawn. */
async function rescore(tx: Queries, forecast: StoredForecast, measured: FarmHistory | null): Promise<void> {
  const { id, points, levels, capacityMw: capacity, modelVersionId } = forecast;
  const [actuals, availables] = [measured?.target.values, measured?.available].map((values) =>
    points.map(
      ({ time }) => measured && finiteOrNull(values?.[indexAt(measured.target, time.getTime())] ?? NaN),
    ),
  );
  if (
    points.every(
      (point, index) => point.actual === actuals[index] && point.actualAvailable === availables[index],
    )
  )
    return;
  await tx.$executeRaw`
    UPDATE "ForecastPoint" point SET actual = measured.actual, "actualAvailable" = measured.available
    FROM unnest(${points.map(({ step }) => step)}::int[], ${actuals}::float8[], ${availables}::float8[]) AS measured(step, actual, available)
    WHERE point."forecastId" = ${id}::uuid AND point.step = measured.step`;

  const { fitted } = await tx.modelVersion.findUniqueOrThrow({ where: { id: modelVersionId } });
  const context = { quantiles: levels, capacity, parameterCount: fromJson<Fitted>(fitted).parameterCount };
  const outcomes = points
    .map((point, index) => ({
      ...stepOf(point),
      actual: actuals[index] ?? NaN,
      actualAvailable: availables[index] ?? NaN,
      persistence: ifGiven(point.persistence, fromJson<ForecastStep>),
    }))
    .filter(({ actual }) => isKnown(actual));
  const curtailed = measured?.available && outcomes.some(({ available }) => available);
  const data = {
    scores: outcomes.length > 0 ? asJson(score(outcomes, context)) : Prisma.DbNull,
    curtailmentScores: curtailed ? asJson(scoreCurtailment(outcomes, context)) : Prisma.DbNull,
  };
  await tx.forecast.update({ where: { id }, data });
}

/** Sets a farm's forecasts beside the measurements as they stand now, corrections included. */
export async function scoreForecasts(tx: Queries, farm: FarmRow): Promise<void> {
  const sources = await tx.model.findMany({
    where: { series: { farmId: farm.id }, versions: { some: { forecasts: { some: {} } } } },
    distinct: ['seriesId', 'resolution'],
  });
  for (const { seriesId, resolution } of sources) {
    const { measurements } = await loadFor(tx, farm, { seriesId, resolution, neighbourIds: [] }, now());
    const measured = historyIfAny(measurements);
    const forecasts = await tx.forecast.findMany({
      where: { farmId: farm.id, modelVersion: { model: { seriesId, resolution } } },
      include: WITH_POINTS,
    });
    for (const forecast of forecasts) await rescore(tx, forecast, measured);
  }
}
