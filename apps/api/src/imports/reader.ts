import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { AlisioError } from '@alisio/core';
import {
  fileError,
  type readColumns,
  type Reading,
  type ReadOptions,
  type SourceFile,
} from '@alisio/formats';
import type { ReaderReply, ReaderRequest } from './reader-thread.ts';

export type FileColumns = ReturnType<typeof readColumns>;

// Parsing a large file takes seconds, in which the server must go on answering.
async function inThread<Result>(request: ReaderRequest): Promise<Result> {
  const thread = new Worker(new URL('./reader-thread.js', import.meta.url), {
    workerData: request,
    resourceLimits: { maxOldGenerationSizeMb: 3072 },
  });
  const [reply] = (await once(thread, 'message').catch((error: unknown) => {
    const outOfMemory = (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY';
    throw outOfMemory
      ? fileError(request.file.name, 'it has too many cells to read at once. Split it by year.')
      : error;
  })) as [ReaderReply<Result>];
  if ('result' in reply) return reply.result;
  throw new AlisioError(reply.code, reply.message);
}

export function columnsOf(file: SourceFile, names: readonly string[] = []): Promise<FileColumns> {
  return inThread({ want: 'columns', file, names });
}

export function valuesOf(file: SourceFile, names: readonly string[], options: ReadOptions): Promise<Reading> {
  return inThread({ want: 'values', file, names, options });
}
