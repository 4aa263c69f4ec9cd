import { type Fitted, isKnown, measuredAt, scoreIssued, type Series } from '@alisio/core';
import { asJson, type ForecastPointRow, type ForecastRow, fromJson, Prisma, type Queries } from '@alisio/db';
import { loadAggregated } from '../models/history.ts';

async function rescore(
  tx: Queries,
  forecast: ForecastRow & { points: ForecastPointRow[] },
  measured: Series,
): Promise<void> {
  const { id, points, levels, capacityMw: capacity, modelVersionId } = forecast;
  const actuals = points
    .map(({ time }) => measuredAt(measured, time.getTime()))
    .map((value) => (isKnown(value) ? value : null));
  if (points.every(({ actual }, index) => actual === actuals[index])) return;
  await tx.$executeRaw`
    UPDATE "ForecastPoint" point SET actual = measured.actual
    FROM unnest(${points.map(({ step }) => step)}::int[], ${actuals}::float8[]) AS measured(step, actual)
    WHERE point."forecastId" = ${id}::uuid AND point.step = measured.step`;
  const { fitted } = await tx.modelVersion.findUniqueOrThrow({ where: { id: modelVersionId } });
  const steps = points.map((point) => ({ ...point, time: point.time.getTime() }));
  const scores = scoreIssued(steps, measured, {
    quantiles: levels,
    capacity,
    parameterCount: fromJson<Fitted>(fitted).parameterCount,
  });
  await tx.forecast.update({ where: { id }, data: { scores: scores ? asJson(scores) : Prisma.DbNull } });
}

/** Sets a farm's forecasts beside the measurements as they stand now, corrections included. */
export async function scoreForecasts(tx: Queries, farmId: string): Promise<void> {
  const now = new Date();
  const sources = await tx.model.findMany({
    where: { series: { farmId }, versions: { some: { forecasts: { some: {} } } } },
    distinct: ['seriesId', 'resolution'],
    include: { series: true },
  });
  for (const { series, seriesId, resolution } of sources) {
    const [measured] = await loadAggregated(tx, [series], resolution, { asOf: now, dataCutoff: now });
    const forecasts = await tx.forecast.findMany({
      where: { farmId, modelVersion: { model: { seriesId, resolution } } },
      include: { points: { orderBy: { step: 'asc' } } },
    });
    for (const forecast of forecasts) await rescore(tx, forecast, measured);
  }
}
