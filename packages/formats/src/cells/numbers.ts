import type { DecimalMark } from '../options.ts';

const MISSING =
  /^(?:|null|none|nil|-?nan|nat|<na>|na|n\.a\.?|n\/a|n\/d|n\.d\.?|nd|s\/d|#n\/a|#n\/d|\\n|missing|no data|sem dados?|[-–—*?.]+|\/+)$/i;

/** What spreadsheets and historians write where they have no value. */
const FAILURE =
  /^(?:#[\p{L}/0]+[!?]|[+-]?inf(?:inity)?|bad(?: input| quality)?|i\/o timeout|comm fail|invalid|inv[aá]lido|error|erro|falha|no good data)$/iu;

const NUMBER: Record<DecimalMark, RegExp> = {
  point: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  comma: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};
const GROUPING: Record<DecimalMark, RegExp> = { point: /[, '’]/g, comma: /[. '’]/g };

export function isMissing(cell: string): boolean {
  return MISSING.test(cell) || isFailure(cell);
}

export function isFailure(cell: string): boolean {
  return FAILURE.test(cell);
}

export function fitsMark(cell: string, mark: DecimalMark): boolean {
  return NUMBER[mark].test(cell);
}

export function looksLikeNumber(cell: string): boolean {
  return fitsMark(cell, 'point') || fitsMark(cell, 'comma');
}

/** NaN where the cell is not a finite number written with this mark. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  const value = fitsMark(cell, mark) ? Number(cell.replace(GROUPING[mark], '').replace(',', '.')) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** For numbers that cannot have a thousands mark, such as a latitude. */
export function parseEitherMark(cell: string): number {
  return parseNumber(cell.replace(',', '.'), 'point');
}

const [ZERO, MINUS] = ['0', '-'].map((character) => character.charCodeAt(0));
/** Up to here both the digits and the power of ten are exact doubles, so their quotient is rounded rightly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** The hot path, for cells of only digits, a minus and the mark with this character code. NaN for any other. */
export function parsePlainNumber(cell: string, mark: number): number {
  const { length } = cell;
  const from = Number(cell.charCodeAt(0) === MINUS);
  if (length === from || length - from > EXACT_DIGITS) return NaN;
  let digits = 0;
  let decimals = 0;
  for (let index = from; index < length; index++) {
    const code = cell.charCodeAt(index);
    if (code >= ZERO && code <= ZERO + 9) digits = 10 * digits + (code - ZERO);
    else if (code === mark && decimals === 0 && index < length - 1) decimals = length - 1 - index;
    else return NaN;
  }
  return (from ? -digits : digits) / POWERS_OF_TEN[decimals];
}

/** 1 for a yes, 0 for a no. */
export function answerOf(cell: string): number | undefined {
  if (/^(true|yes|y|sim|s|verdadeiro)$/i.test(cell)) return 1;
  return /^(false|no|n|n[aã]o|falso)$/i.test(cell) ? 0 : undefined;
}
