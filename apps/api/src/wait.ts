import { setTimeout as sleep } from 'node:timers/promises';

/** Stops waiting after a time. The work goes on, and the timer keeps no process alive. */
export async function waitAtMost(milliseconds: number, work: Promise<unknown>): Promise<void> {
  await Promise.race([work, sleep(milliseconds, undefined, { ref: false })]);
}
