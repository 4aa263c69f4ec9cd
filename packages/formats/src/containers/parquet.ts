import { type ChildProcess, fork } from 'node:child_process';
import type { SchemaElement } from 'hyparquet';
import { type Cell, rememberingLast, type Row, textOf } from '../cells/cell.ts';
import { formatWallTime } from '../cells/stamps.ts';
import { LIMITS } from '../limits.ts';
import { Fault } from '../source.ts';
import type { Unpacking } from './archives.ts';
import { asDamage, type Seekable, type Sheet } from './content.ts';
import type { Decoded, Outline, Question } from './parquet-decoder.ts';

const BATCH_CELLS = 20_000;
/** In milliseconds: many times what a sound row group takes. */
const PATIENCE = { atLeast: 5000, perColumn: 20, perCell: 0.01 };
const DECODER = new URL('../../dist/containers/parquet-decoder.js', import.meta.url);

/** Starting one takes longer than a small file does. */
const idleDecoders: ChildProcess[] = [];

/** A damaged page can make the decoder loop, or fail in a way that ends its process, so it has one of its own. */
function ask<Answer>(question: Question): Promise<Answer> {
  const idle = idleDecoders.pop();
  const decoder = idle?.connected
    ? idle
    : fork(DECODER, {
        execArgv: [],
        serialization: 'advanced',
        stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      });
  // The timer keeps this process alive while an answer is due.
  decoder.unref();
  decoder.channel?.unref();
  const { columns = [], rowStart = 0, rowEnd = 0 } = question.part ?? {};
  const patience =
    PATIENCE.atLeast + columns.length * (PATIENCE.perColumn + PATIENCE.perCell * (rowEnd - rowStart));
  let timer: NodeJS.Timeout | undefined;
  return new Promise<Answer>((resolve, reject) => {
    const fail = (cause: string): void => reject(asDamage('Parquet file', new Error(cause)));
    timer = setTimeout(() => {
      decoder.kill('SIGKILL');
      fail('a page has no end');
    }, patience);
    decoder.removeAllListeners('exit').removeAllListeners('error');
    decoder.on('error', reject).once('exit', () => fail('a page has no end'));
    decoder.once('message', (answer) => {
      idleDecoders.push(decoder);
      if (typeof answer === 'string') fail(answer);
      else resolve(answer as Answer);
    });
    decoder.send(question);
  }).finally(() => clearTimeout(timer));
}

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

function* rowsOfGroup(
  columns: readonly Decoded[],
  fields: readonly SchemaElement[],
  rowStart: number,
): Generator<Row[]> {
  const readers = columns.map(({ values, texts }, index) => {
    const convert = texts ? (position: number): Cell => texts[position] : converterOf(fields[index]);
    return (row: number): Cell => (Number.isNaN(values[row]) ? '' : convert(values[row]));
  });
  const length = columns.at(0)?.values.length ?? 0;
  const batchRows = Math.ceil(BATCH_CELLS / columns.length);
  for (let from = 0; from < length; from += batchRows) {
    const rows: Row[] = [];
    for (let row = from; row < Math.min(length, from + batchRows); row++)
      rows.push({ row: rowStart + row + 2, cells: readers.map((read) => read(row)) });
    yield rows;
  }
}

export async function parquetSheet(name: string, { file }: Seekable, unpacking: Unpacking): Promise<Sheet> {
  const { fields, groups } = await ask<Outline>({ file });
  for (const { rowStart, rowEnd, bytes } of groups) {
    if (!(rowEnd >= rowStart && (rowEnd - rowStart) * fields.length <= LIMITS.inMemoryCells))
      throw new Fault(
        `a row group has more than the limit of ${LIMITS.inMemoryCells} cells, or is damaged. Write smaller groups.`,
      );
    unpacking.add(bytes);
  }
  // The first group is looked at more than once.
  let kept: { rowStart: number; columns: Decoded[] } | undefined;
  return {
    name,
    format: 'Parquet',
    async *rows(): AsyncGenerator<Row[]> {
      // pandas stores an index without a name under this one.
      yield [
        { row: 1, cells: fields.map((field) => textOf(field.name).replace(/^__index_level_\d+__$/, '')) },
      ];
      for (const { rowStart, rowEnd } of groups.filter((group) => group.rowEnd > group.rowStart)) {
        if (kept?.rowStart !== rowStart) {
          kept = undefined;
          const part = { columns: fields.map((field) => field.name), rowStart, rowEnd };
          kept = { rowStart, columns: await ask<Decoded[]>({ file, part }) };
        }
        yield* rowsOfGroup(kept.columns, fields, rowStart);
      }
    },
  };
}
