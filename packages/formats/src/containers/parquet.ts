import { DAY } from '@alisio/core';
import type { AsyncBuffer, FileMetaData, SchemaElement } from 'hyparquet';
import { type Cell, rememberingLast, type Row } from '../cells/cell.ts';
import { formatWallTime } from '../cells/stamps.ts';
import { LIMITS } from '../limits.ts';
import { Fault } from '../source.ts';
import type { Unpacking } from './archives.ts';
import { asDamage, type Seekable, type Sheet, sliceOf } from './content.ts';

const BATCH_CELLS = 20_000;

// Times stay numbers until their row is read: a million Dates would take ten times the memory.
const parsers = {
  timestampFromMilliseconds: (time: bigint): number => Number(time),
  timestampFromMicroseconds: (time: bigint): number => Number(time / 1000n),
  timestampFromNanoseconds: (time: bigint): number => Number(time / 1_000_000n),
  dateFromDays: (days: number): number => days * DAY,
};

/** The shortest decimal that a 32-bit float stands for: 7.1, not 7.099999904632568. */
function widened(value: number): number {
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === value ? short : Number(value.toPrecision(9));
}

function converterOf({
  type,
  converted_type: legacy,
  logical_type: logical,
}: SchemaElement): (value: number) => Cell {
  const isTimestamp = logical?.type === 'TIMESTAMP' || (legacy?.startsWith('TIMESTAMP') ?? false);
  if (logical?.type === 'TIMESTAMP' ? logical.isAdjustedToUTC : isTimestamp)
    return rememberingLast((time) => `${formatWallTime(time).padEnd(16, ' 00:00')}Z`);
  if (isTimestamp || type === 'INT96' || legacy === 'DATE' || logical?.type === 'DATE')
    return rememberingLast(formatWallTime);
  return type === 'FLOAT' ? widened : (value) => value;
}

function cellOf(value: unknown, convert: (value: number) => Cell): Cell {
  if (typeof value === 'string') return value;
  if (typeof value === 'bigint' || typeof value === 'boolean') return Number(value);
  return typeof value === 'number' && !Number.isNaN(value) ? convert(value) : '';
}

function checkSize({ row_groups: groups }: FileMetaData, unpacking: Unpacking): void {
  for (const { num_rows: rows, columns } of groups) {
    if (Number(rows) * columns.length > LIMITS.inMemoryCells)
      throw new Fault(
        `a row group has more than the limit of ${LIMITS.inMemoryCells} cells. Write smaller groups.`,
      );
    for (const { meta_data: column } of columns) unpacking.add(Number(column?.total_uncompressed_size ?? 0));
  }
}

async function* rowsOf(file: AsyncBuffer, metadata: FileMetaData): AsyncGenerator<Row[]> {
  const [{ parquetScan, parquetSchema }, { compressors }] = await Promise.all([
    import('hyparquet'),
    import('hyparquet-compressors'),
  ]);
  const fields = parquetSchema(metadata).children.flatMap(({ element, children }) =>
    children.length ? [] : [element],
  );
  const converters = fields.map(converterOf);
  // pandas stores an index without a name under this one.
  yield [{ row: 1, cells: fields.map(({ name }) => name.replace(/^__index_level_\d+__$/, '')) }];
  const scan = await parquetScan({ file, metadata, compressors, parsers });
  const batchRows = Math.ceil(BATCH_CELLS / fields.length);
  for (const { rowStart, rowEnd } of scan.ranges) {
    const length = rowEnd - rowStart;
    const columns: ArrayLike<unknown>[] = [];
    for (const { name } of fields) columns.push(await scan.readColumn({ column: name, rowStart, rowEnd }));
    if (columns.some((column) => column.length !== length)) throw new Error('a column lacks rows');
    for (let from = 0; from < length; from += batchRows) {
      yield Array.from({ length: Math.min(batchRows, length - from) }, (_, offset) => ({
        row: rowStart + from + offset + 2,
        cells: columns.map((column, index) => cellOf(column[from + offset], converters[index])),
      }));
    }
  }
}

export async function parquetSheet(name: string, content: Seekable, unpacking: Unpacking): Promise<Sheet> {
  const file: AsyncBuffer = {
    byteLength: content.size,
    slice: async (from, to) => new Uint8Array(await sliceOf(content, from, to)).buffer,
  };
  let metadata: FileMetaData;
  try {
    metadata = await (await import('hyparquet')).parquetMetadataAsync(file);
    checkSize(metadata, unpacking);
  } catch (error) {
    throw asDamage('Parquet file', error);
  }
  return {
    name,
    format: 'Parquet',
    async *rows(): AsyncGenerator<Row[]> {
      try {
        yield* rowsOf(file, metadata);
      } catch (error) {
        throw asDamage('Parquet file', error);
      }
    },
  };
}
