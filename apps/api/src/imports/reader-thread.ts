import { parentPort, workerData } from 'node:worker_threads';
import { AlisioError, type ErrorCode } from '@alisio/core';
import { readColumns, readFile, type ReadOptions, type SourceFile } from '@alisio/formats';

export type ReaderRequest =
  | { readonly want: 'columns'; readonly file: SourceFile; readonly names: readonly string[] }
  | {
      readonly want: 'values';
      readonly file: SourceFile;
      readonly names: readonly string[];
      readonly options: ReadOptions;
    };

export type ReaderReply<Result> =
  { readonly result: Result } | { readonly code: ErrorCode; readonly message: string };

function answer(request: ReaderRequest): ReaderReply<unknown> {
  try {
    const { file, names } = request;
    return {
      result:
        request.want === 'columns' ? readColumns(file, names) : readFile(file, request.options, () => names),
    };
  } catch (error) {
    if (!(error instanceof AlisioError)) throw error;
    return { code: error.code, message: error.message };
  }
}

parentPort?.postMessage(answer(workerData as ReaderRequest));
