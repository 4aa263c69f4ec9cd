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
import { formatStamp, unpackStamp, wallTimeOf } from '../cells/stamps.ts';
import { LIMITS } from '../limits.ts';
import type { DateOrder, StampPosition } from '../options.ts';
import { Fault, type Place } from '../source.ts';
import type { Rows } from './rows.ts';

export interface TimeRules {
  readonly timeZone: string;
  readonly dateOrder: DateOrder;
  readonly stamps: StampPosition;

  /** Whether a row between the others goes to the interval that holds it. */
  readonly gathers: boolean;
  stepOf(walls: Float64Array): Resolution;
}

/** Where each row of a series falls on a regular grid. */
export interface Timeline {
  readonly grid: Grid;
  readonly length: number;
  /** By row; SKIPPED for a time that the zone's clocks skipped. */
  readonly positions: Int32Array;
  /** The length of a row's own interval in milliseconds, where rows were gathered into longer ones. */
  readonly rowLength?: number;
  /** A row from which the rows keep to a longer step for a while, or −1. */
  readonly coarserFrom: number;
  /** Whether any stamp needed the zone to be an instant. */
  readonly usesZone: boolean;
}

export const SKIPPED = -1;

export function faultAt({ stamps, hasClock, placeOf }: Rows, index: number, cause: string): Fault {
  return new Fault(`${quote(formatStamp(unpackStamp(stamps[index]), hasClock))} ${cause}`, placeOf(index));
}

/** The commonest distance between neighbouring times, and the share of such steps that have a row. */
export function commonStep(times: Float64Array): { length: number; density: number } {
  const sorted = times.filter(Number.isFinite).sort();
  const counts = new Map<number, number>();
  let distances = 0;
  for (let index = 1; index < sorted.length; index++) {
    const minutes = (sorted[index] - sorted[index - 1]) / MINUTE;
    if (minutes === 0) continue;
    counts.set(minutes, (counts.get(minutes) ?? 0) + 1);
    distances++;
  }
  const [minutes] = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]).at(0) ?? [NaN];
  const length = minutes * MINUTE;
  return { length, density: (distances * length) / (sorted[sorted.length - 1] - sorted[0]) };
}

export function resolutionOf(length: number): Resolution | undefined {
  return RESOLUTIONS.find((candidate) => STEP_LENGTH[candidate] === length);
}

export function unknownStep(length: number, place: Place): Fault {
  const known = RESOLUTIONS.join(', ');
  if (Number.isNaN(length))
    return new Fault(`one time does not show the step. Set the step (--step) to one of ${known}.`, place);
  const distance = length % DAY === 0 ? `${length / DAY} days` : `${length / MINUTE} minutes`;
  return new Fault(
    `most rows are ${distance} apart, and the step must be one of ${known}. If rows are absent, set the step (--step); to average them over a longer one, also set --repeats to mean.`,
    place,
  );
}

export function wallTimesOf(rows: Rows, order: DateOrder): Float64Array {
  const walls = rows.stamps.map((packed) => wallTimeOf(unpackStamp(packed), order));
  const impossible = walls.findIndex(Number.isNaN);
  if (impossible < 0) return walls;
  throw faultAt(
    rows,
    impossible,
    `is not a date${unpackStamp(rows.stamps[impossible]).ordered ? '' : ` when read ${order}`}.`,
  );
}

/** Where clocks went back, a time's first row is the earlier instant and its next row the later one. */
function instantsOfRows(walls: Float64Array, offsets: Float64Array, timeZone: string): Float64Array {
  const seen = new Set<number>();
  const newestFirst = walls[0] > walls[walls.length - 1];
  return walls.map((wall, index) => {
    if (!Number.isNaN(offsets[index])) return wall - offsets[index];
    const instants = instantsOf(wall, timeZone);
    if (instants.length < 2) return instants[0] ?? NaN;
    const later = seen.has(wall) !== newestFirst;
    seen.add(wall);
    return instants[Number(later)];
  });
}

/** The times that do not exist, or that fall on another. */
function clashes(times: Float64Array): number {
  return times.toSorted().filter((time, index, sorted) => Number.isNaN(time) || time === sorted[index - 1])
    .length;
}

/**
 * An end is either the clock's reading at that instant, or a label: the start's reading plus a step, as in hours
 * 1 to 24. The two differ only where the clocks change, and the rows there show which it is.
 */
function startsOfRows(
  walls: Float64Array,
  offsets: Float64Array,
  timeZone: string,
  lead: number,
): Float64Array {
  const asLabels = instantsOfRows(
    walls.map((wall) => wall - lead),
    offsets,
    timeZone,
  );
  if (lead === 0) return asLabels;
  const asReadings = instantsOfRows(walls, offsets, timeZone).map((time) => time - lead);
  return clashes(asReadings) < clashes(asLabels) ? asReadings : asLabels;
}

/** The date as written, unless the stamp is an instant that starts a day in the zone. */
function dayOfRow(wall: number, offset: number, timeZone: string): number {
  const local = Number.isNaN(offset) ? wall : wallTime(wall - offset, timeZone);
  const day = Math.floor(local / DAY);
  return firstInstantOf(local, timeZone) === startOfDay(day, timeZone) ? day * DAY : wall;
}

/** Rows that go missing by chance do not leave this many equal distances in a row. */
const EVEN_DISTANCES = { any: 12, ofDays: 3 };

function startOfCoarserRows(sorted: Float64Array, step: number): number {
  for (let index = 2, run = 1; index < sorted.length; index++) {
    const distance = sorted[index] - sorted[index - 1];
    run = distance === sorted[index - 1] - sorted[index - 2] ? run + 1 : 1;
    if (
      distance > step &&
      run >= (step < DAY && distance === DAY ? EVEN_DISTANCES.ofDays : EVEN_DISTANCES.any)
    )
      return sorted[index - run];
  }
  return NaN;
}

export function findTimeline(rows: Rows, rules: TimeRules): Timeline {
  const { timeZone, gathers } = rules;
  const walls = wallTimesOf(rows, rules.dateOrder);
  const offsets = rows.stamps.map((packed) => (unpackStamp(packed).offset ?? NaN) * MINUTE);
  const resolution = rules.stepOf(walls);
  const step = STEP_LENGTH[resolution];
  const byCalendar = followsCalendar(resolution);
  const lead = rules.stamps === 'end' ? step : 0;
  const phaseOf = (time: number): number => ((time % step) + step) % step;
  const exact = byCalendar
    ? walls.map((wall, index) => dayOfRow(wall, offsets[index], timeZone) - lead)
    : startsOfRows(walls, offsets, timeZone, lead);
  const times =
    gathers && resolution !== 'week'
      ? exact.map(
          (time, index) => time + phaseOf(lead ? -walls[index] : 0) - phaseOf(lead ? 0 : walls[index]),
        )
      : exact;

  const real = times.filter(Number.isFinite).sort();
  if (real.length === 0) throw faultAt(rows, 0, `did not exist in ${timeZone}, whose clocks skipped it.`);
  const phase = real.map(phaseOf).sort()[real.length >> 1];
  const stray = times.findIndex((time) => Number.isFinite(time) && phaseOf(time) !== phase);
  if (stray >= 0)
    throw faultAt(
      rows,
      stray,
      `falls between the other rows, which are one ${resolution} apart. To average the rows of each interval, set --step and --repeats.`,
    );
  const [first, last] = [real[0], real[real.length - 1]];
  const length = (last - first) / step + 1;
  if (length > LIMITS.steps)
    throw new Fault(
      `its times span ${length} steps, past the limit of ${LIMITS.steps}. Is a year mistyped?`,
      rows.placeOf(times.indexOf(last)),
    );

  // As the end of an interval, a plain date or 23:59 means that day's 24:00.
  const namesLastDay = lead > 0 && (!rows.hasClock || phase % DAY > DAY / 2);
  return {
    grid: {
      resolution,
      timeZone,
      start: byCalendar ? startOfDay(Math.floor(first / DAY) + Number(namesLastDay), timeZone) : first,
    },
    length,
    positions: Int32Array.from(times, (time) => (Number.isNaN(time) ? SKIPPED : (time - first) / step)),
    rowLength: gathers ? Math.min(step, commonStep(walls).length || step) : undefined,
    coarserFrom: times.indexOf(startOfCoarserRows(real, step)),
    usesZone: !byCalendar && offsets.some(Number.isNaN),
  };
}
