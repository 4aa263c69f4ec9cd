import { quote } from '@alisio/core';
import type { Database, Queries, RunKind, RunRow, ScheduleRow, SyncRunRow } from '@alisio/db';
import { log } from '../log.ts';
import { UNFINISHED } from '../runs/service.ts';
import { clearFarms, reportFarms } from './fleet.ts';
import { raiseAlert, resolveAlerts } from './service.ts';

/** Any run of these kinds makes up for a failed one. Those of other kinds each have their own model. */
const INTERCHANGEABLE: RunKind[] = ['WEEKLY', 'DAILY', 'WEATHER'];

async function review(tx: Queries, run: RunRow, schedule: ScheduleRow | null): Promise<void> {
  const subject = run.kind === 'RAMP_CHECK' ? run.kind : run.scheduleId;
  const isForPast = run.asOf < run.dataCutoff;
  if (isForPast || (subject === null && !INTERCHANGEABLE.includes(run.kind))) return;
  const tasks = await tx.runTask.findMany({
    where: { runId: run.id },
    include: { farm: { select: { name: true } } },
    orderBy: { farm: { name: 'asc' } },
  });
  const kind = 'RUN_FAILED';
  const alike = INTERCHANGEABLE.includes(run.kind) ? { run: { kind: run.kind } } : { subject: subject ?? '' };
  const succeeded = tasks.filter(({ status }) => status === 'SUCCEEDED');
  await clearFarms(tx, { kind, ...alike }, { in: succeeded.map(({ farmId }) => farmId) });
  // Whoever starts a run by hand sees it fail, and a schedule that is off would never close its alert.
  if (subject === null || (schedule && !(run.scheduledFor && schedule.nextRunAt))) return;
  if (run.scheduledFor) await clearFarms(tx, { kind, subject }, { notIn: tasks.map(({ farmId }) => farmId) });
  await reportFarms(
    tx,
    { kind, subject, runId: run.id },
    `${schedule ? quote(schedule.name) : 'The check for ramps'} failed for`,
    tasks
      .filter(({ status }) => status === 'FAILED')
      .map(({ farmId, farm, errorMessage }) => ({ farmId, name: farm.name, reason: errorMessage ?? '' })),
  );
}

/** Looks once at each run that has finished. */
export async function reviewRuns(db: Database): Promise<void> {
  const runs = await db.run.findMany({
    where: { reviewed: false, tasks: { none: { status: { in: UNFINISHED } } } },
    include: { schedule: true },
    orderBy: { id: 'asc' },
  });
  for (const run of runs)
    await db.$transaction(async (tx) => {
      const { count } = await tx.run.updateMany({
        where: { id: run.id, reviewed: false },
        data: { reviewed: true },
      });
      if (count === 0) return;
      await review(tx, run, run.schedule);
      const failed = await tx.runTask.count({ where: { runId: run.id, status: 'FAILED' } });
      log[failed > 0 ? 'warn' : 'info']({ runId: run.id, kind: run.kind, failed }, 'run finished');
    });
}

export async function reviewSync(
  tx: Queries,
  { id, source, scheduledFor, status, notes }: SyncRunRow,
): Promise<void> {
  const key = { kind: 'RUN_FAILED', subject: `sync of ${source}` } as const;
  if (status === 'SUCCEEDED') return resolveAlerts(tx, key);
  if (scheduledFor === null) return;
  const failed = await tx.syncedFile.findMany({
    where: { runId: id, outcome: 'FAILED' },
    orderBy: { id: 'asc' },
  });
  const cause = failed.at(0)?.message ?? notes.at(0) ?? '';
  const message = `The sync of open data failed${status === 'PARTLY_FAILED' ? ' in part' : ''}. ${cause}`;
  await raiseAlert(tx, key, { message, details: { syncRunId: id, failedFiles: failed.length } }, new Date());
}
