import { setTimeout as sleep } from 'node:timers/promises';
import { log } from './log.ts';
import { waitAtMost } from './wait.ts';

export interface Running {
  stop(): Promise<void>;
}

/** Per step of a shutdown, so that a lost Redis cannot keep the database from stopping. */
const STOP_TIMEOUT = 8000;

export async function stopInTurn(steps: readonly (() => Promise<unknown>)[]): Promise<void> {
  for (const step of steps)
    await waitAtMost(
      STOP_TIMEOUT,
      step().catch((error: unknown) => log.warn({ err: error }, 'a step of the shutdown failed')),
    );
}

/** After a failure it waits a second, and twice as long after each further one, up to this. */
const LONGEST_PAUSE = 15_000;

export async function repeat(
  name: string,
  interval: number,
  signal: AbortSignal,
  work: () => Promise<unknown>,
): Promise<void> {
  for (let failures = 0; !signal.aborted;) {
    try {
      await work();
      failures = 0;
    } catch (error) {
      log.error({ err: error }, `${name} failed`);
      failures++;
    }
    const wait = failures === 0 ? interval : Math.min(LONGEST_PAUSE, 500 * 2 ** failures);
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
