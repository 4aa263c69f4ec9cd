import { setTimeout as sleep } from 'node:timers/promises';
import { log } from './log.ts';

export interface Running {
  stop(): Promise<void>;
}

const AFTER_FAILURE = 15_000;

export async function repeat(
  name: string,
  interval: number,
  signal: AbortSignal,
  work: () => Promise<unknown>,
): Promise<void> {
  while (!signal.aborted) {
    let wait = interval;
    try {
      await work();
    } catch (error) {
      log.error({ err: error }, `${name} failed`);
      wait = AFTER_FAILURE;
    }
    await sleep(wait, undefined, { signal }).catch(() => undefined);
  }
}

const LEASE = 15_000;

export function leaseFromNow(): { leaseUntil: Date } {
  return { leaseUntil: new Date(Date.now() + LEASE) };
}

/** Renews a job's lease while it is worked on. If this process dies, the lease runs out and the job is taken again. */
export async function underLease<Result>(
  renew: () => Promise<unknown>,
  interval: number,
  work: () => Promise<Result>,
): Promise<Result> {
  const done = new AbortController();
  const renewing = repeat('renewing a lease', interval, done.signal, renew);
  return work().finally(() => {
    done.abort();
    return renewing;
  });
}
