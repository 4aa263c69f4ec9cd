import { fileError } from './source.ts';

const MB = 2 ** 20;
const GB = 2 ** 30;

export const LIMITS = {
  fileBytes: 4 * GB,
  unpackedBytes: 8 * GB,
  /** Real tables shrink 5 to 50 times. Any archive may unpack to `freelyUnpackedBytes`. */
  packingRatio: 200,
  freelyUnpackedBytes: 256 * MB,
  /** For what cannot be streamed: a JSON object, a workbook's texts, one group of rows in Parquet. */
  inMemoryBytes: 256 * MB,
  inMemoryCells: 50_000_000,
  rowBytes: 4 * MB,
  columns: 10_000,
  sheets: 5000,
  series: 100_000,
  /** From a series' first time to its last. */
  steps: 20_000_000,
  /** Far above any measurement, and low enough that sums of squares stay finite. */
  magnitude: 1e15,
} as const;

export function formatBytes(bytes: number): string {
  return bytes >= GB ? `${+(bytes / GB).toFixed(1)} GB` : `${Math.round(bytes / MB)} MB`;
}

export function checkFileSize(name: string, bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw fileError(name, `the file is larger than the limit of ${formatBytes(LIMITS.fileBytes)}.`);
}
