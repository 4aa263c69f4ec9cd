import { indexAt, isKnown, type Series, timeAt } from '@alisio/core';

export interface StoredChunk {
  readonly start: Date;
  readonly end: Date;
  readonly values: Uint8Array<ArrayBuffer>;
}

/** 32 kB: few rows per series, and little to read beyond a window. */
const CHUNK_LENGTH = 4096;
const BYTES = Float64Array.BYTES_PER_ELEMENT;

/** Little-endian on any machine. */
export function toBytes(values: Float64Array | readonly number[]): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(values.length * BYTES));
  values.forEach((value: number, index: number) => view.setFloat64(index * BYTES, value, true));
  return new Uint8Array(view.buffer);
}

export function fromBytes({ buffer, byteOffset, byteLength }: Uint8Array): Float64Array {
  const view = new DataView(buffer, byteOffset, byteLength);
  const values = new Float64Array(byteLength / BYTES);
  for (let index = 0; index < values.length; index++) values[index] = view.getFloat64(index * BYTES, true);
  return values;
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
