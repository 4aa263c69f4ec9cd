import { buffer } from 'node:stream/consumers';
import { formatTime, timeAt } from '@alisio/core';
import { parquetWriteBuffer } from 'hyparquet-writer';
import writeXlsxFile from 'write-excel-file/node';
import { ZipFile } from 'yazl';
import { readFile, withReading } from '../dist/index.js';

const fileOf = (content) => ({ name: 'farm.csv', bytes: Buffer.from(content) });

export const read = (content, options = {}, target = undefined) =>
  readFile(fileOf(content), options, target && [target]);

export const understandingOf = (content, options = {}) =>
  withReading(fileOf(content), options, ({ understanding }) => understanding);

export const pairsOf = (series) =>
  [...series.values].flatMap((value, index) =>
    Number.isNaN(value) ? [] : [[formatTime(timeAt(series, index), series), value]],
  );

/** The times and values of the first column. */
export const pairs = async (content, options, target) =>
  pairsOf((await read(content, options, target)).columns[0].series);

/** Every series' values, by "farm: column" or by column. */
export async function valuesOf(content, options, target) {
  const { columns } = await read(content, options, target);
  return Object.fromEntries(
    columns.map(({ site, name, series }) => [site ? `${site.name}: ${name}` : name, [...series.values]]),
  );
}

export function zip(files) {
  const archive = new ZipFile();
  for (const [name, content] of Object.entries(files))
    archive.addBuffer(Buffer.from(content), name, { mtime: new Date(2024, 0) });
  archive.end();
  return buffer(archive.outputStream);
}

/** From sheets by name, each a list of rows. */
export function xlsx(sheets) {
  const cellOf = (value) =>
    value instanceof Date ? { value, type: Date, format: 'dd/mm/yyyy hh:mm' } : value === '' ? null : value;
  return writeXlsxFile(
    Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rows.map((row) => row.map(cellOf)) })),
  ).toBuffer();
}

export function parquet([header, ...rows], options = {}) {
  const columnData = header.map((name, column) => {
    const data = rows.map((row) => (row[column] === '' ? null : row[column]));
    const sample = data.find((value) => value !== null);
    return {
      name,
      data,
      type: sample instanceof Date ? 'TIMESTAMP' : typeof sample === 'string' ? 'STRING' : 'DOUBLE',
    };
  });
  return Buffer.from(parquetWriteBuffer({ columnData, ...options }));
}
