import {
  AlisioError,
  type BacktestRow,
  DAY,
  type Grid,
  quote,
  type RankedScore,
  rankRivals,
  type Standing,
  statedLeadOf,
} from '@alisio/core';
import { type Database, type FarmRow, type FeedRow, gridOf, readFeed, unpackRows } from '@alisio/db';
import { found } from '../checks.ts';
import { restsOnStatedLead } from '../daily/total.ts';
import { currentCapacity } from '../farms/capacity.ts';
import { loadFarm } from '../farms/service.ts';
import { rivalOf } from '../feeds/power.ts';
import { feedOfFarm } from '../feeds/service.ts';
import { gridOfForecast } from '../forecasts/points.ts';
import { latestPerOrigin, stepOf, WITH_POINTS } from '../forecasts/service.ts';

export interface RankingRequest {
  readonly farmId: string;
  readonly feedIds?: readonly string[];
  readonly evaluationId?: string;
  readonly from?: Date;
  readonly to?: Date;
  readonly by: RankedScore;
}

export interface Ranked extends Standing {
  readonly name: string;
  readonly feed: FeedRow | null;
  readonly statedLead: boolean;
}

interface OurRecord {
  readonly grid: Grid;
  readonly levels: readonly number[];
  readonly rows: readonly BacktestRow[];
  readonly statedLead: boolean;
}

const MOST_FORECASTS = 400;

/** The latest daily forecasts that have been measured, as far as they have the levels of the last one. */
async function dailyRecord(db: Database, { farmId, from, to }: RankingRequest): Promise<OurRecord | null> {
  const all = latestPerOrigin(
    await db.forecast.findMany({
      where: {
        farmId,
        daily: true,
        origin: { lt: to },
        points: { some: { actual: { not: null }, time: { gte: from } } },
      },
      orderBy: { asOf: 'desc' },
      take: MOST_FORECASTS,
      include: WITH_POINTS,
    }),
  );
  const last = all.at(-1);
  if (!last) return null;
  const forecasts = all.filter(({ levels }) => levels.join() === last.levels.join());
  const rows = forecasts.flatMap(({ origin, points }) =>
    points.flatMap((point) =>
      point.actual === null ? [] : { ...stepOf(point), origin: origin.getTime(), actual: point.actual },
    ),
  );
  return {
    grid: gridOfForecast(last),
    levels: last.levels,
    rows,
    statedLead: forecasts.some(restsOnStatedLead),
  };
}

async function backtestRecord(db: Database, farm: FarmRow, id: string): Promise<OurRecord> {
  const { model, rows, levels, firstOrigin, statedLead } = found(
    await db.evaluation.findFirst({
      where: { id, model: { series: { generationOf: { id: farm.id } } } },
      include: { rows: true, model: { include: { series: true } } },
    }),
    "evaluation of this farm's generation",
    id,
  );
  if (!rows)
    throw new AlisioError(
      'NOT_FOUND',
      'That backtest kept only its scores. Run one with fewer origins (originEvery).',
    );
  const grid = gridOf({ resolution: model.resolution, timeZone: model.series.timeZone, anchor: firstOrigin });
  return { grid, levels, rows: unpackRows(rows, levels), statedLead };
}

async function feedsWanted(
  db: Database,
  farm: FarmRow,
  ids: readonly string[] | undefined,
): Promise<FeedRow[]> {
  if (ids) return Promise.all([...new Set(ids)].map((id) => feedOfFarm(db, farm.id, 'POWER', id)));
  return db.feed.findMany({
    where: { farmId: farm.id, kind: 'POWER', issues: { some: { import: { withdrawnAt: null } } } },
    orderBy: { name: 'asc' },
  });
}

export async function rankForecasts(db: Database, request: RankingRequest): Promise<Ranked[]> {
  const { evaluationId, from, to, by } = request;
  const farm = await loadFarm(db, request.farmId);
  const feeds = await feedsWanted(db, farm, request.feedIds);
  const record =
    evaluationId === undefined
      ? await dailyRecord(db, request)
      : await backtestRecord(db, farm, evaluationId);
  const rows =
    record?.rows.filter(
      ({ time }) => time >= (from?.getTime() ?? -Infinity) && time < (to?.getTime() ?? Infinity),
    ) ?? [];
  if (!record || rows.length === 0)
    throw new AlisioError(
      'NOT_ENOUGH_DATA',
      `${quote(farm.name)} has no measured forecast in that period. To rank a backtest, give its evaluationId.`,
    );
  const now = new Date();
  const query = { asOf: now, dataCutoff: now, since: new Date(rows[0].origin - DAY) };
  const variables = await Promise.all(feeds.map(({ id }) => readFeed(db, id, query)));
  const rivals = feeds.map(({ name }, index) => rivalOf(name, variables[index]));
  const standings = rankRivals(rows, rivals, { ...record, capacity: currentCapacity(farm), by });
  if (standings.length === 0)
    throw new AlisioError(
      'NOT_ENOUGH_DATA',
      'There is no measured interval that every feed had forecast by our origin. Choose fewer feeds, or another period.',
    );
  return standings.map((standing) => {
    const index = standing.rival ? rivals.indexOf(standing.rival) : -1;
    return index < 0
      ? { ...standing, name: 'Alísio', feed: null, statedLead: record.statedLead }
      : {
          ...standing,
          name: feeds[index].name,
          feed: feeds[index],
          statedLead: statedLeadOf(variables[index]) !== null,
        };
  });
}
