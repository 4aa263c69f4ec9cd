import {
  type BacktestRow,
  backtestTotal,
  DAY,
  type FarmForecast,
  forecastTotal,
  type ForecastStep,
  formatDate,
  type Grid,
  groupBy,
  localDay,
  type ScoresByStep,
  scoreTotal,
  startOfDay,
  sum,
  WEEK,
} from '@alisio/core';
import { type Database, type FarmRow, unpackRows } from '@alisio/db';
import { isStale } from '../forecasts/outlook.ts';
import { latestForecasts, stepOf, type StoredForecast, WITH_POINTS } from '../forecasts/service.ts';

export interface LeftOut {
  readonly farm: FarmRow;
  readonly reason: string;
}

export interface TotalPoint extends ForecastStep {
  /** Null unless every farm's week is measured. */
  readonly actual: number | null;
}

export interface TotalBacktest extends ScoresByStep {
  readonly origins: number;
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
  backtest(): TotalBacktest | null;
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

interface Member extends FarmForecast {
  readonly delay: number;
}

/** Each forecast with its backtest. Weeks are matched by their date, so they are restated in one zone. */
async function membersOf(
  db: Database,
  forecasts: readonly StoredForecast[],
  timeZone: string,
): Promise<Member[]> {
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
  return forecasts.map(({ id, levels, points, capacityMw: capacity, timeZone: own }) => {
    const moved = (time: number): number =>
      own === timeZone ? time : startOfDay(localDay(time, own), timeZone);
    const evaluation = byForecast.get(id);
    const rows: BacktestRow[] = evaluation ? unpackRows(evaluation, levels) : [];
    return {
      levels,
      capacity,
      delay: evaluation?.delay ?? 0,
      steps: points.map(stepOf).map((step) => ({ ...step, time: moved(step.time) })),
      rows: rows.map((row) => ({ ...row, origin: moved(row.origin), time: moved(row.time) })),
    };
  });
}

function backtestOf(
  members: readonly Member[],
  levels: readonly number[],
  horizon: number,
): TotalBacktest | null {
  const rows = backtestTotal(members, levels, Math.max(...members.map(({ delay }) => delay))).filter(
    ({ step }) => step <= horizon,
  );
  const origins = new Set(rows.map(({ origin }) => origin)).size;
  return origins > 0 ? { origins, ...scoreTotal(rows, levels) } : null;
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
  const members = await membersOf(db, forecasts, timeZone);
  const steps = forecastTotal(members, levels).map((step, ahead) => ({
    ...step,
    actual: sumOrNull(forecasts.map(({ points }) => points[ahead].actual)),
  }));
  let tested: { result: TotalBacktest | null } | undefined;
  return {
    grid: { resolution: 'week', timeZone, start: steps[0].time },
    levels,
    farms,
    forecasts,
    leftOut,
    steps,
    simulated: farms.some(({ simulated }) => simulated),
    stale: isStale(steps[0].time, asOf),
    backtest: () => (tested ??= { result: backtestOf(members, levels, steps.length) }).result,
  };
}
