import { quote } from '@alisio/core';
import { CsvError, parse } from 'csv-parse/sync';
import { isMissing, looksLikeNumber } from './numbers.ts';
import { Fault } from './source.ts';
import { parseClock, parseStamp } from './stamps.ts';
import { unitNamed } from './units.ts';

export interface Row {
  /** The line on which it starts, from 1. */
  readonly row: number;
  readonly cells: readonly string[];
}

/** The part of a file that is a table: one dated row per time, under a header. */
export interface Table {
  readonly separator: string;
  readonly header: readonly string[];
  /** Rows between the header and the data, where units often stand. */
  readonly subheaders: readonly Row[];
  readonly rows: readonly Row[];
  /** The date's column, then the time of day's where it has one of its own. */
  readonly timeColumns: readonly number[];
}

const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE_ROWS = 200;
const MAX_COLUMNS = 2000;
const TOTAL = /total|^(sum|soma|mean|m[eé]dia|average|m[aá]x|m[ií]n)/i;
const TIME_HEADER = /time|date|data|dia|fecha|hora|instante|week|semana/i;
const CLOCK_HEADER = /^(hora|hor[aá]rio|hour|time|hr)\b/i;

function tidy(cell: string): string {
  return /^[\w.,:/-]*$/.test(cell)
    ? cell
    : cell
        .replace(/\s+/g, ' ')
        .replace(/[\u200b\ufeff]/g, '')
        .replaceAll('−', '-')
        .trim()
        .normalize();
}

function split(text: string, delimiter: string, limit?: number): Row[] {
  const rows: Row[] = [];
  let row = 1;
  const keep = (record: string[]): null => {
    if (record.length > MAX_COLUMNS)
      throw new Fault(`it has more than the limit of ${MAX_COLUMNS} columns.`, row);
    const cells = record.map(tidy);
    // "#REF!" is a broken cell, and "#time,power" a header.
    const isComment = cells[0].startsWith('#') && (cells.length === 1 || /^#+ /.test(cells[0]));
    if (cells.some((cell) => cell !== '') && !isComment) rows.push({ row, cells });
    row += record.reduce(
      (lines, cell) => (cell.includes('\n') ? lines + cell.split('\n').length - 1 : lines),
      1,
    );
    return null;
  };
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== '\t',
      on_record: keep,
      to: limit,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // A sample may be split by the wrong separator, or end inside quotes.
    if (limit === undefined) throw new Fault('a quotation mark opens here and is not closed properly.', row);
  }
  return rows;
}

/** The first column in which at least half as many rows have a date as in any other. */
function findDateColumn(sample: readonly Row[]): { column: number; dated: Row[] } {
  const width = Math.max(0, ...sample.map(({ cells }) => cells.length));
  const byColumn = Array.from({ length: width }, (_, column) =>
    sample.filter(({ cells }) => cells.length > 1 && parseStamp(cells[column] ?? '')),
  );
  const most = Math.max(0, ...byColumn.map((dated) => dated.length));
  const column = byColumn.findIndex((dated) => 2 * dated.length > most);
  return { column, dated: byColumn[column] ?? [] };
}

function commonWidth(rows: readonly Row[]): number {
  return rows.map(({ cells }) => cells.length).sort((a, b) => a - b)[Math.floor((rows.length - 1) / 2)];
}

/** How much a cell looks like a column's name: units and numbered columns less than words, values not at all. */
function labelWeight(cell: string): number {
  if (isMissing(cell) || parseStamp(cell)) return 0;
  if (/^\d+$/.test(cell) || /^[([].*[)\]]$|^[°%].?$/.test(cell) || unitNamed(cell)) return 0.5;
  return looksLikeNumber(cell) ? 0 : 1;
}

/** Of the rows just above the data, the one with the most distinct names; the lowest where they tie. */
function findHeader(above: readonly Row[], dateColumn: number, width: number): Row | undefined {
  const weightOf = (cells: readonly string[]): number =>
    [...new Set(cells.slice(0, width))].reduce((total, cell) => total + labelWeight(cell), 0);
  const merit = ({ cells }: Row): number =>
    weightOf(cells) + Number(TIME_HEADER.test(cells[dateColumn] ?? ''));
  return (
    above
      .slice(-3)
      // A broken date starts a row of data, and "Site:" a line about the file.
      .filter(
        ({ cells }) =>
          !/^\d+[-/.]\d|[:=]$/.test(cells[dateColumn] ?? '') && weightOf(cells.toSpliced(dateColumn, 1)) > 0,
      )
      .sort((a, b) => merit(a) - merit(b))
      .at(-1)
  );
}

function hasOwnClock(header: readonly string[], dated: readonly Row[], column: number): boolean {
  const clocks = dated.map(({ cells }) => cells[column + 1] ?? '');
  const mostly = (test: (cell: string) => boolean): boolean => 2 * clocks.filter(test).length > clocks.length;
  return (
    dated.every(({ cells }) => parseStamp(cells[column])?.clock === 0) &&
    mostly((cell) => parseClock(cell) !== null) &&
    // Any one sign alone also fits a duration, such as hours of downtime per day.
    [
      CLOCK_HEADER.test(header[column + 1] ?? ''),
      mostly((cell) => cell.includes(':')),
      new Set(dated.map(({ cells }) => cells[column])).size < dated.length,
    ].filter(Boolean).length >= 2
  );
}

/** A total, a note or a row of units. A row with numbers beside any other text is data with a bad date. */
function isAside({ cells }: Row, dateColumn: number): boolean {
  const date = cells[dateColumn] ?? '';
  if (parseStamp(date) || /^\d/.test(date)) return false;
  return date === '' || TOTAL.test(date) || !cells.some(looksLikeNumber);
}

/** Joined exports repeat their header. One that differs may have other units or another order. */
function isHeaderAgain({ row, cells }: Row, header: readonly string[], dateColumn: number): boolean {
  if (header[dateColumn] === '' || cells[dateColumn] !== header[dateColumn]) return false;
  if (header.every((name, column) => name === (cells[column] ?? ''))) return true;
  throw new Fault('a second header differs from the first. Import each part as a file of its own.', row);
}

function dataRows(
  below: readonly Row[],
  header: readonly string[],
  dateColumn: number,
  warnings: string[],
): Row[] {
  const end = below.findLastIndex((row) => !isAside(row, dateColumn)) + 1;
  if (end < below.length) warnings.push(`Rows from ${below[end].row} on have no date and were left out.`);
  return below.slice(0, end).filter((row) => !isHeaderAgain(row, header, dateColumn));
}

function checkWidths(rows: readonly Row[], width: number, usual: number): void {
  for (const { row, cells } of rows) {
    const extra = cells.slice(width).find((cell) => cell !== '');
    if (extra !== undefined) {
      throw new Fault(
        `${quote(extra)} stands beyond the header's ${width} columns. Is a separator also used inside a value?`,
        row,
      );
    }
    // Some programs drop trailing empty cells, but a lone short row has lost a cell somewhere.
    if (cells.length < Math.min(width, usual) && width > 2 && cells.length > 1) {
      throw new Fault(
        `it has ${cells.length} cells where the other rows have ${usual}. Is the file cut short?`,
        row,
      );
    }
  }
}

export function findTable(text: string, warnings: string[]): Table {
  const [best] = SEPARATORS.map((separator) => ({
    separator,
    ...findDateColumn(split(text.slice(0, 2 ** 22), separator, SAMPLE_ROWS)),
  })).sort((a, b) => b.dated.length - a.dated.length);
  const { separator, column, dated } = best;
  if (dated.length === 0) {
    throw new Fault(
      'no row has a date and a value. Expected a header, then rows such as "2024-04-27 13:00,41.5" or "27/04/2024 13:00;41,5". ' +
        "Write a date that is split over columns, or is a spreadsheet's serial number, in one of those forms.",
    );
  }
  const width = commonWidth(dated);
  const all = split(text, separator);
  const firstDated =
    dated.find(
      ({ cells }) => cells.length >= width && cells.some((cell) => looksLikeNumber(cell) || isMissing(cell)),
    ) ?? dated[0];
  const headerRow = findHeader(
    all.filter(({ row }) => row < firstDated.row),
    column,
    width,
  );
  const below = all.filter(({ row }) => row > (headerRow?.row ?? firstDated.row - 1));
  const start = below.findIndex((row) => !isAside(row, column));
  const header = headerRow?.cells ?? Array.from({ length: width }, () => '');
  const timeColumns = hasOwnClock(header, dated, column) ? [column, column + 1] : [column];
  if (!headerRow && width > timeColumns.length + 1) {
    throw new Fault(
      `the ${width} columns have no header. Add a first row that names them, with one row per time.`,
      firstDated.row,
    );
  }
  const subheaders = below.slice(0, start);
  const undated = subheaders.find(({ cells }) => cells.some(looksLikeNumber));
  if (undated) warnings.push(`Row ${undated.row} has no date and was left out.`);
  const rows = dataRows(below.slice(start), header, column, warnings);
  checkWidths(rows, header.length, width);
  if (firstDated.cells.filter((cell) => /\D/.test(cell) && parseStamp(cell)).length > 1) {
    warnings.push(
      `Several columns hold dates. The times were taken from the first, ${quote(header[column])}.`,
    );
  }
  return { separator, header, subheaders, rows, timeColumns };
}
