import { fold, type Row } from '../cells/cell.ts';
import { answerOf, isMissing, looksLikeNumber } from '../cells/numbers.ts';
import { parseStamp } from '../cells/stamps.ts';
import { splitHeader, type Unit, unitNamed } from '../cells/units.ts';
import type { Heading } from './header.ts';
import { namesFlags, quantityNamed } from './names.ts';
import { cellsAt } from './time-columns.ts';

/** The part that a column plays for its farm. */
export type ColumnRole = 'generation' | 'curtailment' | 'reference' | 'speed' | 'capacity';

/** A column that may hold values. */
export interface ValueColumn {
  readonly index: number;
  readonly header: string;
  /** The header less its unit. */
  readonly name: string;
  readonly unit?: Unit;
  /** These two only where the source is known. */
  readonly role?: ColumnRole;
  readonly seriesName?: string;
}

/** "41.5 MW" counts, so that it is refused by row and its column is not passed over as text. */
export function startsAsNumber(cell: string): boolean {
  return looksLikeNumber(cell) || /^[+-]?[\d.,]+ ?[^\d.,]+$/.test(cell);
}

export function holdsText(dated: readonly Row<string>[], index: number): boolean {
  const cells = cellsAt(dated, index).filter((cell) => !isMissing(cell));
  return (
    cells.length > 0 &&
    !cells.some(looksLikeNumber) &&
    cells.every((cell) => /^\D/.test(cell) || !startsAsNumber(cell))
  );
}

export function holdsAnswers(header: string, dated: readonly Row<string>[], index: number): boolean {
  return (
    namesFlags(header) &&
    cellsAt(dated, index).every((cell) => isMissing(cell) || answerOf(cell) !== undefined)
  );
}

export function holdsDates(dated: readonly Row<string>[], index: number): boolean {
  const cell = dated[0].cells[index] ?? '';
  return /\D/.test(cell) && parseStamp(cell) !== null;
}

const BOOKKEEPING =
  /^(record|index|idx|id|row|linha|n[oº°]?\.?|#|unnamed: ?0|logger ?id|序号|ano|year|mes|month|dia|day|semana|week|weekday)$/;

/** Every column but those taken, row numbers, parts of the date, and those that hold only text. */
export function findValueColumns(
  { header, subheaders }: Heading,
  dated: readonly Row<string>[],
  taken: readonly number[],
): ValueColumn[] {
  const isUnnamed = (index: number): boolean => header[index] === '';
  const indexes = header.flatMap((name, index) => {
    // Data-frame libraries write row numbers first, under an empty header.
    const isRowNumber = index === 0 && isUnnamed(0) && header.some(Boolean);
    const isPadding =
      isUnnamed(index) && cellsAt(dated, index).every((cell) => cell === '') && header.some(Boolean);
    return taken.includes(index) || isRowNumber || isPadding || BOOKKEEPING.test(fold(name)) ? [] : [index];
  });
  const seen = new Set<string>();
  return indexes.flatMap((index) => {
    const given = header[index] || (indexes.length > 1 ? `column ${index + 1}` : 'value');
    const split = splitHeader(given);
    // In "Speed (W)" it is the boom that points west.
    const isBoom = split.unit?.symbol === 'W' && /speed|direction/.test(quantityNamed(split.name) ?? '');
    const {
      name,
      unit = subheaders.map((cells) => unitNamed(cells[index] ?? '')).find(Boolean),
    }: typeof split = isBoom ? { name: given } : split;
    const suffix = seen.has(given) ? `, column ${index + 1}` : '';
    seen.add(given);
    // A column that says what it measures stays one however many cells are bad, so that they are refused by row.
    const isText =
      holdsDates(dated, index) ||
      (holdsText(dated, index) &&
        !holdsAnswers(given, dated, index) &&
        !unit &&
        quantityNamed(name) !== 'power');
    return isText ? [] : [{ index, header: given + suffix, name: name + suffix, unit }];
  });
}

/** The one unit that the titles state, as in "Geração (MWh)" or "Values in kW". */
export function unitInTitles({ preamble }: Heading): Unit | undefined {
  const units = preamble
    .map((cells) => cells.join(' ').slice(0, 300))
    .filter((line) => !/capaci|instal|nominal|rated|latit|longit|threshold/.test(fold(line)))
    .flatMap((line) => [
      ...line.matchAll(/[([]([^()[\]]+)[)\]]|\b(?:in|em|en|units?:?|unidades?:?) +([^\s,;.]+)/gi),
    ])
    .flatMap((match) => unitNamed(match[1] || match[2]) ?? [])
    .filter(({ quantity }) => quantity !== 'direction');
  return new Set(units).size === 1 ? units[0] : undefined;
}
