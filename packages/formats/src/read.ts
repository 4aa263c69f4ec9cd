import { checkTimeZone, HOUR, isKnown, missingValues, quote, type Series, timeAt } from '@alisio/core';
import { type Column, findValueColumns, listColumns, selectColumn, type ValueColumn } from './columns.ts';
import { decode } from './decode.ts';
import {
  type Cell,
  doubtfulThousands,
  findDecimalMark,
  isMissing,
  MISSING_CODES,
  parseNumber,
} from './numbers.ts';
import {
  checkFileSize,
  type DecimalMark,
  Fault,
  fileError,
  type ReadOptions,
  type SourceFile,
} from './source.ts';
import { findTable, type Table } from './table.ts';
import { findTimeline, stampText, type Timeline } from './timeline.ts';

export interface ReadColumn extends Column {
  readonly series: Series;
}

export interface Reading {
  /** In the order asked for, or the file's. All share one grid. */
  readonly columns: readonly ReadColumn[];
  readonly warnings: readonly string[];
}

/** Names the columns to read, given those that the file has. */
export type ColumnChoice = (available: readonly Column[]) => readonly string[];

/** Times × columns, counting the times that have no row. */
const MAX_VALUES = 50_000_000;
/** Far above any measurement, and low enough that sums of squares stay finite. */
const MAX_MAGNITUDE = 1e15;

function* cellsOf({ rows }: Table, columns: readonly ValueColumn[]): Generator<Cell> {
  for (const { row, cells } of rows) for (const { index } of columns) yield { row, text: cells[index] ?? '' };
}

function readValues(
  table: Table,
  timeline: Timeline,
  { column, index }: ValueColumn,
  mark: DecimalMark,
  warnings: string[],
): Float64Array {
  const values = missingValues(timeline.length);
  const where = `in column ${quote(column.header)}`;
  const codes = new Set<number>();
  table.rows.forEach(({ row, cells }, rowIndex) => {
    const text = cells[index] ?? '';
    if (isMissing(text)) return;
    const value = parseNumber(text, mark);
    const position = timeline.positions[rowIndex];
    if (!isKnown(value))
      throw new Fault(`${quote(text)} ${where} is not a number with a decimal ${mark}.`, row);
    if (Math.abs(value) > MAX_MAGNITUDE)
      throw new Fault(`${quote(text)} ${where} is too large to be a measurement.`, row);
    if (MISSING_CODES.includes(value)) {
      codes.add(value);
    } else if (Number.isNaN(position)) {
      // ONS fills the hour that daylight saving skips with zeros. Any other value means the zone is wrong.
      if (value === 0) return;
      throw new Fault(
        `${quote(stampText(table, rowIndex))} has a value, but clocks in ${timeline.grid.timeZone} skipped that time. ` +
          'If the stamps ignore daylight saving, set a fixed time zone, such as Etc/GMT+3 for UTC−3.',
        row,
      );
    } else if (isKnown(values[position]) && values[position] !== value) {
      const earlier = table.rows[timeline.positions.indexOf(position)].row;
      throw new Fault(
        `${quote(stampText(table, rowIndex))} repeats row ${earlier} with another value ${where}. ` +
          'Keep one row per time and one column per farm, or set the time zone if clocks went back then.',
        row,
      );
    } else {
      values[position] = value;
    }
  });
  if (codes.size > 0) warnings.push(`${[...codes].join(' and ')} ${where} was read as missing.`);
  return values;
}

function inStandardUnit(values: Float64Array, { grid }: Timeline, { sourceUnit }: ValueColumn): Float64Array {
  if (!sourceUnit) return values;
  const hoursOf = (index: number): number =>
    sourceUnit.perInterval ? (timeAt(grid, index + 1) - timeAt(grid, index)) / HOUR : 1;
  return values.map((value, index) => (value * sourceUnit.factor) / hoursOf(index));
}

function read(bytes: Uint8Array, options: ReadOptions, choose?: ColumnChoice): Reading {
  const warnings: string[] = [];
  const table = findTable(decode(bytes, warnings), warnings);
  const timeline = findTimeline(table, options, warnings);
  const available = findValueColumns(table);
  const names = choose?.(available.map(({ column }) => column));
  const chosen = names?.map((name) => selectColumn(available, name)) ?? available;
  if (timeline.length * chosen.length > MAX_VALUES) {
    throw new Fault(
      `its times span ${timeline.length} steps in ${chosen.length} columns, past the limit of ${MAX_VALUES} values. Is a year mistyped?`,
    );
  }
  const mark = options.decimalMark ?? findDecimalMark(cellsOf(table, available), table.separator);
  const columns = chosen.map((entry) => ({
    ...entry.column,
    series: {
      ...timeline.grid,
      values: inStandardUnit(readValues(table, timeline, entry, mark, warnings), timeline, entry),
    },
  }));

  for (const entry of options.decimalMark ? [] : chosen) {
    const cell = doubtfulThousands(cellsOf(table, [entry]), mark);
    if (cell)
      warnings.push(
        `${quote(cell.text)} in column ${quote(entry.column.header)} was read as ${parseNumber(cell.text, mark)}, since other columns have a decimal ${mark}. If that is wrong, set the decimal mark (--decimal-mark).`,
      );
  }
  const skipped = timeline.positions.filter(Number.isNaN).length;
  if (skipped > 0) warnings.push(`Left out ${skipped} rows of zeros at times that the clocks skipped.`);
  const unitless = columns.filter(({ unit }) => unit === null);
  if (unitless.length > 0)
    warnings.push(`No known unit is stated for ${listColumns(unitless)}. The values are left as they are.`);
  return { columns, warnings };
}

function namingFile<Result>({ name, bytes }: SourceFile, work: () => Result): Result {
  checkFileSize(name, bytes.length);
  try {
    return work();
  } catch (error) {
    throw error instanceof Fault ? fileError(name, error.message, error.row) : error;
  }
}

/** Reads delimited text with one row per time. Without a choice, it reads every column of numbers. */
export function readFile(file: SourceFile, options: ReadOptions = {}, choose?: ColumnChoice): Reading {
  const timeZone = options.timeZone === undefined ? undefined : checkTimeZone(options.timeZone);
  return namingFile(file, () => read(file.bytes, { ...options, timeZone }, choose));
}

/** A file's columns of numbers, or those of them that are named, without reading times or values. */
export function readColumns(
  file: SourceFile,
  names: readonly string[] = [],
): { all: Column[]; named: Column[] } {
  return namingFile(file, () => {
    const available = findValueColumns(findTable(decode(file.bytes, []), []));
    return {
      all: available.map(({ column }) => column),
      named: names.map((name) => selectColumn(available, name).column),
    };
  });
}
