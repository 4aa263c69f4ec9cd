import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { AlisioError } from '@alisio/core';
import { FIT_THREAD } from '../entries.ts';
import type { FitAnswer } from './fit-thread.ts';
import type { WeeklyFits, WeeklyOrder } from './weekly-fits.ts';

let thread: Worker | undefined;

/**
 * Prisma's query compiler grows a WebAssembly memory. From then on V8 checks every typed array of that thread
 * for a detached buffer, which slows the fits. Their own thread is kept, with the code that it has optimised.
 * A process works on one task at a time, so answers cannot cross.
 */
export async function fitWeekInThread(order: WeeklyOrder): Promise<WeeklyFits> {
  thread ??= new Worker(FIT_THREAD).on('error', () => (thread = undefined));
  thread.postMessage(order);
  const [answer] = (await once(thread, 'message')) as [FitAnswer];
  if ('fits' in answer) return answer.fits;
  throw new AlisioError(answer.code, answer.message);
}
