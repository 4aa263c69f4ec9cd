import { JSONParser } from '@streamparser/json';
import { type Cell, copied, type Row } from '../cells/cell.ts';
import { formatBytes, LIMITS } from '../limits.ts';
import { Fault } from '../source.ts';
import { listNames } from '../wording.ts';
import { asDamage, type Sheet } from './content.ts';
import { cellOf, fieldsOf, isObject, type JsonTable, tableIn, unnested } from './json-tables.ts';
import { startOf, type Text } from './text.ts';

type Records = () => AsyncIterable<readonly unknown[]> | Iterable<readonly unknown[]>;

const BATCH = 1000;

export function looksLikeJson(start: string): boolean {
  return /^\s*(\{|\[\s*[{["\]])/.test(start);
}

/** Python writes NaN where JSON has only null. */
function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return JSON.parse(text.replace(/(?<=[:,[]\s*)NaN(?=\s*[,}\]])/g, 'null'));
  }
}

async function* recordsOfLines(text: Text): AsyncGenerator<unknown[]> {
  let row = 0;
  for await (const piece of text.lines()) {
    yield piece
      .slice(0, -1)
      .split('\n')
      .flatMap((line) => {
        row++;
        try {
          return line.trim() === '' ? [] : [parse(line)];
        } catch {
          throw new Fault('this line is not JSON.', { row });
        }
      });
  }
}

async function* recordsOfList(text: Text): AsyncGenerator<unknown[]> {
  const records: unknown[] = [];
  const parser = new JSONParser({ paths: ['$.*'], keepStack: false });
  let withoutRecord = 0;
  parser.onValue = ({ value }): void => {
    records.push(value);
    withoutRecord = 0;
  };
  try {
    for await (const piece of text.pieces()) {
      if ((withoutRecord += piece.length) > LIMITS.rowBytes)
        throw new Fault(`a record is longer than the limit of ${formatBytes(LIMITS.rowBytes)}.`);
      parser.write(piece);
      yield records.splice(0);
    }
    if (!parser.isEnded) parser.end();
  } catch (error) {
    throw asDamage('JSON', error);
  }
}

/** Null where the text is longer than `limit`. */
async function wholeTable(text: Text, limit: number): Promise<ReturnType<typeof tableIn> | null> {
  const whole = await startOf(text.pieces(), limit);
  if (whole.length >= limit) return null;
  try {
    return tableIn(parse(whole));
  } catch (error) {
    throw asDamage('JSON', error);
  }
}

function* inBatches(records: readonly unknown[]): Generator<unknown[]> {
  for (let from = 0; from < records.length; from += BATCH) yield records.slice(from, from + BATCH);
}

/** A record may leave out what it lacks, so the names take a pass of their own. */
async function namesIn(records: Records): Promise<Map<string, number>> {
  const names = new Map<string, number>();
  for await (const batch of records()) {
    for (const record of batch.flatMap(unnested).filter(isObject))
      for (const [name] of fieldsOf(record)) if (!names.has(name)) names.set(copied(name), names.size);
    if (names.size > LIMITS.columns)
      throw new Fault(`it has more than the limit of ${LIMITS.columns} columns.`);
  }
  return names;
}

async function sheetOf(
  name: string,
  format: string,
  records: Records,
  above: JsonTable['above'] = [],
): Promise<Sheet> {
  const names = await namesIn(records);
  const cellsOf = (record: unknown): Cell[] => {
    if (!isObject(record)) return [record].flat().map(cellOf);
    const cells = new Array<Cell>(names.size).fill('');
    for (const [key, value] of fieldsOf(record)) cells[names.get(key) ?? 0] = cellOf(value);
    return cells;
  };
  return {
    name,
    format,
    async *rows(): AsyncGenerator<Row[]> {
      // Numbered so that the first record is row 1.
      const headers = [...above, [...names.keys()]];
      let row = -headers.length;
      const numbered = (record: unknown): Row => ({ row: ++row, cells: cellsOf(record) });
      yield headers.map(numbered);
      for await (const batch of records()) yield batch.flatMap(unnested).map(numbered);
    },
  };
}

function isRecord(line: string): boolean {
  try {
    const value = parse(line);
    return isObject(value)
      ? !Object.values(value).some(Array.isArray)
      : [value].flat().every((item) => !isObject(item) && !Array.isArray(item));
  } catch {
    return false;
  }
}

/** A list and JSON Lines are streamed. An object is read whole. */
export async function jsonSheet(name: string, text: Text): Promise<Sheet> {
  const start = (await startOf(text.pieces(), LIMITS.rowBytes)).trim();
  const [first, second = ''] = start.split(/\n\s*/, 2);
  if (isRecord(first) && second !== '') return sheetOf(name, 'JSON Lines', () => recordsOfLines(text));
  const isList = start.startsWith('[');
  const table = await wholeTable(text, isList ? LIMITS.inMemoryBytes / 8 : LIMITS.inMemoryBytes);
  if (table) {
    const warnings =
      table.others.length > 0 ? [`Only the longest table was read, and not ${listNames(table.others)}.`] : [];
    return { ...(await sheetOf(name, 'JSON', () => inBatches(table.records), table.above)), warnings };
  }
  if (isList) return sheetOf(name, 'JSON', () => recordsOfList(text));
  throw new Fault(
    `a JSON object can have ${formatBytes(LIMITS.inMemoryBytes)} at most. Write a list of records, or JSON Lines.`,
  );
}
