import { DAY, type ForecastStep, formatDate, type Grid, groupBy, sum, WEEK } from '@alisio/core';
import type { Database, FarmRow } from '@alisio/db';
import { isStale } from '../forecasts/outlook.ts';
import { latestForecasts, stepOf, type StoredForecast, WITH_POINTS } from '../forecasts/service.ts';
import { type Member, sumInThread, type TotalBacktest } from './sums.ts';

export interface LeftOut {
  readonly farm: FarmRow;
  readonly reason: string;
}

export interface TotalPoint extends ForecastStep {
  /** Null unless every farm's week is measured. */
  readonly actual: number | null;
}

export interface GroupTotal {
  /** Of its weeks, in the zone of its first farm. */
  readonly grid: Grid;
  readonly levels: readonly number[];
  readonly farms: readonly FarmRow[];
  readonly forecasts: readonly StoredForecast[];
  readonly leftOut: readonly LeftOut[];
  readonly steps: readonly TotalPoint[];
  readonly simulated: boolean;
  readonly stale: boolean;
  backtest(): Promise<TotalBacktest | null>;
}

const startDate = ({ origin, timeZone }: StoredForecast): string => formatDate(origin.getTime(), timeZone);

/** The week from which most farms' latest forecasts start, the later one on a tie. Old ones count only where all are. */
function commonStart(latest: readonly StoredForecast[], asOf: Date): string {
  const current = latest.filter(({ origin }) => asOf.getTime() - origin.getTime() <= WEEK);
  const groups = [...groupBy(current.length > 0 ? current : latest, startDate)];
  return groups.sort(
    ([first, some], [second, others]) => others.length - some.length || second.localeCompare(first),
  )[0][0];
}

/** A farm that was run again since its neighbours still has the forecast for their week. */
async function forecastsFrom(
  db: Database,
  latest: readonly StoredForecast[],
  start: string,
  asOf: Date,
): Promise<StoredForecast[]> {
  const ahead = latest.filter((forecast) => startDate(forecast) > start);
  const day = Date.parse(start);
  const earlier = await db.forecast.findMany({
    where: {
      farmId: { in: ahead.map(({ farmId }) => farmId) },
      published: true,
      asOf: { lte: asOf },
      origin: { gt: new Date(day - DAY), lt: new Date(day + DAY) },
    },
    orderBy: [{ asOf: 'asc' }, { id: 'asc' }],
    include: WITH_POINTS,
  });
  return [...earlier, ...latest].filter((forecast) => startDate(forecast) === start);
}

/** Each forecast with its backtest. */
async function membersOf(db: Database, forecasts: readonly StoredForecast[]): Promise<Member[]> {
  const evaluations = await db.$queryRaw<
    { id: string; delay: number; curtailed: boolean; values: Uint8Array<ArrayBuffer> }[]
  >`
    SELECT forecast.id, evaluation.delay, stored.curtailed, stored."values"
    FROM "Forecast" forecast
    JOIN "ModelVersion" version ON version.id = forecast."modelVersionId"
    JOIN "Evaluation" evaluation ON evaluation."runId" = forecast."runId" AND evaluation."modelId" = version."modelId"
    JOIN "EvaluationRows" stored ON stored."evaluationId" = evaluation.id
    WHERE forecast.id = ANY(${forecasts.map(({ id }) => id)}::uuid[])`;
  const byForecast = new Map(evaluations.map((evaluation) => [evaluation.id, evaluation]));
  return forecasts.map(({ id, levels, points, capacityMw, timeZone }) => ({
    levels,
    capacity: capacityMw,
    timeZone,
    steps: points.map(stepOf),
    evaluation: byForecast.get(id),
  }));
}

export function sumOrNull(values: readonly (number | null)[]): number | null {
  return values.every((value) => value !== null) ? sum(values) : null;
}

/** The total of a group's published forecasts as they stood at a moment; null where no farm had one. */
export async function totalOf(
  db: Database,
  group: readonly FarmRow[],
  levels: readonly number[],
  asOf: Date,
): Promise<GroupTotal | null> {
  const latest = await latestForecasts(db, group, asOf);
  if (latest.length === 0) return null;
  const start = commonStart(latest, asOf);
  const chosen = new Map(
    (await forecastsFrom(db, latest, start, asOf)).map((forecast) => [forecast.farmId, forecast]),
  );
  const farms = group.filter(({ id }) => chosen.has(id));
  const forecasts = farms.flatMap(({ id }) => chosen.get(id) ?? []);
  const latestOf = new Map(latest.map((forecast) => [forecast.farmId, startDate(forecast)]));
  const leftOut = group
    .filter(({ id }) => !chosen.has(id))
    .map((farm) => {
      const own = latestOf.get(farm.id);
      return {
        farm,
        reason: own
          ? `Its latest forecast starts on ${own}, not on ${start}.`
          : 'It has no published forecast.',
      };
    });

  const [{ timeZone }] = forecasts;
  const members = await membersOf(db, forecasts);
  const steps = (await sumInThread('weeklyTotal', members, levels)).map((step, ahead) => ({
    ...step,
    actual: sumOrNull(forecasts.map(({ points }) => points[ahead].actual)),
  }));
  let tested: Promise<TotalBacktest | null> | undefined;
  return {
    grid: { resolution: 'week', timeZone, start: steps[0].time },
    levels,
    farms,
    forecasts,
    leftOut,
    steps,
    simulated: farms.some(({ simulated }) => simulated),
    stale: isStale(steps[0].time, asOf),
    backtest: () => (tested ??= sumInThread('weeklyBacktest', members, levels, steps.length)),
  };
}
