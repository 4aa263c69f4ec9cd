import { setTimeout as sleep } from 'node:timers/promises';
import { AlisioError } from '@alisio/core';
import type { Portal } from '../settings.ts';

/** A request that failed, and may work later. */
export class Unreachable extends Error {
  /** In milliseconds, where the server said. */
  readonly retryAfter: number;

  constructor(cause: string, retryAfter: number = 0) {
    super(cause);
    this.retryAfter = retryAfter;
  }
}

export interface Reply {
  readonly status: number;
  readonly headers: Headers;
  readonly body: AsyncIterable<Uint8Array>;
}

const ATTEMPTS = 5;
/** The first pause, as a share of the time-out. Each is twice the one before. */
const FIRST_PAUSE = 1 / 30;
const LONGEST_PAUSE = 5;

/** One request. It fails where the server stays silent for the time-out, however long the whole takes. */
export async function request<Result>(
  url: string,
  headers: Record<string, string>,
  { timeout }: Portal,
  stopping: AbortSignal,
  use: (reply: Reply) => Promise<Result>,
): Promise<Result> {
  const ended = new AbortController();
  const silence = setTimeout(() => ended.abort(), timeout);
  const asUnreachable = (error: unknown): never => {
    stopping.throwIfAborted();
    const { message, cause } = error as Error & { cause?: Error };
    throw new Unreachable(
      ended.signal.aborted ? `no answer for ${timeout / 1000} s` : cause?.message || message,
    );
  };
  try {
    const response = await fetch(url, { headers, signal: AbortSignal.any([ended.signal, stopping]) }).catch(
      asUnreachable,
    );
    const { status } = response;
    if (status >= 500 || [408, 429].includes(status))
      throw new Unreachable(
        `the server answered ${status}`,
        1000 * (Number(response.headers.get('retry-after')) || 0),
      );
    if (status >= 400 && status !== 416) throw new AlisioError('NOT_FOUND', `${url} answered ${status}.`);
    async function* body(): AsyncGenerator<Uint8Array> {
      try {
        for await (const part of (response.body ?? []) as AsyncIterable<Uint8Array>) {
          silence.refresh();
          yield part;
        }
      } catch (error) {
        asUnreachable(error);
      }
    }
    return await use({ status, headers: response.headers, body: body() });
  } finally {
    clearTimeout(silence);
    ended.abort();
  }
}

/** `progress` rises while the work gets somewhere. A failure after that does not count. */
export async function withRetries<Result>(
  url: string,
  { timeout }: Portal,
  stopping: AbortSignal,
  attempt: () => Promise<Result>,
  progress: () => number = () => 0,
): Promise<Result> {
  for (let failures = 0, furthest = progress(); ;) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error;
      failures = progress() > furthest ? 1 : failures + 1;
      furthest = Math.max(furthest, progress());
      if (failures >= ATTEMPTS) throw new Unreachable(`${url} failed ${ATTEMPTS} times: ${error.message}.`);
      const pause = Math.max(error.retryAfter, FIRST_PAUSE * timeout * 2 ** (failures - 1));
      await sleep(Math.min(pause, LONGEST_PAUSE * timeout), undefined, { signal: stopping });
    }
  }
}
