import {
  DAY,
  firstInstantOf,
  followsCalendar,
  type Grid,
  instantsOf,
  MINUTE,
  quote,
  RESOLUTIONS,
  type Resolution,
  startOfDay,
  STEP_LENGTH,
  wallTime,
} from '@alisio/core';
import { DATE_ORDERS, type DateOrder, Fault, type ReadOptions } from './source.ts';
import { parseStamp, type Stamp, wallTimeOf } from './stamps.ts';
import type { Table } from './table.ts';

/** Where each row of a table falls on a regular grid. */
export interface Timeline {
  readonly grid: Grid;
  readonly length: number;
  /** By row; NaN for a time that the zone's clocks skipped. */
  readonly positions: readonly number[];
}

const FIRST_YEAR = 1950;
const LAST_YEAR = 2100;

export function stampText({ rows, timeColumns }: Table, index: number): string {
  const [date, clock] = timeColumns.map((column): string => rows[index].cells[column] ?? '');
  return timeColumns.length > 1 ? `${date.replace(/[T ]0?0:00(:00)?$/, '')} ${clock}` : date;
}

function faultAt(table: Table, index: number, cause: string): Fault {
  return new Fault(`${quote(stampText(table, index))} ${cause}`, table.rows[index].row);
}

function readStamps(table: Table): Stamp[] {
  const headerSaysUtc = table.timeColumns.some((column) =>
    /(^|[^a-z])(utc|gmt)[)\]]?$/i.test(table.header[column]),
  );
  return table.rows.map((_, index) => {
    const stamp = parseStamp(stampText(table, index));
    if (!stamp) throw faultAt(table, index, 'is not a date or a time.');
    if (stamp.year < FIRST_YEAR || stamp.year > LAST_YEAR) {
      throw faultAt(table, index, `reads as the year ${stamp.year}, outside ${FIRST_YEAR} to ${LAST_YEAR}.`);
    }
    return headerSaysUtc && stamp.offset === null ? { ...stamp, offset: 0 } : stamp;
  });
}

/** The commonest distance between neighbouring times, and the share of such steps that have a row. */
function commonStep(times: readonly number[]): { length: number; density: number } {
  const sorted = Float64Array.from(new Set(times)).filter(Number.isFinite).sort();
  const counts = new Map<number, number>();
  for (let index = 1; index < sorted.length; index++) {
    const distance = sorted[index] - sorted[index - 1];
    counts.set(distance, (counts.get(distance) ?? 0) + 1);
  }
  const [length] = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]).at(0) ?? [NaN];
  return { length, density: ((sorted.length - 1) * length) / (sorted[sorted.length - 1] - sorted[0]) };
}

/** The order under which more dates exist, or else the only one that makes them continuous. */
function findDateOrder(table: Table, stamps: readonly Stamp[], warnings: string[]): DateOrder {
  const open = stamps.findIndex((stamp) => !stamp.ordered && stamp.first !== stamp.second);
  if (open < 0) return 'day-first';
  const readings = DATE_ORDERS.map((order) => stamps.map((stamp) => wallTimeOf(stamp, order)));
  const [dayFirstFaults, monthFirstFaults] = readings.map((times) => times.filter(Number.isNaN).length);
  if (dayFirstFaults !== monthFirstFaults)
    return dayFirstFaults < monthFirstFaults ? 'day-first' : 'month-first';
  const steps = readings.map(commonStep);
  const continuous = DATE_ORDERS.filter(
    (_, index) => steps[index].density >= 0.8 && steps[index].length <= STEP_LENGTH.week,
  );
  // The first of January, February, March… would also be continuous, as three days of January.
  const monthly = readings.some(
    (times) =>
      new Set(times).size > 1 && times.every((time) => time % DAY === 0 && new Date(time).getUTCDate() === 1),
  );
  if (continuous.length !== 1 || monthly) {
    throw faultAt(
      table,
      open,
      'could have the day or the month first. Set the date order (--date-order) to day-first or month-first.',
    );
  }
  warnings.push(`Dates were read as ${continuous[0]}, the only order in which they are continuous.`);
  return continuous[0];
}

function findResolution(times: readonly number[]): Resolution {
  const { length } = commonStep(times);
  const known = RESOLUTIONS.join(', ');
  if (Number.isNaN(length))
    throw new Fault(`one time does not show the step. Set the step (--step) to one of ${known}.`);
  const resolution = RESOLUTIONS.find((candidate) => STEP_LENGTH[candidate] === length);
  if (resolution) return resolution;
  const distance = length % DAY === 0 ? `${length / DAY} days` : `${+(length / MINUTE).toFixed(2)} minutes`;
  throw new Fault(
    `most rows are ${distance} apart, and the step must be one of ${known}. If rows are absent, set the step (--step).`,
  );
}

/** Where clocks went back, a time's first row is the earlier instant and its next row the later one. */
function instantsOfRows(stamps: readonly Stamp[], walls: readonly number[], timeZone: string): number[] {
  const seen = new Set<number>();
  const newestFirst = walls[0] > walls[walls.length - 1];
  return walls.map((wall, index) => {
    const { offset } = stamps[index];
    if (offset !== null) return wall - offset;
    const instants = instantsOf(wall, timeZone);
    if (instants.length < 2) return instants[0] ?? NaN;
    const later = seen.has(wall) !== newestFirst;
    seen.add(wall);
    return instants[Number(later)];
  });
}

/** The date as written, unless the stamp is an instant that starts a day in the zone. */
function dayOfRow({ offset }: Stamp, wall: number, timeZone: string): number {
  const local = offset === null ? wall : wallTime(wall - offset, timeZone);
  const day = Math.floor(local / DAY);
  return firstInstantOf(local, timeZone) === startOfDay(day, timeZone) ? day * DAY : wall;
}

export function findTimeline(table: Table, options: ReadOptions, warnings: string[]): Timeline {
  const { timeZone = 'UTC' } = options;
  const stamps = readStamps(table);
  const order = options.dateOrder ?? findDateOrder(table, stamps, warnings);
  const walls = stamps.map((stamp) => wallTimeOf(stamp, order));
  const impossible = walls.findIndex(Number.isNaN);
  if (impossible >= 0)
    throw faultAt(
      table,
      impossible,
      `is not a date${stamps[impossible].ordered ? '' : ` when read ${order}`}.`,
    );

  const resolution = options.step ?? findResolution(walls);
  const step = STEP_LENGTH[resolution];
  const byCalendar = followsCalendar(resolution);
  const times = byCalendar
    ? walls.map((wall, index) => dayOfRow(stamps[index], wall, timeZone))
    : instantsOfRows(stamps, walls, timeZone);
  if (!byCalendar && options.timeZone === undefined && stamps.some(({ offset }) => offset === null)) {
    warnings.push('The stamps state no time zone and were read as UTC.');
  }

  if (options.stamps === undefined && stamps.some(({ clock }) => clock === DAY)) {
    warnings.push(
      'A stamp at hour 24 suggests that stamps end their intervals. They were read as starts; see --stamps.',
    );
  }

  const real = Float64Array.from(times).filter(Number.isFinite).sort();
  if (real.length === 0) throw faultAt(table, 0, `did not exist in ${timeZone}, whose clocks skipped it.`);
  const phaseOf = (time: number): number => ((time % step) + step) % step;
  const phase = real.map(phaseOf).sort()[real.length >> 1];
  const stray = times.findIndex((time) => Number.isFinite(time) && phaseOf(time) !== phase);
  if (stray >= 0)
    throw faultAt(table, stray, `falls between the other rows, which are one ${resolution} apart.`);

  const first = real[0] - (options.stamps === 'end' ? step : 0);
  // As the end of an interval, a plain date or 23:59 means that day's 24:00.
  const namesLastDay =
    options.stamps === 'end' && (!stampText(table, 0).includes(':') || phase % DAY > DAY / 2);
  const firstDay = Math.floor(first / DAY) + Number(namesLastDay);
  return {
    grid: { resolution, timeZone, start: byCalendar ? startOfDay(firstDay, timeZone) : first },
    length: (real[real.length - 1] - real[0]) / step + 1,
    positions: times.map((time) => (time - real[0]) / step),
  };
}
