import { AlertKind, type Database, RunKind } from '@alisio/db';
import { countsOf, FARM_STATUSES, standingsOf } from '../fleet/service.ts';
import { UNFINISHED } from '../runs/service.ts';
import { IN_PROGRESS } from '../uploads/jobs.ts';
import { livingSince } from './workers.ts';

export type Sample = readonly [value: number, labels?: Readonly<Record<string, string>>];

/** Read from the database at each scrape, so that every server gives the same and a restart loses nothing. */
export interface StoreGauge {
  readonly name: string;
  readonly help: string;
  readonly labelNames?: readonly string[];
  readonly read: (db: Database) => Promise<Sample[]>;
}

const secondsSince = (moment: Date | null): number =>
  moment ? Math.max(0, Date.now() - moment.getTime()) / 1000 : 0;

const FORECAST_KINDS = {
  weekly: { published: true, daily: false },
  daily: { published: false, daily: true },
  other: { published: false, daily: false },
};

export const STORE_GAUGES: readonly StoreGauge[] = [
  {
    name: 'alisio_newest_forecast_age_seconds',
    help: 'Since the newest forecast of a kind was stored, less those for past dates. Absent until there is one.',
    labelNames: ['kind'],
    async read(db): Promise<Sample[]> {
      const samples: Sample[] = [];
      for (const [kind, where] of Object.entries(FORECAST_KINDS)) {
        const newest = await db.forecast.findFirst({
          where: { ...where, asOf: { gte: db.forecast.fields.dataCutoff } },
          select: { createdAt: true },
          orderBy: { createdAt: 'desc' },
        });
        if (newest) samples.push([secondsSince(newest.createdAt), { kind }]);
      }
      return samples;
    },
  },
  {
    name: 'alisio_farms',
    help: 'Farms by their status on the fleet page.',
    labelNames: ['status'],
    async read(db): Promise<Sample[]> {
      const counts = countsOf(await standingsOf(db, await db.farm.findMany()));
      return FARM_STATUSES.map((status) => [
        counts.find((count) => count.status === status)?.farms ?? 0,
        { status },
      ]);
    },
  },
  {
    name: 'alisio_unfinished_tasks',
    help: 'Tasks that are queued or running.',
    labelNames: ['status'],
    read: (db) =>
      Promise.all(
        UNFINISHED.map(
          async (status) => [await db.runTask.count({ where: { status } }), { status }] as const,
        ),
      ),
  },
  {
    name: 'alisio_oldest_unfinished_run_age_seconds',
    help: 'Since the oldest unfinished run of a kind was started, or 0.',
    labelNames: ['kind'],
    async read(db): Promise<Sample[]> {
      const where = { tasks: { some: { status: { in: UNFINISHED } } } };
      const oldest = await db.run.groupBy({ by: ['kind'], where, _min: { createdAt: true } });
      return Object.values(RunKind).map((kind) => [
        secondsSince(oldest.find((group) => group.kind === kind)?._min.createdAt ?? null),
        { kind },
      ]);
    },
  },
  {
    name: 'alisio_schedule_overdue_seconds',
    help: 'How late the latest schedule is in starting its run, or 0.',
    read: async (db) => [
      [secondsSince((await db.schedule.aggregate({ _min: { nextRunAt: true } }))._min.nextRunAt)],
    ],
  },
  {
    name: 'alisio_open_alerts',
    help: 'Alerts whose cause has not gone.',
    labelNames: ['kind'],
    async read(db): Promise<Sample[]> {
      const open = await db.alert.groupBy({ by: ['kind'], where: { resolvedAt: null }, _count: true });
      return Object.values(AlertKind).map((kind) => [
        open.find((group) => group.kind === kind)?._count ?? 0,
        { kind },
      ]);
    },
  },
  {
    name: 'alisio_unfinished_imports',
    help: 'Files that are waiting, or being read or stored.',
    read: async (db) => [[await db.upload.count({ where: { status: { in: IN_PROGRESS } } })]],
  },
  {
    name: 'alisio_worker_slots',
    help: 'Tasks that the workers seen in the last minute can do at a time.',
    async read(db): Promise<Sample[]> {
      const { _sum } = await db.worker.aggregate({
        where: { seenAt: { gte: livingSince() } },
        _sum: { concurrency: true },
      });
      return [[_sum.concurrency ?? 0]];
    },
  },
  {
    name: 'alisio_database_size_bytes',
    help: 'The size of the database on disk.',
    async read(db): Promise<Sample[]> {
      const [{ size }] = await db.$queryRaw<
        { size: number }[]
      >`SELECT pg_database_size(current_database())::float8 AS size`;
      return [[size]];
    },
  },
];
