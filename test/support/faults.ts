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

/** Linux only, as is all that follows. */
export function childrenOf(pid) {
  return readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean).map(Number);
}

/** The fields of proc_pid_stat(5), from the state on. */
const statusOf = (pid) => readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');

/** A process that has ended stays listed until its parent asks after it. */
export function isAlive(pid) {
  try {
    return !'ZX'.includes(statusOf(pid)[0]);
  } catch {
    return false;
  }
}

export const cpuSecondsOf = (pid) => statusOf(pid)[11] / 100;

/** The parent is halted first and killed last, so that no child comes or goes between being listed and killed. */
export async function killWithChildren(parent) {
  process.kill(parent, 'SIGSTOP');
  await until('a process to halt', () => statusOf(parent)[0] === 'T');
  const family = [...childrenOf(parent), parent];
  for (const pid of family) process.kill(pid, 'SIGKILL');
  await until('a process and its children to end', () => !family.some(isAlive));
}
