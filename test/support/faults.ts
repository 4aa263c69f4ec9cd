import { readFileSync } from 'node:fs';
import pg from 'pg';
import { until } from './server.ts';

/** Takes a lock and keeps it, so that a fault can be timed to the middle of a job. */
export async function holdLock(databaseUrl, statement) {
  const client = new pg.Client(databaseUrl).on('error', () => undefined);
  await client.connect();
  await client.query(`BEGIN; ${statement}`);
  const waiting = 'SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))';
  return {
    reached: (jobs = 1) => until(statement, async () => (await client.query(waiting)).rowCount >= jobs),
    release: () => client.end(),
  };
}

/** Linux only, as are the next two. */
export function childrenOf(pid) {
  return readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean).map(Number);
}

/** A process that has ended stays listed until its parent asks after it. */
export function isAlive(pid) {
  try {
    return !/\) [ZX]/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

export function cpuSecondsOf(pid) {
  return readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ')[11] / 100;
}
