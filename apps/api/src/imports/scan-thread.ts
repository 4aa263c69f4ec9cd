import { once } from 'node:events';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { AlisioError, type ErrorCode } from '@alisio/core';
import { type ReadOptions, type Scan, scanFile, type SourceFile } from '@alisio/formats';

export interface ScanRequest {
  readonly file: SourceFile;
  readonly options: ReadOptions;
  readonly scratch: string;
}

export type ScanMessage =
  | { readonly progress: number }
  | { readonly scan: Scan }
  | { readonly code: ErrorCode; readonly message: string };

const send = (message: ScanMessage): void => parentPort?.postMessage(message);
const [{ file, options, scratch }] = (await once(parentPort as MessagePort, 'message')) as [ScanRequest];
try {
  send({ scan: await scanFile(file, options, scratch, (progress) => send({ progress })) });
} catch (error) {
  if (!(error instanceof AlisioError)) throw error;
  send({ code: error.code, message: error.message });
}
