import { type Quantity, quote } from '@alisio/core';
import { isMissing, looksLikeNumber } from './numbers.ts';
import { Fault } from './source.ts';
import type { Table } from './table.ts';
import { splitHeader, STANDARD_UNITS, type Unit, unitNamed } from './units.ts';

export interface Column {
  /** As the file writes it. */
  readonly header: string;
  /** The header less its unit. */
  readonly name: string;
  /** By its unit, or else by its name. */
  readonly quantity: Quantity;
  /** The standard unit that the values were converted to; null where the file states none that is known. */
  readonly unit: string | null;
  /** Whether its name says that it is wind generation, as opposed to power of any kind. */
  readonly windGeneration: boolean;
}

export interface ValueColumn {
  readonly column: Column;
  readonly index: number;
  readonly sourceUnit?: Unit;
}

/** Lower case and without accents, for comparing names. */
function fold(name: string): string {
  return name.normalize('NFD').replace(/\p{M}/gu, '').trim().toLowerCase();
}

const WIND_GENERATION = /eolic|wind.?(power|gen)/;
const QUANTITY_BY_NAME: readonly [RegExp, Quantity][] = [
  [/^dir|direction|direcao/, 'direction'],
  [/speed|^spd|^vel|velocidade/, 'speed'],
  [/eolic|power|pwr|potencia|gera[cd]|generation|energ/, 'power'],
];

function describe(table: Table, index: number): ValueColumn {
  const header =
    table.header[index] ||
    (table.header.length > table.timeColumns.length + 1 ? `column ${index + 1}` : 'value');
  const { name, unit: inHeader } = splitHeader(header);
  const sourceUnit =
    inHeader ?? table.subheaders.map(({ cells }) => unitNamed(cells[index] ?? '')).find(Boolean);
  const quantity =
    sourceUnit?.quantity ?? QUANTITY_BY_NAME.find(([pattern]) => pattern.test(fold(name)))?.[1] ?? 'other';
  const unit = sourceUnit ? STANDARD_UNITS[quantity] : null;
  return {
    index,
    sourceUnit,
    column: {
      header,
      name,
      quantity,
      unit,
      windGeneration: quantity === 'power' && WIND_GENERATION.test(fold(name)),
    },
  };
}

/** A column that says what it measures stays one however many cells are bad, so that they are refused by row. */
function holdsValues({ rows }: Table, { index, column }: ValueColumn): boolean {
  if (column.unit !== null) return true;
  let lead = 0;
  let numbers = 0;
  for (const { cells } of rows) {
    const cell = cells[index] ?? '';
    if (isMissing(cell)) continue;
    // "41.5 MW" counts, for the same reason.
    const isNumber = looksLikeNumber(cell) || /^[+-]?[\d.,]+ ?[^\d.,]+$/.test(cell);
    numbers += Number(isNumber);
    lead += isNumber ? 1 : -1;
    if (lead > 100) break;
  }
  return numbers > 0 && (lead >= 0 || column.quantity === 'power');
}

const NAMES_A_SOURCE =
  /^(id_|nom_|nome_)?(usina|parque|conjunto|subsistema|ons|estacao|farm|plant|site|station|turbine|series)(_?(id|name))?$/;

/** Rows of several farms that never share a time would otherwise pass for one farm. */
function refuseMixedRows({ header, rows }: Table, index: number): void {
  if (!NAMES_A_SOURCE.test(fold(header[index]))) return;
  const other = rows.find(({ cells }) => cells[index] !== rows[0].cells[index]);
  if (!other) return;
  const names = [rows[0], other].map(({ cells }) => quote(cells[index] ?? '')).join(' and ');
  throw new Fault(
    `column ${quote(header[index])} mixes the rows of ${names}. Give each its own column or file.`,
    other.row,
  );
}

/** The columns that hold mostly numbers. Where two share a name, the whole header names them. */
export function findValueColumns(table: Table): ValueColumn[] {
  // Data-frame libraries write row numbers first, under an empty header.
  const isRowNumber = (index: number): boolean => index < table.timeColumns[0] && table.header[index] === '';
  const others = table.header.flatMap((_, index) =>
    table.timeColumns.includes(index) || isRowNumber(index) ? [] : [index],
  );
  for (const index of others) refuseMixedRows(table, index);
  const found = others.map((index) => describe(table, index)).filter((entry) => holdsValues(table, entry));
  if (found.length === 0) {
    const { row, cells } = table.rows[0];
    const text = others.map((index) => cells[index] ?? '').find((cell) => !isMissing(cell));
    throw text === undefined
      ? new Fault('no column holds numbers.')
      : new Fault(`no column holds numbers: ${quote(text)} is not one.`, row);
  }
  return found.map((entry) => {
    const twins = found.filter(({ column }) => column.name === entry.column.name).length;
    return twins > 1 ? { ...entry, column: { ...entry.column, name: entry.column.header } } : entry;
  });
}

export function listColumns(columns: readonly Column[]): string {
  const names = columns.slice(0, 30).map(({ name }) => quote(name));
  return names.join(', ') + (columns.length > names.length ? ', …' : '');
}

/** By its header with or without the unit; letter case and accents matter only where they tell two apart. */
export function selectColumn(columns: readonly ValueColumn[], wanted: string): ValueColumn {
  const matching = (key: (name: string) => string): ValueColumn[] =>
    columns.filter(({ column }) =>
      [column.header, column.name, column.header.replace(/ ?[([].*[)\]]$/, '')].some(
        (name) => key(name) === key(wanted),
      ),
    );
  const exact = matching((name) => name.normalize());
  const matches = exact.length > 0 ? exact : matching(fold);
  if (matches.length === 1) return matches[0];
  if (matches.length > 1)
    throw new Fault(`${matches.length} columns are named ${quote(wanted)}. Give each its own header.`);
  throw new Fault(
    `no column of numbers is named ${quote(wanted)}. There are ${listColumns(columns.map(({ column }) => column))}.`,
  );
}
