import { indexAt, isKnown, type Series, timeAt } from '@alisio/core';

export interface StoredChunk {
  readonly start: Date;
  readonly end: Date;
  readonly values: Uint8Array<ArrayBuffer>;
}

/** 32 kB: few rows per series, and little to read beyond a window. */
const CHUNK_LENGTH = 4096;
const BYTES = Float64Array.BYTES_PER_ELEMENT;

/** Stretches without any value get no chunk. */
export function toChunks(series: Series): StoredChunk[] {
  const chunks: StoredChunk[] = [];
  for (let from = 0; from < series.values.length; from += CHUNK_LENGTH) {
    const values = series.values.subarray(from, from + CHUNK_LENGTH);
    if (!values.some(isKnown)) continue;
    const view = new DataView(new ArrayBuffer(values.length * BYTES));
    values.forEach((value, index) => view.setFloat64(index * BYTES, value, true));
    chunks.push({
      start: new Date(timeAt(series, from)),
      end: new Date(timeAt(series, from + values.length)),
      values: new Uint8Array(view.buffer),
    });
  }
  return chunks;
}

/** Writes a chunk's known values over those of a window. */
export function overlay(window: Series, chunk: StoredChunk): void {
  const view = new DataView(chunk.values.buffer, chunk.values.byteOffset, chunk.values.byteLength);
  const offset = indexAt(window, chunk.start.getTime());
  const last = Math.min(view.byteLength / BYTES, window.values.length - offset);
  for (let index = Math.max(0, -offset); index < last; index++) {
    const value = view.getFloat64(index * BYTES, true);
    if (isKnown(value)) window.values[offset + index] = value;
  }
}
