import { checkWholeNumber, DAY, followsCalendar, RESOLUTIONS } from '@alisio/core';
import { type Database, Prisma } from '@alisio/db';
import { log } from '../log.ts';
import type { Retention, RetentionInput } from './types.ts';

const SUBJECTS = ['shortTermForecastDays', 'modelVersionDays'] as const;
const MAX_DAYS = 36_500;
/** Rows in one transaction, so that no job waits long for a lock. */
const BATCH = 1000;

export async function loadRetention(db: Database): Promise<Retention> {
  const rows = await db.retention.findMany();
  const [shortTermForecastDays, modelVersionDays] = SUBJECTS.map(
    (subject) => rows.find((row) => row.subject === subject)?.days ?? null,
  );
  return { shortTermForecastDays, modelVersionDays };
}

export async function updateRetention(db: Database, changes: RetentionInput): Promise<Retention> {
  await db.$transaction(async (tx) => {
    for (const subject of SUBJECTS) {
      const given = changes[subject];
      if (given === null) await tx.retention.deleteMany({ where: { subject } });
      if (typeof given !== 'number') continue;
      const days = checkWholeNumber('The number of days', given, 1, MAX_DAYS);
      await tx.retention.upsert({ where: { subject }, create: { subject, days }, update: { days } });
    }
  });
  return loadRetention(db);
}

/** The rows of a table, each called `old`, that may go. */
interface Expiry {
  readonly table: Prisma.ModelName;
  readonly where: Prisma.Sql;
}

const SHORT_STEPS = RESOLUTIONS.filter((resolution) => !followsCalendar(resolution));

/** The newest of each model stays, however old. */
function expiredForecasts(before: Prisma.Sql): Expiry[] {
  return [
    {
      table: 'Forecast',
      where: Prisma.sql`
        NOT old.published AND NOT old.daily AND old.resolution = ANY(${SHORT_STEPS}::text[]) AND old."createdAt" < ${before}
        AND EXISTS (
          SELECT FROM "Forecast" later JOIN "ModelVersion" version ON version.id = later."modelVersionId"
          WHERE later."farmId" = old."farmId" AND NOT later.daily AND (later."asOf", later.id) > (old."asOf", old.id)
            AND version."modelId" = (SELECT "modelId" FROM "ModelVersion" WHERE id = old."modelVersionId"))`,
    },
    {
      table: 'RampChances',
      where: Prisma.sql`
        old."dataCutoff" < ${before}
        AND EXISTS (SELECT FROM "RampChances" later WHERE later."modelId" = old."modelId" AND later.id > old.id)`,
    },
    {
      table: 'Run',
      where: Prisma.sql`
        old.kind = 'FORECAST' AND old.reviewed AND old."createdAt" < ${before}
        AND NOT EXISTS (SELECT FROM "Forecast" WHERE "runId" = old.id)
        AND NOT EXISTS (SELECT FROM "ModelVersion" WHERE "runId" = old.id)
        AND NOT EXISTS (SELECT FROM "Alert" WHERE "runId" = old.id)`,
    },
  ];
}

/** A version stays while it has a forecast, was ever a champion, or is one that a schedule or a waiting run may use. */
function expiredVersions(before: Prisma.Sql): Expiry[] {
  return [
    {
      table: 'ModelVersion',
      where: Prisma.sql`
        old."createdAt" < ${before}
        AND NOT EXISTS (SELECT FROM "Forecast" WHERE "modelVersionId" = old.id)
        AND NOT EXISTS (SELECT FROM "ChampionDecision" WHERE "versionId" = old.id)
        AND NOT EXISTS (SELECT FROM "ChampionDecision" WHERE "previousVersionId" = old.id)
        AND EXISTS (
          SELECT FROM "ModelVersion" later JOIN "Run" run ON run.id = later."runId"
          WHERE later."modelId" = old."modelId" AND later.number > old.number AND later."trainedUntil" >= old."trainedUntil"
            AND (run."scheduleId" IS NOT NULL OR (SELECT "scheduleId" FROM "Run" WHERE id = old."runId") IS NULL))
        AND NOT EXISTS (
          SELECT FROM "RunTask" task JOIN "Run" run ON run.id = task."runId"
          WHERE task.status IN ('QUEUED', 'RUNNING') AND run.parameters ->> 'modelVersionId' = old.id::text)`,
    },
    {
      table: 'RampFit',
      where: Prisma.sql`
        old."dataCutoff" < ${before}
        AND NOT EXISTS (SELECT FROM "RampChances" WHERE "fitId" = old.id)
        AND EXISTS (SELECT FROM "RampFit" later WHERE later."modelId" = old."modelId" AND later.id > old.id)`,
    },
  ];
}

/** Locks the rows and then asks again, since a job may have come to need one meanwhile. */
function dropBatch(db: Database, { table, where }: Expiry): Promise<number> {
  const name = Prisma.raw(`"${table}"`);
  return db.$transaction(async (tx) => {
    const locked = await tx.$queryRaw<{ id: string }[]>`
      SELECT old.id FROM ${name} old WHERE ${where} LIMIT ${BATCH} FOR UPDATE OF old SKIP LOCKED`;
    if (locked.length === 0) return 0;
    return tx.$executeRaw`DELETE FROM ${name} old WHERE old.id = ANY(${locked.map(({ id }) => id)}::uuid[]) AND ${where}`;
  });
}

/** Forecasts go first, as they hold their versions. */
export async function dropExpired(db: Database, signal: AbortSignal): Promise<void> {
  const { shortTermForecastDays: forecastDays, modelVersionDays: versionDays } = await loadRetention(db);
  const ago = (days: number): Prisma.Sql =>
    Prisma.sql`${new Date(Date.now() - days * DAY).toISOString()}::timestamptz`;
  for (const expiry of [
    ...(forecastDays === null ? [] : expiredForecasts(ago(forecastDays))),
    ...(versionDays === null ? [] : expiredVersions(ago(versionDays))),
  ]) {
    for (let rows = BATCH; rows === BATCH && !signal.aborted;) {
      rows = await dropBatch(db, expiry);
      if (rows > 0) log.info({ table: expiry.table, rows }, 'dropped by retention');
    }
  }
}
