import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AlisioError, mean, type NamedSeries, type Series, sliceSeries } from '@alisio/core';
import { readFile, stemOf } from '@alisio/formats';
import { outputOf, peer } from './peers.ts';

const SHARED = process.env.ALISIO_SHARED_DIR ?? fileURLToPath(new URL('../../../shared', import.meta.url));

export function sharedPath(file: string): string {
  const path = join(SHARED, 'data', file);
  if (existsSync(path)) return path;
  throw new AlisioError(
    'SETUP',
    `Skipped: the real data is not there (${path}). Set ALISIO_SHARED_DIR to its folder.`,
  );
}

/** By default every column. */
export async function readColumns(path: string, names?: readonly string[]): Promise<NamedSeries[]> {
  return (await readFile({ name: path, path: resolve(process.env.INIT_CWD ?? '', path) }, {}, names)).columns;
}

/** A file's first column, named after the file. */
export async function readSeries(path: string): Promise<NamedSeries> {
  return { name: stemOf(path), series: (await readColumns(path))[0].series };
}

/** ONS's daily wind generation in the Northeast, South and North, since each has been large. */
export async function onsDaily(): Promise<NamedSeries[]> {
  const columns = await readColumns(sharedPath('raw/ons-subsystems-daily.csv'), [
    'Eólica_NE',
    'Eólica_S',
    'Eólica_N',
  ]);
  return columns.map(({ name, series }) => ({ name, series: latest(series, 8 * 365) }));
}

function latest(series: Series, count: number): Series {
  const { length } = series.values;
  return sliceSeries(series, length - count, length);
}

/** The models' settings were chosen on the other six stations. */
const STATIONS = ['VAL', 'KIL', 'BIR', 'CLA', 'CLO', 'MAL'];

/** Simulated: measured daily wind, scaled to a mean of 7.5 m/s and passed through a 100 MW farm's power curve. */
export async function irishFarms(): Promise<NamedSeries[]> {
  const file = { name: 'irish-wind.csv', bytes: Buffer.from(await outputOf(peer('irish-wind.R'))) };
  return (await readFile(file, {}, STATIONS)).columns.map(({ name, series }) => {
    const scale = 7.5 / mean(series.values);
    const values = series.values.map((speed) => 100 / (1 + Math.exp((8.3 - scale * speed) / 1.6)));
    return { name, series: latest({ ...series, values }, 8 * 365) };
  });
}
