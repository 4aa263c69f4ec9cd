import {
  type FarmHistory,
  finiteOrNull,
  type ForecastStep,
  indexAt,
  isKnown,
  score,
  scoreCurtailment,
} from '@alisio/core';
import { asJson, type FarmRow, fromJson, Prisma, type Queries } from '@alisio/db';
import { ifGiven } from '../checks.ts';
import { type DataChoice, historyIfAny, loadFor, now } from '../models/history.ts';
import { stepOf, type StoredForecast, WITH_POINTS } from './service.ts';

const BEGINNING = new Date('0001-01-01');

type Source = Pick<DataChoice, 'seriesId' | 'resolution'>;

/** What was delivered and what the wind allowed at each time. `measured` is null where every value has been withdrawn. */
function measuredAt(measured: FarmHistory | null, times: readonly Date[]): (number | null)[][] {
  return [measured?.target.values, measured?.available].map((values) =>
    times.map((time) => measured && finiteOrNull(values?.[indexAt(measured.target, time.getTime())] ?? NaN)),
  );
}

async function rescore(
  tx: Queries,
  forecast: StoredForecast,
  measured: FarmHistory | null,
  parameterCount: number,
): Promise<void> {
  const { id, points, levels, capacityMw: capacity } = forecast;
  const [actuals, availables] = measuredAt(
    measured,
    points.map(({ time }) => time),
  );
  await tx.$executeRaw`
    UPDATE "ForecastPoint" point SET actual = measured.actual, "actualAvailable" = measured.available
    FROM unnest(${points.map(({ step }) => step)}::int[], ${actuals}::float8[], ${availables}::float8[]) AS measured(step, actual, available)
    WHERE point."forecastId" = ${id}::uuid AND point.step = measured.step`;

  const context = { quantiles: levels, capacity, parameterCount, isDirection: measured?.isDirection };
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

/** Scores the forecasts from an origin on. The database finds those that differ, as there can be one every ten minutes. */
export async function scoreSince(
  tx: Queries,
  { seriesId, resolution }: Source,
  measured: FarmHistory | null,
  since: Date,
): Promise<void> {
  const points = Prisma.sql`
    "ForecastPoint" point
    JOIN "Forecast" forecast ON forecast.id = point."forecastId" AND forecast.origin >= ${since.toISOString()}::timestamptz
    JOIN "ModelVersion" version ON version.id = forecast."modelVersionId"
    JOIN "Model" model ON model.id = version."modelId" AND model."seriesId" = ${seriesId}::uuid AND model.resolution = ${resolution}`;
  const times = (await tx.$queryRaw<{ time: Date }[]>`SELECT DISTINCT point.time FROM ${points}`).map(
    ({ time }) => time,
  );
  const [actuals, availables] = measuredAt(measured, times);
  const versions = await tx.$queryRaw<{ parameterCount: number; ids: string[] }[]>`
    SELECT (version.fitted ->> 'parameterCount')::int AS "parameterCount", array_agg(DISTINCT forecast.id::text) AS ids
    FROM ${points}
    JOIN unnest(${times.map((time) => time.toISOString())}::timestamptz[], ${actuals}::float8[], ${availables}::float8[])
      AS measured(time, actual, available) ON measured.time = point.time
    WHERE (point.actual, point."actualAvailable") IS DISTINCT FROM (measured.actual, measured.available)
    GROUP BY version.id`;
  for (const { parameterCount, ids } of versions) {
    for (const forecast of await tx.forecast.findMany({ where: { id: { in: ids } }, include: WITH_POINTS }))
      await rescore(tx, forecast, measured, parameterCount);
  }
}

/** Sets a farm's forecasts beside the measurements as they stand now, corrections included. */
export async function scoreForecasts(tx: Queries, farm: FarmRow): Promise<void> {
  const sources = await tx.model.findMany({
    where: { series: { farmId: farm.id }, versions: { some: { forecasts: { some: {} } } } },
    distinct: ['seriesId', 'resolution'],
  });
  for (const { seriesId, resolution } of sources) {
    const { measurements } = await loadFor(tx, farm, { seriesId, resolution, neighbourIds: [] }, now());
    await scoreSince(tx, { seriesId, resolution }, historyIfAny(measurements), BEGINNING);
  }
}
