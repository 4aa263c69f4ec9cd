import { workerData } from 'node:worker_threads';
import { connect } from '@alisio/db';
import { repeat } from '../background.ts';
import { CELLS, type WatchOrder } from './watch.ts';

const INTERVAL = 500;

const { taskId, attempts, cells } = workerData as WatchOrder;
const db = connect(process.env.DATABASE_URL ?? '', 1);

await repeat('watching a task', INTERVAL, new AbortController().signal, async () => {
  // No row matches once it has been cancelled, or taken over by a later attempt.
  const { count } = await db.runTask.updateMany({
    where: { id: taskId, attempts, status: 'RUNNING' },
    data: { progress: Atomics.load(cells, CELLS.permille) / 1000 },
  });
  if (count === 0) Atomics.store(cells, CELLS.stopped, 1);
});
