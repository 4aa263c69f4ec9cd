import { endianness } from 'node:os';
import { indexAt, isKnown, type Series, timeAt } from '@alisio/core';

export interface StoredChunk {
  readonly start: Date;
  readonly end: Date;
  readonly values: Uint8Array<ArrayBuffer>;
}

/** 32 kB: few rows per series, and little to read beyond a window. */
const CHUNK_LENGTH = 4096;

function swapIfBigEndian(buffer: ArrayBuffer): void {
  if (endianness() === 'BE') Buffer.from(buffer).swap64();
}

/** Little-endian on any machine. */
export function toBytes(values: Float64Array | readonly number[]): Uint8Array<ArrayBuffer> {
  const { buffer } = new Float64Array(values);
  swapIfBigEndian(buffer);
  return new Uint8Array(buffer);
}

export function fromBytes(bytes: Uint8Array): Float64Array {
  const { buffer } = new Uint8Array(bytes);
  swapIfBigEndian(buffer);
  return new Float64Array(buffer);
}

/** Stretches without any value get no chunk. */
export function toChunks(series: Series): StoredChunk[] {
  const chunks: StoredChunk[] = [];
  for (let from = 0; from < series.values.length; from += CHUNK_LENGTH) {
    const values = series.values.subarray(from, from + CHUNK_LENGTH);
    if (!values.some(isKnown)) continue;
    chunks.push({
      start: new Date(timeAt(series, from)),
      end: new Date(timeAt(series, from + values.length)),
      values: toBytes(values),
    });
  }
  return chunks;
}

/** Writes a chunk's known values over those of a window. */
export function overlay(window: Series, chunk: StoredChunk): void {
  const values = fromBytes(chunk.values);
  const offset = indexAt(window, chunk.start.getTime());
  const last = Math.min(values.length, window.values.length - offset);
  for (let index = Math.max(0, -offset); index < last; index++) {
    if (isKnown(values[index])) window.values[offset + index] = values[index];
  }
}
