import { quote } from '@alisio/core';
import type { Row } from '../cells/cell.ts';
import { looksLikeNumber } from '../cells/numbers.ts';
import type { ReadOptions } from '../options.ts';
import { Fault } from '../source.ts';
import { recognise } from '../sources/recognise.ts';
import type { Source } from '../sources/source.ts';
import { listColumns } from '../wording.ts';
import { findValueColumns, holdsDates, unitInTitles, type ValueColumn } from './columns.ts';
import { findSlots, type Slot } from './day-rows.ts';
import { findHeading, type Heading, isTotal } from './header.ts';
import { findIssueColumn, withIssue } from './issue-column.ts';
import { findKeys, type Keys } from './keys.ts';
import { quantityNamed } from './names.ts';
import { cellsAt, columnNamed, findTimeColumns, type TimeColumns } from './time-columns.ts';

/** How to read a sheet, as its first rows show. */
export interface Layout {
  readonly heading: Heading;
  readonly source: Source;
  readonly time: TimeColumns;
  readonly keys: Keys;
  readonly columns: readonly ValueColumn[];
  /** With a day per row, the cells of the one column. */
  readonly slots: readonly Slot[] | null;
  /** Columns of merged cells, whose text stands only in the first of its rows. */
  readonly merged: readonly number[];
  readonly warnings: readonly string[];
}

const NO_KEYS: Keys = { columns: [], subjectOf: () => ({}) };

function withUnitOfTitle(
  columns: readonly ValueColumn[],
  heading: Heading,
  warnings: string[],
): readonly ValueColumn[] {
  const unit = unitInTitles(heading);
  const takesIt = ({ name, unit: own }: ValueColumn): boolean =>
    !own && (/^val(ue|or)$/i.test(name) || (quantityNamed(name) ?? unit?.quantity) === unit?.quantity);
  if (!unit || !columns.some(takesIt)) return columns;
  warnings.push(
    `The unit ${unit.symbol} was taken from the title. If that is wrong, state the unit (--unit).`,
  );
  return columns.map((column) => (takesIt(column) ? { ...column, unit } : column));
}

/** The one column of a table with a day per row. Its unit is that of the first interval, if that states one. */
function columnOfSlots(columns: readonly ValueColumn[], [{ index }]: readonly Slot[]): ValueColumn {
  return {
    index,
    header: 'value',
    name: 'value',
    unit: columns.find((column) => column.index === index)?.unit,
  };
}

export function findLayout(sample: readonly Row<string>[], options: ReadOptions): Layout {
  const issue = findIssueColumn(sample, options);
  const time = findTimeColumns(sample, options.timeColumn, issue);
  const heading = findHeading(sample, time);
  const { header } = heading;
  const source = recognise(heading, time);
  const warnings = [...(source.warnings ?? [])];
  const stated = (options.farmColumns ?? []).map((name) => columnNamed(sample, name));
  const keys = withIssue(
    options.layout === 'wide'
      ? NO_KEYS
      : ((stated.length > 0 ? undefined : source.keys) ?? findKeys(header, time, stated)),
    issue,
  );
  const found = findValueColumns(heading, time.dated, [...time.columns, ...keys.columns]);
  const known = source.columns?.(found) ?? found;

  const headerless = !header.some(Boolean);
  const { layout } = options;
  const slots =
    (layout ?? 'day-rows') === 'day-rows' ? findSlots(known, time, headerless || layout !== undefined) : null;
  if (layout === 'day-rows' && !slots)
    throw new Fault(
      `a day per row needs a date and 24, 48, 96, 144, 288 or 1440 columns of values, and there are ${known.length}.`,
    );
  if (layout === 'long' && keys.columns.length === 0)
    throw new Fault('no column says which farm a row is about. Name it (--farm-column).');
  if (slots && !layout)
    warnings.push(
      `Each row was read as a day of ${slots.length} intervals. If its columns are farms, set the layout (--layout) to wide.`,
    );
  const beside = slots
    ? known.filter(({ index, name }) => !isTotal(name) && slots.every((slot) => slot.index !== index))
    : [];
  if (beside.length > 0)
    warnings.push(`Beside the day's intervals, these columns were left out: ${listColumns(beside)}.`);
  if (headerless && !slots && known.length > 1)
    warnings.push('The table has no header, so its columns are named by their position.');
  const [{ cells: firstCells }] = time.dated;
  if (
    (options.timeZone ?? source.conventions?.timeZone) &&
    looksLikeNumber(firstCells[time.columns[0]]) &&
    time.stampText(firstCells).endsWith('Z')
  )
    warnings.push(
      'The times are Unix times, and were read as UTC. If they were made from local ones, write them as text.',
    );
  const isOtherDate = (_: string, column: number): boolean =>
    ![...time.columns, issue].includes(column) && holdsDates(time.dated, column);
  if (!source.name && options.timeColumn === undefined && header.some(isOtherDate))
    warnings.push(
      `Several columns hold dates. The times were taken from ${quote(header[time.columns[0]])}; to choose another, name it (--time-column).`,
    );
  const columns = withUnitOfTitle(slots ? [columnOfSlots(known, slots)] : known, heading, warnings);
  const data = sample.filter(({ row }) => row >= heading.firstRow);
  const isMerged = (column: number): boolean =>
    data[0].cells[column] !== '' &&
    2.5 * cellsAt(data, column).filter((cell) => cell === '').length > data.length;
  const merged =
    keys.columns.length > 0 && !source.keys ? [time.columns[0], ...(keys.sites ?? [])].filter(isMerged) : [];
  return { heading, source, time, keys, columns, slots, merged, warnings };
}
