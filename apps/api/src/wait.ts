import { setTimeout as sleep } from 'node:timers/promises';

/** Stops waiting after a time. The work goes on, and the timer keeps no process alive. */
export function waitAtMost<Result>(milliseconds: number, work: Promise<Result>): Promise<Result | undefined> {
  return Promise.race([work, sleep(milliseconds, undefined, { ref: false })]);
}

/** Asks until the answer is yes or the time is up: often at first, since most work is short. */
export async function pollUntil(isDone: () => Promise<boolean>, timeout: number): Promise<void> {
  const deadline = Date.now() + timeout;
  for (let pause = 20; Date.now() < deadline && !(await isDone()); pause = Math.min(200, 1.2 * pause))
    await sleep(pause, undefined, { ref: false });
}
