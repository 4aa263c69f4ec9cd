import { type CapacityPlan, DAY, formatTime, totalCapacity } from '@alisio/core';
import { type Database, type FarmRow, fromJson, unpackLeadErrors } from '@alisio/db';
import { ifGiven } from '../checks.ts';
import { capacityPlanOf } from '../forecasts/points.ts';
import { dailyIdsQuery, latestForecasts, stepOf, type StoredForecast } from '../forecasts/service.ts';
import type { StoredWeatherUse } from '../forecasts/weather.ts';
import { type LeftOut, sumOrNull, type TotalPoint } from '../totals/service.ts';
import { sumInThread } from '../totals/sums.ts';

export interface DailyGroupTotal {
  readonly origin: number;
  readonly timeZone: string;
  readonly levels: readonly number[];
  readonly capacity: CapacityPlan;
  readonly farms: readonly FarmRow[];
  readonly forecasts: readonly StoredForecast[];
  readonly leftOut: readonly LeftOut[];
  readonly steps: readonly TotalPoint[];
  readonly simulated: boolean;
  readonly statedLead: boolean;
}

/** By the id of its farm. */
export async function latestDaily(
  db: Database,
  farms: readonly FarmRow[],
  asOf: Date,
): Promise<Map<string, StoredForecast>> {
  const forecasts = await latestForecasts(db, farms, asOf, dailyIdsQuery);
  return new Map(forecasts.map((forecast) => [forecast.farmId, forecast]));
}

export function restsOnStatedLead({ weather }: StoredForecast): boolean {
  return ifGiven(weather, fromJson<StoredWeatherUse>)?.statedLead ?? false;
}

/** By the id of each forecast, from the backtest of its version. */
async function packedErrors(
  db: Database,
  forecasts: readonly StoredForecast[],
): Promise<Map<string, Uint8Array | null>> {
  const rows = await db.$queryRaw<{ id: string; leadErrors: Uint8Array | null }[]>`
    SELECT forecast.id, stored."leadErrors"
    FROM "Forecast" forecast
    JOIN "ModelVersion" version ON version.id = forecast."modelVersionId"
    JOIN "Evaluation" evaluation ON evaluation."runId" = version."runId" AND evaluation."modelId" = version."modelId"
    JOIN "EvaluationRows" stored ON stored."evaluationId" = evaluation.id
    WHERE forecast.id = ANY(${forecasts.map(({ id }) => id)}::uuid[])`;
  return new Map(rows.map(({ id, leadErrors }) => [id, leadErrors]));
}

/** From the latest origin of the farms' daily forecasts at a moment. A farm that has missed a run or two takes part with its last. */
export async function dailyTotalOf(
  db: Database,
  group: readonly FarmRow[],
  levels: readonly number[],
  asOf: Date,
): Promise<DailyGroupTotal | null> {
  const latest = await latestDaily(db, group, asOf);
  if (latest.size === 0) return null;
  const origin = Math.max(...[...latest.values()].map((forecast) => forecast.origin.getTime()));
  const fromOrigin = ({ points }: StoredForecast): StoredForecast['points'] => {
    const first = points.findIndex(({ time }) => time.getTime() === origin);
    return first < 0 ? [] : points.slice(first);
  };
  const reasonFor = ({ id }: FarmRow): string | null => {
    const forecast = latest.get(id);
    if (!forecast) return 'It has no daily forecast.';
    if (origin - forecast.origin.getTime() <= 2 * DAY && fromOrigin(forecast).length > 0) return null;
    const start = formatTime(forecast.origin.getTime(), { resolution: 'hour', timeZone: forecast.timeZone });
    return `Its latest daily forecast starts at ${start}, too long before the others or on other hours.`;
  };
  const farms = group.filter((farm) => reasonFor(farm) === null);
  const forecasts = farms.flatMap(({ id }) => latest.get(id) ?? []);
  const errors = await packedErrors(db, forecasts);
  const points = forecasts.map(fromOrigin);
  const members = forecasts.map((forecast, farm) => ({
    levels: forecast.levels,
    capacity: forecast.capacityMw,
    steps: points[farm].map(stepOf),
    errors: ifGiven(errors.get(forecast.id), unpackLeadErrors) ?? null,
  }));
  return {
    origin,
    timeZone: forecasts[0].timeZone,
    levels,
    capacity: totalCapacity(
      forecasts.map(capacityPlanOf),
      members[0].steps.map(({ time }) => time),
    ),
    farms,
    forecasts,
    leftOut: group.flatMap((farm) => ifGiven(reasonFor(farm), (reason) => ({ farm, reason })) ?? []),
    steps: (await sumInThread('dayAheadTotal', members, levels)).map((step, ahead) => ({
      ...step,
      actual: sumOrNull(points.map((own) => own[ahead].actual)),
    })),
    simulated: farms.some(({ simulated }) => simulated),
    statedLead: forecasts.some(restsOnStatedLead),
  };
}
