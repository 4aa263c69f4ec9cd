import { on, once } from 'node:events';
import { type MessagePort, parentPort, Worker, type WorkerOptions } from 'node:worker_threads';
import { AlisioError, type ErrorCode } from '@alisio/core';

/** Functions that take and give plain data. */
type Functions = Readonly<Record<string, (...args: never[]) => unknown>>;

type Call = readonly [name: string, args: never[]];
type Answer = { readonly result: unknown } | { readonly code: ErrorCode; readonly message: string };

export type Caller<Offered extends Functions> = <Name extends keyof Offered>(
  name: Name,
  ...args: Parameters<Offered[Name]>
) => Promise<Awaited<ReturnType<Offered[Name]>>>;

/** For a thread's entry. A refusal goes back as such; any other failure ends the thread. */
export async function answerCalls(functions: Functions): Promise<void> {
  const send = (answer: Answer): void => parentPort?.postMessage(answer);
  for await (const [call] of on(parentPort as MessagePort, 'message')) {
    const [name, args] = call as Call;
    try {
      send({ result: await functions[name](...args) });
    } catch (error) {
      if (!(error instanceof AlisioError)) throw error;
      send({ code: error.code, message: error.message });
    }
  }
}

/** Makes one call at a time. The thread starts with the first, and is kept with the code that it has optimised. */
export function callerOf<Offered extends Functions>(entry: URL, options?: WorkerOptions): Caller<Offered> {
  let kept: Worker | undefined;
  let earlier: Promise<unknown> = Promise.resolve();

  async function ask(call: Call): Promise<unknown> {
    const thread = (kept ??= new Worker(entry, options).on('error', () => (kept = undefined)));
    thread.postMessage(call);
    thread.ref();
    const [answer] = (await once(thread, 'message')) as [Answer];
    // An idle thread must not keep its process from ending.
    thread.unref();
    if ('result' in answer) return answer.result;
    throw new AlisioError(answer.code, answer.message);
  }

  return ((name: string, ...args: never[]): Promise<unknown> => {
    const result = earlier.then(() => ask([name, args]));
    earlier = result.catch(() => undefined);
    return result;
  }) as Caller<Offered>;
}
