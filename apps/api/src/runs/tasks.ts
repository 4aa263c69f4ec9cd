import { AlisioError, type Progress } from '@alisio/core';
import {
  type Database,
  type FarmRow,
  lockedMoment,
  type Prisma,
  type Queries,
  type RunKind,
  type RunRow,
} from '@alisio/db';
import { lockFarm } from '../farms/service.ts';
import { log } from '../log.ts';
import { UNFINISHED } from './service.ts';
import type { Watcher } from './watch.ts';

export interface JobContext {
  readonly db: Database;
  readonly run: RunRow;
  readonly farm: FarmRow;
  /** The number of the trial to run, or 0. */
  readonly trial: number;
  readonly onProgress: Progress;
}

/** A job computes first and writes afterwards, in the transaction that marks its task done. */
export interface JobResult {
  readonly notes?: readonly string[];
  /** Whether it adds data that runs read by their cut-off. It is then told the moment to record. */
  readonly addsData?: boolean;
  save(tx: Queries, recordedAt: Date): Promise<unknown>;
}

export type Job = (context: JobContext) => Promise<JobResult>;

const MAX_ATTEMPTS = 3;

/**
 * Runs one farm's share of a run, so that its results are written once however often it is delivered.
 * A fault in the data fails the task with its reason. Anything else is tried again.
 */
export async function performTask(
  db: Database,
  id: string,
  jobs: Record<RunKind, Job>,
  watcher: Watcher,
): Promise<void> {
  const claimed = await db.runTask.updateManyAndReturn({
    where: { id, status: { in: UNFINISHED } },
    data: { status: 'RUNNING', attempts: { increment: 1 }, startedAt: new Date(), progress: 0 },
    include: { run: true, farm: true },
  });
  if (claimed.length === 0) return;
  const [{ run, farm, attempts, trial }] = claimed;
  const about = { runId: run.id, taskId: id, kind: run.kind, farm: farm.name, attempts };

  // False where a later attempt has taken the task over, it has been cancelled, or its farm has been deleted.
  const finish = async (tx: Queries, data: Prisma.RunTaskUpdateManyMutationInput): Promise<boolean> => {
    const { count } = await tx.runTask.updateMany({
      where: { id, attempts, status: 'RUNNING' },
      data: { ...data, finishedAt: new Date() },
    });
    return count === 1;
  };
  const fail = async (errorCode: string, errorMessage: string): Promise<void> => {
    if (await finish(db, { status: 'FAILED', errorCode, errorMessage }))
      log.warn({ ...about, errorCode, errorMessage }, 'task failed');
  };

  if (attempts > MAX_ATTEMPTS)
    return fail(
      'INTERRUPTED',
      `The worker died ${MAX_ATTEMPTS} times while on this farm. Start the run again.`,
    );
  const watch = watcher(claimed[0]);
  const start = performance.now();
  log.debug(about, 'task started');
  try {
    const result = await jobs[run.kind]({ db, run, farm, trial, onProgress: watch.onProgress });
    await db.$transaction(async (tx) => {
      // Before the farm's lock, as an import takes them.
      const recordedAt = result.addsData ? await lockedMoment(tx) : new Date();
      await lockFarm(tx, farm.id);
      if (await finish(tx, { status: 'SUCCEEDED', notes: [...(result.notes ?? [])] }))
        await result.save(tx, recordedAt);
    });
    log.info({ ...about, seconds: Math.round(performance.now() - start) / 1000 }, 'task succeeded');
  } catch (error) {
    if (error instanceof AlisioError) return await fail(error.code, error.message);
    log.error({ ...about, err: error }, 'task crashed');
    if (attempts < MAX_ATTEMPTS) throw error;
    return await fail(
      'INTERNAL_SERVER_ERROR',
      `An unexpected error came ${MAX_ATTEMPTS} times. The worker's log has it under run ${run.id}.`,
    );
  } finally {
    watch.stop();
  }
}
