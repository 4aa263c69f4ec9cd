import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { stat } from 'node:fs/promises';

import { pipeline } from 'node:stream/promises';
import type { Row } from '../cells/cell.ts';
import { scratchPath } from '../scratch.ts';
import { Fault, type SourceFile } from '../source.ts';

/** Bytes that can be read from the start any number of times. */
export interface Content {
  stream(): AsyncIterable<Uint8Array>;
}

/** Bytes that can also be read anywhere, as ZIP and Parquet need. */
export interface Seekable extends Content {
  readonly size: number;
  /** Its path, or the bytes themselves. */
  readonly file: string | Uint8Array;
  stream(from?: number, to?: number): AsyncIterable<Uint8Array>;
}

/** One table's worth of a file: a text, a sheet of a workbook, or a member of an archive. */
export interface Sheet {
  /** Empty where the file can hold no other. */
  readonly name: string;
  readonly format: string;
  /** That of delimited text. */
  readonly separator?: string;
  readonly warnings?: readonly string[];
  rows(): AsyncIterable<Row[]>;
}

/** Small enough that the rows of one chunk die young. */
const CHUNK_BYTES = 2 ** 16;
const READ_BYTES = 2 ** 20;

export async function seekable(file: SourceFile, onRead?: (bytes: number) => void): Promise<Seekable> {
  const size = 'path' in file ? (await stat(file.path)).size : file.bytes.length;
  return {
    size,
    file: 'path' in file ? file.path : file.bytes,
    async *stream(from = 0, to = size): AsyncGenerator<Uint8Array> {
      if (!(from >= 0 && from < Math.min(to, size))) return;
      const parts: AsyncIterable<Uint8Array> | Uint8Array[] =
        'path' in file
          ? createReadStream(file.path, { start: from, end: to - 1, highWaterMark: READ_BYTES })
          : [file.bytes.subarray(from, to)];
      for await (const part of parts) {
        onRead?.(part.length);
        for (let at = 0; at < part.length; at += CHUNK_BYTES) yield part.subarray(at, at + CHUNK_BYTES);
      }
    },
  };
}

export async function makeSeekable(content: Content | Seekable, scratch: string): Promise<Seekable> {
  if ('size' in content) return content;
  const path = scratchPath(scratch, randomUUID());
  await pipeline(content.stream(), createWriteStream(path));
  return seekable({ name: path, path });
}

/** The first `length` bytes, or all if there are fewer. */
export async function headOf(content: Content, length: number): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const part of content.stream()) {
    parts.push(part);
    if ((size += part.length) >= length) break;
  }
  return Buffer.concat(parts, Math.min(size, length));
}

/** Whatever a library throws at damaged bytes becomes a fault of the file. A failure of the machine stays one. */
export function asDamage(what: string, error: unknown): Error {
  if (error instanceof Fault || (error as NodeJS.ErrnoException).syscall) return error as Error;
  const cause = (error as Error).message.replace(/\p{Cc}/gu, ' ').slice(0, 100);
  return new Fault(`this ${what} is damaged or cut short (${cause}).`);
}
