import type { Row } from '../cells/cell.ts';
import { isMissing, looksLikeNumber } from '../cells/numbers.ts';
import { parseStamp } from '../cells/stamps.ts';
import { unitNamed } from '../cells/units.ts';
import { TIME_HEADER, type TimeColumns } from './time-columns.ts';

/** What stands above a table's data. */
export interface Heading {
  /** Titles, and facts about the file. */
  readonly preamble: readonly string[][];
  /** As wide as the table; all empty where there is no header. */
  readonly header: readonly string[];
  /** Rows between the header and the data, where units often stand. */
  readonly subheaders: readonly string[][];
  /** The row at which the data starts. */
  readonly firstRow: number;
}

const TOTAL = /total|^(sum|soma|mean|m[eé]dia|average|avg|m[aá]x|m[ií]n|desvio|std|count)/i;

export function isTotal(text: string): boolean {
  return TOTAL.test(text);
}

/** "#REF!" is a broken cell, and "#time,power" a header. */
export function isComment(cells: readonly string[]): boolean {
  return /^(#|\/\/)/.test(cells[0]) && (cells.length === 1 || /^(#+|\/\/) /.test(cells[0]));
}

/** A total, a note or a row of units. A row with numbers beside any other text is data with a bad date. */
export function isAside(cells: readonly string[], dateColumn: number): boolean {
  const date = cells[dateColumn] ?? '';
  if (!cells.some(looksLikeNumber)) return !/^\d+[-/.]\d/.test(date);
  return date === '' || isTotal(date);
}

/** How much a cell looks like a column's name: units and numbered columns less than words, values not at all. */
function labelWeight(cell: string): number {
  if (isMissing(cell) || parseStamp(cell)) return 0;
  if (/^\d+$/.test(cell) || /^[([].*[)\]]$|^[°%].?$/.test(cell) || unitNamed(cell)) return 0.5;
  return looksLikeNumber(cell) ? 0 : 1;
}

/** Of the rows just above the data, the one with the most distinct names; the lowest where they tie. */
function findHeader(
  above: readonly Row<string>[],
  dateColumn: number,
  width: number,
): Row<string> | undefined {
  const weightOf = (cells: readonly string[]): number =>
    [...new Set(cells.slice(0, width))].reduce((total, cell) => total + labelWeight(cell), 0);
  const merit = ({ cells }: Row<string>): number =>
    weightOf(cells) + Number(TIME_HEADER.test(cells[dateColumn] ?? ''));
  return (
    above
      .slice(-4)
      // A broken date starts a row of data, and "Site:" a line about the file.
      .filter(
        ({ cells }) =>
          !/^\d+[-/.]\d|[:=]$/.test(cells[dateColumn] ?? '') && weightOf(cells.toSpliced(dateColumn, 1)) > 0,
      )
      .sort((a, b) => merit(a) - merit(b))
      .at(-1)
  );
}

/** A merged cell's text stands in its first column only. */
function spread(cells: readonly string[], width: number): string[] {
  let last = '';
  return Array.from({ length: width }, (_, column) => (last = cells[column] || last));
}

/** Where names repeat or lack, as under a row of merged cells, the header is two rows. */
function twoRowHeader(
  upper: readonly string[],
  lower: readonly string[],
  time: TimeColumns,
  width: number,
): string[] | null {
  const ofValues = (names: readonly string[]): string[] =>
    Array.from({ length: width }, (_, column) => names[column] ?? '').filter(
      (_, column) => !time.columns.includes(column) && (upper[column] || lower[column]),
    );
  const isDistinct = (names: readonly string[]): boolean =>
    new Set(['', ...ofValues(names)]).size > ofValues(names).length;
  const joined = spread(upper, width).map((group, column) => {
    const name = lower[column] ?? '';
    if (time.columns.includes(column) || name === '') return name || (upper[column] ?? '');
    return unitNamed(name) ? `${group} (${name.replace(/^[([]|[)\]]$/g, '')})` : `${group} ${name}`.trim();
  });
  return !isDistinct(upper) && !isDistinct(lower) && isDistinct(joined) ? joined : null;
}

export function findHeading(sample: readonly Row<string>[], time: TimeColumns): Heading {
  const [dateColumn] = time.columns;
  const dated = new Set(time.dated);
  const first =
    time.dated.find(({ cells }) =>
      cells.some((cell, column) => !time.columns.includes(column) && looksLikeNumber(cell)),
    ) ?? time.dated[0];
  const width = Math.max(...time.dated.map(({ cells }) => 1 + cells.findLastIndex((cell) => cell !== '')));
  const above = sample.filter((row) => row.row < first.row && !dated.has(row));
  const last = above.at(-1);
  // Some programs write the header itself as a comment.
  const isCommented =
    last && isComment(last.cells) && last.cells.length >= width && TIME_HEADER.test(last.cells[dateColumn]);
  const headerRow = isCommented
    ? { row: last.row, cells: last.cells.with(0, last.cells[0].replace(/^\S+ /, '')) }
    : findHeader(
        above.filter(({ cells }) => !isComment(cells)),
        dateColumn,
        width,
      );
  const headerAt = headerRow?.row ?? first.row - 0.5;
  const below = sample.filter(({ row }) => row > headerAt);
  const start = below.findIndex(
    (row) => dated.has(row) || !isAside(row.cells, dateColumn) || row.cells.some(looksLikeNumber),
  );
  const preamble = sample.filter(({ row }) => row < headerAt).map(({ cells }) => cells);
  const subheaders = below.slice(0, start).map(({ cells }) => cells);
  const own = headerRow?.cells ?? new Array<string>(width).fill('');
  const span = Math.max(width, 1 + own.findLastIndex(Boolean));
  const header =
    headerRow &&
    (twoRowHeader(own, subheaders[0] ?? [], time, span) ??
      twoRowHeader(preamble.at(-1) ?? [], own, time, span));
  return { preamble, header: header ?? own, subheaders, firstRow: below[start].row };
}
