import { on } from 'node:events';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { AlisioError, type ErrorCode } from '@alisio/core';
import { fitWeek, type WeeklyFits, type WeeklyOrder } from './weekly-fits.ts';

export type FitAnswer =
  | { readonly fits: WeeklyFits }
  | { readonly code: ErrorCode; readonly message: string };

const send = (answer: FitAnswer): void => parentPort?.postMessage(answer);
for await (const [order] of on(parentPort as MessagePort, 'message')) {
  try {
    send({ fits: await fitWeek(order as WeeklyOrder) });
  } catch (error) {
    if (!(error instanceof AlisioError)) throw error;
    send({ code: error.code, message: error.message });
  }
}
