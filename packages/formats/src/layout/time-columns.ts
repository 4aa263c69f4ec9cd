import { DAY, quote } from '@alisio/core';
import { type Cell, fold, rememberingLast, type Row, textOf } from '../cells/cell.ts';
import { parseEitherMark } from '../cells/numbers.ts';
import { formatSerial, formatTimeNumber } from '../cells/serials.ts';
import {
  END_OF_DAY,
  formatClock,
  formatWallTime,
  INTERVALS_PER_DAY,
  fullYear,
  monthNamed,
  parseClock,
  parseStamp,
} from '../cells/stamps.ts';
import { Fault, NoTable } from '../source.ts';

/** Where the rows of a table say when they are. */
export interface TimeColumns {
  /** The date's first. */
  readonly columns: readonly number[];
  /** The rows of the sample that have a date. */
  readonly dated: readonly Row<string>[];
  /** The row's time, as text for `parseStamp`. */
  stampText(cells: readonly Cell[]): string;
  /** Whether the time of day has a column of its own, so that a date may stand only on a day's first row. */
  readonly hasClock?: boolean;
}

type Sample = readonly Row<string>[];

export const TIME_HEADER = /time|date|data|dia\b|fecha|hora|instante|week|semana|epoch|^(ts|dt|day)$|时间/i;
const PARTS = {
  year: /^(ano|year|yr|yy|yyyy|aaaa)$/,
  month: /^(mes|month|mo|mon|mm)$/,
  day: /^(dia|day|dy|dd)$/,
  dayOfYear: /^(doy|day.?of.?year|dia.?do.?ano|dia.?juliano|julian.?day)$/,
  clock: /^(hora|horario|hour|time|hr|hh|he|hhmm)(?![a-z])/,
  period: /^(num_)?(periodo|period|patamar|intervalo|interval|slot)$/,
  minute: /^(minuto|minute|min|mi|mn|mm)s?$/,
  yearAndMonth: /^(mes.?(de.?)?referencia|ano.?mes|year.?month|yyyymm)$/,
};

const RANGE = /^(\d+(?::\d\d)?)h? ?(?:[-–]|às?|a|to) ?(\d+(?::\d\d)?)h?$/;

export function mostly<Item>(items: readonly Item[], test: (item: Item) => boolean): boolean {
  return 2 * items.filter(test).length > items.length;
}

export function cellsAt(rows: Sample, column: number): string[] {
  return rows.map(({ cells }) => cells[column] ?? '');
}

function widthOf(sample: Sample): number {
  return Math.max(0, ...sample.map(({ cells }) => cells.length));
}

function headersAbove(sample: Sample, { row }: Row, column: number): string[] {
  return cellsAt(sample.filter((above) => above.row < row).slice(-3), column).map(fold);
}

/** Reads "13", "13:00", "1300", "13:00-14:00" or a fraction of a day, with the minutes from a column of their own. */
function clockReader(dated: Sample, column: number, minutes: number): (cells: readonly Cell[]) => string {
  const numbers = cellsAt(dated, column).map(parseEitherMark);
  // A spreadsheet drops the zeros of 0030.
  const highest = Math.max(...numbers.filter(Number.isFinite));
  const digits = highest >= 10_000 ? 6 : highest >= 100 ? 4 : 1;
  const hasHalves = cellsAt(dated, column + 1).every((cell) => /^([ap]m)?$/i.test(cell));
  const fractions = !numbers.some((value) => value > 1) && numbers.some((value) => value % 1 > 0);
  // In "13:00-03:00" the end is an offset, and the same in every row.
  const ranges = new Set(cellsAt(dated, column).map((cell) => RANGE.exec(cell)?.[2])).size > 1;
  return (cells) => {
    const text = ranges ? textOf(cells[column]).replace(RANGE, '$1') : textOf(cells[column]);
    if (fractions && text !== '') return formatSerial(parseEitherMark(text));
    if (minutes >= 0) return `${text}:${textOf(cells[minutes]).padStart(2, '0')}`;
    const clock = /^\d+(\.0)?$/.test(text) ? text.replace('.0', '').padStart(digits, '0') : text;
    return hasHalves ? `${clock} ${textOf(cells[column + 1])}`.trim() : clock;
  };
}

/** Reads the number of an interval, from 1 to as many as the days have. It stands for the interval's end. */
function periodReader(dated: Sample, column: number): ((cells: readonly Cell[]) => string) | undefined {
  const count = Math.max(...cellsAt(dated, column).map(Number).filter(Number.isFinite));
  if (!INTERVALS_PER_DAY.includes(count)) return undefined;
  return (cells) =>
    Number(cells[column]) >= 1
      ? formatClock((Number(cells[column]) * END_OF_DAY) / count)
      : textOf(cells[column]);
}

/** Adds the time of day to dates that have none, where a column holds it. */
function withClock(sample: Sample, date: TimeColumns): TimeColumns {
  const { dated, columns } = date;
  const dates = dated.map(({ cells }) => date.stampText(cells));
  if (!dates.every((text) => parseStamp(text)?.clock === 0)) return date;
  const next = Math.max(...columns) + 1;
  const isNamed = (column: number, pattern: RegExp): boolean =>
    headersAbove(sample, dated[0], column).some((header) => pattern.test(header));
  const undated = sample.filter(({ row, cells }) => row > dated[0].row && cells[columns[0]] === '');
  const repeats = new Set(dates).size < dates.length || undated.length > dated.length;
  for (const column of [next, ...Array.from({ length: widthOf(dated) }, (_, index) => index)]) {
    const byPeriod = isNamed(column, PARTS.period) ? periodReader(dated, column) : undefined;
    const named = byPeriod !== undefined || isNamed(column, PARTS.clock);
    if (columns.includes(column) || (column !== next && !named)) continue;
    const minutes = isNamed(column + 1, PARTS.minute) ? column + 1 : -1;
    const clockOf = byPeriod ?? clockReader([...dated, ...undated], column, minutes);
    const clocks = dated.map(({ cells }) => clockOf(cells));
    const unnamed = headersAbove(sample, dated[0], column).length === 0 && clocks[0] !== clocks[1];
    // Any one sign alone also fits a duration, such as hours of downtime per day.
    const signs = [named || unnamed, mostly(clocks, (clock) => clock.includes(':')), repeats].filter(
      Boolean,
    ).length;
    if (signs < 2 || !mostly(clocks, (clock) => parseClock(clock) !== null)) continue;
    return {
      columns: [
        ...columns,
        column,
        ...(minutes >= 0 || (/ [ap]m$/i.test(clocks[0]) && !/[ap]m$/i.test(dated[0].cells[column]))
          ? [column + 1]
          : []),
      ],
      dated,
      hasClock: true,
      stampText: (cells) =>
        `${date.stampText(cells).replace(/[T ]0?0:00(:00(\.0+)?)?$/, '')} ${clockOf(cells)}`,
    };
  }
  return date;
}

function candidate(sample: Sample, columns: number[], stampText: TimeColumns['stampText']): TimeColumns {
  return {
    columns,
    stampText,
    dated: sample.filter(({ cells }) => cells.length > 1 && parseStamp(stampText(cells))),
  };
}

/** The first column with about as many dates as any, unless a later one tells more rows apart. */
function writtenDates(sample: Sample, columns: readonly number[]): TimeColumns | undefined {
  const all = columns.map((column) => {
    const tidy = rememberingLast(textOf);
    return candidate(sample, [column], (cells) => tidy(cells[column]));
  });
  const most = Math.max(0, ...all.map(({ dated }) => dated.length));
  const full = all.filter(({ dated }) => 2 * dated.length > most).map((date) => withClock(sample, date));
  const distinct = full.map((time) => new Set(time.dated.map(({ cells }) => time.stampText(cells))).size);
  return full.find((_, index) => 1.5 * distinct[index] > Math.max(...distinct));
}

/** Year, month and day in columns of their own: by their headers, or the first three of a table without one. */
function splitDates(sample: Sample): TimeColumns | undefined {
  const whole = (cell: Cell | undefined): string => textOf(cell).replace(/\.0$/, '');
  const fromParts = (year: number, month: number, day: number): TimeColumns =>
    candidate(sample, [year, month, day], (cells) => {
      const [years, months] = [whole(cells[year]), whole(cells[month])];
      return /^\d+$/.test(years)
        ? `${fullYear(years)}-${monthNamed(months) || months}-${whole(cells[day])}`
        : years;
    });
  for (const { cells: header } of sample.filter(({ cells }) => cells.some((cell) => /^\D/.test(cell)))) {
    const [year, month, day, dayOfYear, yearAndMonth] = [
      PARTS.year,
      PARTS.month,
      PARTS.day,
      PARTS.dayOfYear,
      PARTS.yearAndMonth,
    ].map((pattern) => header.findIndex((cell) => pattern.test(fold(cell))));
    if (yearAndMonth >= 0 && day >= 0)
      return candidate(sample, [yearAndMonth, day], (cells) =>
        whole(cells[yearAndMonth]).replace(
          /^(\d{4})-?(\d\d)$/,
          `$1-$2-${whole(cells[day]).replace(/\D/g, '?')}`,
        ),
      );
    if (year < 0) continue;
    if (month >= 0 && day >= 0) return fromParts(year, month, day);
    if (dayOfYear >= 0)
      return candidate(sample, [year, dayOfYear], (cells) =>
        /^\d{4} \d{1,3}$/.test(`${whole(cells[year])} ${whole(cells[dayOfYear])}`)
          ? formatWallTime(Date.UTC(Number(cells[year]), 0, 0) + Number(cells[dayOfYear]) * DAY)
          : whole(cells[year]),
      );
  }
  return sample.every(({ cells }) => /^(19|20)\d\d$/.test(cells[0])) ? fromParts(0, 1, 2) : undefined;
}

/** Numbers as dates: under a header that says time, or in the first column where they rise by even steps. */
function serialDates(sample: Sample, columns: readonly number[]): TimeColumns | undefined {
  const all = columns.map((column) =>
    candidate(
      sample,
      [column],
      (cells) => formatTimeNumber(parseEitherMark(textOf(cells[column]))) ?? textOf(cells[column]),
    ),
  );
  return all.find(({ columns: [column], dated }) => {
    if (dated.length === 0) return false;
    if (
      columns.length === 1 ||
      headersAbove(sample, dated[0], column).some((header) => TIME_HEADER.test(header))
    )
      return true;
    const serials = cellsAt(dated, column).map(parseEitherMark);
    const steps = serials.slice(1).map((serial, index) => serial - serials[index]);
    return column === 0 && steps.length > 1 && mostly(steps, (step) => Math.abs(step / steps[0] - 1) < 0.02);
  });
}

/** By its header, or by its position from 1. */
export function columnNamed(sample: Sample, name: string): number {
  for (const { cells } of sample) {
    const column = cells.findIndex((cell) => fold(cell) === fold(name));
    if (column >= 0 && !/^\d+$/.test(name)) return column;
  }
  if (Number(name) >= 1 && Number(name) <= widthOf(sample) && /^\d+$/.test(name)) return Number(name) - 1;
  throw new Fault(`no column is named ${quote(name)}.`);
}

export function findTimeColumns(sample: Sample, stated?: string, taken?: number): TimeColumns {
  const columns =
    stated === undefined
      ? Array.from({ length: widthOf(sample) }, (_, index) => index).filter((column) => column !== taken)
      : [columnNamed(sample, stated)];
  const finders = [
    () => writtenDates(sample, columns),
    ...[() => splitDates(sample), () => serialDates(sample, columns)].map((find) => () => {
      const date = find();
      return date?.dated.length ? withClock(sample, date) : undefined;
    }),
  ];
  let best: TimeColumns | undefined;
  for (const find of finders) {
    // A date in a title must not hide a table whose own dates are split or serial.
    if (best && 2 * best.dated.length >= sample.length) break;
    const found = find();
    if (found && found.dated.length > (best?.dated.length ?? 0)) best = found;
  }
  if (best) return best;
  throw new NoTable(
    sample.length === 0
      ? 'the file is empty.'
      : 'no row has a date and a value. Expected rows such as "2024-04-27 13:00,41.5" or "27/04/2024 13:00;41,5". If the times are plain numbers, name their column (--time-column).',
  );
}
