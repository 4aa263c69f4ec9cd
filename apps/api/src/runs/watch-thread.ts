import { parentPort, workerData } from 'node:worker_threads';
import pg from 'pg';
import { repeat } from '../background.ts';
import { log } from '../log.ts';
import { CELLS, type TaskLimits, type WatchOrder } from './watch-order.ts';

const INTERVAL = 500;
/** How long a task that is no longer wanted has to notice, before its process is ended. */
const GRACE = 5000;

const { seconds, megabytes } = workerData as TaskLimits;
const workerPid = process.ppid;
// Not through Prisma, which would take a second of the fit's core to load.
const pool = new pg.Pool({
  connectionString: process.env.DATABASE_URL,
  max: 1,
  connectionTimeoutMillis: GRACE,
  query_timeout: GRACE,
});
pool.on('error', () => undefined);

let watched: (WatchOrder & { since: number; unwantedSince?: number }) | null = null;
parentPort?.on('message', (order: WatchOrder) => (watched = order && { ...order, since: performance.now() }));

function excessOf(since: number): string | null {
  if (performance.now() - since > 1000 * seconds)
    return `The task ran for more than ${seconds} seconds, the limit in ALISIO_TASK_SECONDS.`;
  return process.memoryUsage.rss() > megabytes * 2 ** 20
    ? `The task took more than ${megabytes} MB of memory, the limit in ALISIO_TASK_MEGABYTES.`
    : null;
}

/** Nothing gentler stops a fit. Its results are written in one transaction, so none are left in part. */
const endProcess = (): boolean => process.kill(process.pid, 'SIGKILL');

await repeat('watching a task', INTERVAL, new AbortController().signal, async () => {
  // A fit would run on for nobody once its worker has been killed.
  if (process.ppid !== workerPid) endProcess();
  const task = watched;
  if (!task || performance.now() - task.since < INTERVAL) return;
  const { taskId, runId, attempts, cells } = task;
  // No row matches once it has been cancelled, or taken over by a later attempt.
  const update = async (changes: string, value: unknown): Promise<boolean> => {
    const sql = `UPDATE "RunTask" SET ${changes} WHERE id = $2 AND attempts = $3 AND status = 'RUNNING'`;
    return (await pool.query(sql, [value, taskId, attempts])).rowCount === 1;
  };

  const errorMessage = excessOf(task.since);
  if (errorMessage) {
    const failed = await update(
      `status = 'FAILED', "errorCode" = 'OVER_LIMIT', "errorMessage" = $1, "finishedAt" = now()`,
      errorMessage,
    ).catch(() => false);
    if (failed) log.warn({ runId, taskId, attempts, errorCode: 'OVER_LIMIT', errorMessage }, 'task failed');
    if (watched === task) endProcess();
  } else if (!(await update('progress = $1', Atomics.load(cells, CELLS.permille) / 1000))) {
    Atomics.store(cells, CELLS.stopped, 1);
    task.unwantedSince ??= performance.now();
    if (watched === task && performance.now() - task.unwantedSince > GRACE) endProcess();
  }
});
