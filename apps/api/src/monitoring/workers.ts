import { MINUTE } from '@alisio/core';
import type { Database } from '@alisio/db';
import { v7 as newId } from 'uuid';
import { repeat } from '../background.ts';

const INTERVAL = 15_000;

/** A worker that was last seen before this is gone. */
export const livingSince = (): Date => new Date(Date.now() - MINUTE);

/** Lets the metrics count a worker, wherever it runs, until it stops. */
export async function announceWorker(db: Database, concurrency: number, signal: AbortSignal): Promise<void> {
  const id = newId();
  await repeat('announcing the worker', INTERVAL, signal, () => {
    const seenAt = new Date();
    return db.worker.upsert({ where: { id }, create: { id, concurrency, seenAt }, update: { seenAt } });
  });
  await db.worker
    .deleteMany({ where: { OR: [{ id }, { seenAt: { lt: livingSince() } }] } })
    .catch(() => undefined);
}
