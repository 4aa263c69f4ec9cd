import { workerData } from 'node:worker_threads';
import pg from 'pg';
import { repeat } from '../background.ts';
import { CELLS, type WatchOrder } from './watch-order.ts';

const INTERVAL = 500;

const { taskId, attempts, cells } = workerData as WatchOrder;
// Not through Prisma, which would take a second of the fit's core to load for each task.
const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, max: 1 }).on('error', () => undefined);

await repeat('watching a task', INTERVAL, new AbortController().signal, async () => {
  // No row matches once it has been cancelled, or taken over by a later attempt.
  const { rowCount } = await pool.query(
    `UPDATE "RunTask" SET progress = $1 WHERE id = $2 AND attempts = $3 AND status = 'RUNNING'`,
    [Atomics.load(cells, CELLS.permille) / 1000, taskId, attempts],
  );
  if (rowCount === 0) Atomics.store(cells, CELLS.stopped, 1);
});
