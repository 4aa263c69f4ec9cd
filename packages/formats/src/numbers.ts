import { quote } from '@alisio/core';
import { type DecimalMark, Fault } from './source.ts';

const MISSING = /^(?:|null|none|nan|na|n\/a|n\/d|nd|#n\/a|#n\/d|-+|–|—)$/i;

/** Loggers' and weather services' codes for a value that was not measured. */
export const MISSING_CODES = [-9999, -999, -99999];

const NUMBER: Record<DecimalMark, RegExp> = {
  point: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[, ']\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  comma: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};
const GROUPING: Record<DecimalMark, RegExp> = { point: /[, ']/g, comma: /[. ']/g };

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

export function looksLikeNumber(cell: string): boolean {
  return NUMBER.point.test(cell) || NUMBER.comma.test(cell);
}

/** NaN where the cell is not a finite number written with this mark. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  const value = NUMBER[mark].test(cell) ? Number(cell.replace(GROUPING[mark], '').replace(',', '.')) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

export interface Cell {
  readonly text: string;
  readonly row: number;
}

/** The mark that most cells prove. Where the only proof would be cells like 1.234, the separator decides or the user must. */
export function findDecimalMark(cells: Iterable<Cell>, separator: string): DecimalMark {
  let pointLead = 0;
  let open: Cell | undefined;
  for (const cell of cells) {
    const point = NUMBER.point.test(cell.text);
    const comma = NUMBER.comma.test(cell.text);
    if (point && comma && /[.,]/.test(cell.text)) open ??= cell;
    pointLead += Number(point) - Number(comma);
    if (Math.abs(pointLead) >= 1000) break;
  }
  if (pointLead !== 0) return pointLead > 0 ? 'point' : 'comma';
  // Spreadsheets separate by commas only where the decimal mark is a point.
  if (!open || (separator === ',' && open.text.includes('.'))) return 'point';
  throw new Fault(
    `${quote(open.text)} could have a decimal mark or a thousands mark. Set the decimal mark (--decimal-mark) to point or comma.`,
    open.row,
  );
}

/** The first of cells whose only marks are read as thousands marks, though they could be decimal ones. */
export function doubtfulThousands(cells: Iterable<Cell>, mark: DecimalMark): Cell | undefined {
  const other = mark === 'point' ? 'comma' : 'point';
  let doubtful: Cell | undefined;
  for (const cell of cells) {
    if (!NUMBER[mark].test(cell.text)) continue;
    if (!NUMBER[other].test(cell.text)) return undefined;
    if (cell.text.includes(mark === 'point' ? ',' : '.')) doubtful ??= cell;
  }
  return doubtful;
}
