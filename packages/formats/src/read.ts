import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Series } from '@alisio/core';
import { checkReadOptions, type ReadOptions } from './options.ts';
import { Reading } from './reading/reading.ts';
import type { Column } from './reading/tracks.ts';
import { scanFile } from './scan/scan.ts';
import { fileError, type SourceFile } from './source.ts';

/** Scans a file, lends its reading to `use`, and clears up. */
export async function withReading<Result>(
  file: SourceFile,
  given: ReadOptions,
  use: (reading: Reading) => Result | Promise<Result>,
): Promise<Result> {
  const options = checkReadOptions(given);
  const scratch = join(tmpdir(), `alisio-${randomUUID()}`);
  let reading: Reading | undefined;
  try {
    reading = new Reading(file.name, await scanFile(file, options, scratch), scratch, options);
    return await use(reading);
  } finally {
    reading?.close();
    await rm(scratch, { recursive: true, force: true });
  }
}

export interface ReadColumn extends Column {
  readonly series: Series;
}

/** Times × columns, counting the times that have no row. */
const MAX_VALUES_AT_ONCE = 100_000_000;

export function loadColumns(reading: Reading, columns: readonly Column[]): ReadColumn[] {
  let values = 0;
  return columns.map((column) => {
    const series = reading.seriesOf(column);
    if ((values += series.values.length) > MAX_VALUES_AT_ONCE)
      throw fileError(
        reading.name,
        `its series span more than the ${MAX_VALUES_AT_ONCE} values that are held at once. Read fewer columns.`,
      );
    return { ...column, series };
  });
}

/** Reads the columns with these names into memory; by default, every column of numbers. */
export function readFile(
  file: SourceFile,
  options: ReadOptions = {},
  names?: readonly string[],
): Promise<{ columns: ReadColumn[]; warnings: string[] }> {
  return withReading(file, options, (reading) => ({
    columns: loadColumns(reading, names?.flatMap((name) => reading.select(name)) ?? reading.columns),
    warnings: reading.warnings,
  }));
}
