import { DAY, groupBy } from '@alisio/core';
import { type AlertKind, type Database, type FarmRow, type TaskStatus } from '@alisio/db';
import { fold } from '@alisio/formats';
import { currentCapacity } from '../farms/capacity.ts';
import { previousMeanQuery, publishedIdsQuery } from '../forecasts/service.ts';
import { LATEST_WEEKLY_TASK, UNFINISHED } from '../runs/service.ts';
import type { FarmStatus, FleetFarm, FleetOrder, StatusCount } from './types.ts';

export interface Standing extends FleetFarm {
  readonly farm: FarmRow;
}

interface Facts {
  readonly asOf: Date | null;
  readonly stale: boolean | null;
  readonly mean: number | null;
  readonly previousMean: number | null;
  readonly task: TaskStatus | null;
  readonly alerts: readonly AlertKind[];
}

/** By then a weekly run should have replaced a forecast. */
const FORECAST_LIFE = 8 * DAY;

/** The most pressing first. A farm has the first status that holds for it. */
const STATUS_TESTS: Record<FarmStatus, (facts: Facts, now: number) => boolean> = {
  RAMP: ({ alerts }) => alerts.some((kind) => kind.startsWith('RAMP_')),
  FORECASTING: ({ task }) => UNFINISHED.some((status) => status === task),
  FAILED: ({ task, alerts }) => task === 'FAILED' || alerts.includes('RUN_FAILED'),
  NO_FORECAST: ({ asOf }) => asOf === null,
  OUT_OF_DATE: ({ asOf }, now) => now - (asOf?.getTime() ?? 0) > FORECAST_LIFE,
  STALE: ({ stale, alerts }) => stale === true || alerts.includes('STALE_DATA'),
  DRIFTING: ({ alerts }) => alerts.some((kind) => kind.endsWith('_DRIFT')),
  PUBLISHED: () => true,
};
export const FARM_STATUSES = Object.keys(STATUS_TESTS) as FarmStatus[];

/** One query, however many farms there are. */
export async function standingsOf(db: Database, farms: readonly FarmRow[]): Promise<Standing[]> {
  const rows = await db.$queryRaw<Facts[]>`
    SELECT forecast."asOf", forecast.stale, point.mean, (${previousMeanQuery}) AS "previousMean",
      (SELECT status::text FROM "RunTask" WHERE id = (${LATEST_WEEKLY_TASK} LIMIT 1)) AS task,
      ARRAY(
        SELECT kind::text FROM "Alert" WHERE "farmId" = farm.id AND "resolvedAt" IS NULL
        UNION SELECT kind::text FROM "AlertCause" cause JOIN "Alert" alert ON alert.id = cause."alertId"
        WHERE cause."farmId" = farm.id AND cause."clearedAt" IS NULL AND alert."resolvedAt" IS NULL
      ) AS alerts
    FROM unnest(${farms.map(({ id }) => id)}::uuid[]) WITH ORDINALITY AS farm(id, position)
    LEFT JOIN LATERAL (${publishedIdsQuery()} LIMIT 1) latest ON true
    LEFT JOIN "Forecast" forecast ON forecast.id = latest.id
    LEFT JOIN "ForecastPoint" point ON point."forecastId" = forecast.id AND point.time = forecast.origin
    ORDER BY farm.position`;
  const now = Date.now();
  return rows.map((facts, index) => ({
    farm: farms[index],
    status: FARM_STATUSES.find((status) => STATUS_TESTS[status](facts, now)) ?? 'PUBLISHED',
    expectedMw: facts.mean,
    changeMw: facts.mean === null || facts.previousMean === null ? null : facts.mean - facts.previousMean,
  }));
}

export function countsOf(standings: readonly Standing[]): StatusCount[] {
  const groups = groupBy(standings, ({ status }) => status);
  return FARM_STATUSES.flatMap((status) => {
    const farms = groups.get(status)?.length;
    return farms ? { status, farms } : [];
  });
}

export function matches({ name, onsId }: FarmRow, search: string): boolean {
  return fold(`${name}\n${onsId ?? ''}`).includes(fold(search));
}

const SORT_KEYS: Record<Exclude<FleetOrder, 'NAME'>, (standing: Standing) => number | null> = {
  CAPACITY: ({ farm }) => currentCapacity(farm),
  EXPECTED: ({ expectedMw }) => expectedMw,
  CHANGE: ({ changeMw }) => changeMw,
  STATUS: ({ status }) => FARM_STATUSES.indexOf(status),
};
const NAMES = new Intl.Collator('pt-BR', { numeric: true });

/** Farms without the figure come last either way, and ties go by name. */
export function sorted(standings: readonly Standing[], order: FleetOrder, descending: boolean): Standing[] {
  const sign = descending ? -1 : 1;
  const byName = standings.toSorted((a, b) => NAMES.compare(a.farm.name, b.farm.name));
  if (order === 'NAME') return descending ? byName.reverse() : byName;
  return byName
    .map((standing) => ({ standing, key: SORT_KEYS[order](standing) }))
    .sort((a, b) => Number(a.key === null) - Number(b.key === null) || sign * ((a.key ?? 0) - (b.key ?? 0)))
    .map(({ standing }) => standing);
}
