import type { Cell as WorkbookCell } from 'write-excel-file/node';
import { inertText, quotedCell, shortNumber } from './write-csv.ts';

export const NUMBER_FORMATS = ['international', 'brazilian'] as const;
export type NumberFormat = (typeof NUMBER_FORMATS)[number];

/** A reading of the local calendar and clock, in milliseconds as if it were UTC. */
export interface LocalTime {
  readonly wall: number;
  readonly withClock: boolean;
}

export type Cell = string | number | LocalTime | null;

export interface Table {
  readonly name: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

const STYLES = {
  international: { separator: ',', decimalMark: '.', date: 'yyyy-mm-dd' },
  brazilian: { separator: ';', decimalMark: ',', date: 'dd/mm/yyyy' },
} as const;

/** What a spreadsheet would turn into a number, a date or a truth value, such as 007, 1E5, 3/4 or MAR-1. */
const LOOKS_LIKE_A_VALUE =
  /^(?:[\d\s.,:/%()$-]+|[\d.,]+e[+-]?\d+|true|false|verdadeiro|falso|\d+[-/]\p{L}{3}|\p{L}{3}[-/]\d+)$/iu;

function csvCell(cell: Cell, format: NumberFormat): string {
  if (cell === null) return '';
  if (typeof cell === 'number') return shortNumber(cell).replace('.', STYLES[format].decimalMark);
  if (typeof cell === 'string')
    return quotedCell(LOOKS_LIKE_A_VALUE.test(cell) ? `'${cell}` : inertText(cell));
  const [year, month, day, clock] = new Date(cell.wall).toISOString().slice(0, 16).split(/[-T]/);
  const date = STYLES[format].date.replace('yyyy', year).replace('mm', month).replace('dd', day);
  return cell.withClock ? `${date} ${clock}` : date;
}

/** With a byte-order mark, without which Excel misreads accents. */
export function tableAsCsv({ header, rows }: Table, format: NumberFormat): string {
  const lines = [header, ...rows].map((cells) =>
    cells.map((cell) => csvCell(cell, format)).join(STYLES[format].separator),
  );
  return `\uFEFF${lines.join('\r\n')}\r\n`;
}

function workbookCell(cell: Cell, format: NumberFormat): WorkbookCell {
  if (cell === null || typeof cell === 'number') return cell;
  // The format "@" keeps it text when someone edits the cell.
  if (typeof cell === 'string') return { value: cell, type: String, format: '@' };
  return {
    value: new Date(cell.wall),
    type: Date,
    format: STYLES[format].date + (cell.withClock ? ' hh:mm' : ''),
  };
}

/** Numbers are stored as numbers, which a spreadsheet shows with its own marks; the format decides the dates. */
export async function tableAsWorkbook(
  { name, header, rows }: Table,
  format: NumberFormat,
): Promise<Uint8Array> {
  // Loaded on demand, to keep it out of every command's start.
  const { default: writeWorkbook } = await import('write-excel-file/node');
  const data = [
    header.map((value): WorkbookCell => ({ value, fontWeight: 'bold' })),
    ...rows.map((cells) => cells.map((cell) => workbookCell(cell, format))),
  ];
  const columns = header.map((title, index) => ({
    width: index === 0 ? 28 : Math.max(17, title.length + 2),
  }));
  return writeWorkbook(data, { sheet: name, columns, stickyRowsCount: 1 }).toBuffer();
}
