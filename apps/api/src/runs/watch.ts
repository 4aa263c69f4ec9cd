import { Worker } from 'node:worker_threads';
import { AlisioError, type Progress } from '@alisio/core';
import { WATCH_THREAD } from '../entries.ts';
import { CELLS, type TaskLimits, type WatchOrder } from './watch-order.ts';

export interface Watch {
  readonly onProgress: Progress;
  stop(): void;
}

export type Watcher = (task: { id: string; runId: string; attempts: number }) => Watch;

/** A fit never yields, so a thread beside it stores its progress, learns of its cancelling and holds it to its limits. */
export function startWatcher(limits: TaskLimits): Watcher {
  const thread = new Worker(WATCH_THREAD, { workerData: limits });
  const send = (order: WatchOrder): void => thread.postMessage(order);
  return ({ id: taskId, runId, attempts }) => {
    const cells = new Int32Array(new SharedArrayBuffer(8));
    send({ taskId, runId, attempts, cells });
    return {
      onProgress(share): void {
        Atomics.store(cells, CELLS.permille, 1000 * share);
        if (Atomics.load(cells, CELLS.stopped))
          throw new AlisioError('CONFLICT', 'The task is no longer wanted.');
      },
      stop: () => send(null),
    };
  };
}
