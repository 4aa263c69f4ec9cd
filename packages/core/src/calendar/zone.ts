import { tzOffset } from '@date-fns/tz';
import { AlisioError, quote } from '../errors.ts';

// An instant is milliseconds since 1970 in UTC. A wall time is a local clock reading, encoded the same way.
export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const WEEK = 7 * DAY;

/** Returns the name in its usual letter case, or refuses a zone that does not exist. */
export function checkTimeZone(name: string): string {
  try {
    const resolved = new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone;
    // Intl swaps some current names for old aliases; keep the one that the user knows.
    return resolved === 'UTC' || resolved.toLowerCase() === name.toLowerCase() ? resolved : name;
  } catch {
    throw new AlisioError(
      'BAD_INPUT',
      `Unknown time zone ${quote(name)}. Use a name such as America/Sao_Paulo or UTC.`,
    );
  }
}

// Intl takes microseconds per call, and a file has millions of stamps. This memo changes no result.
const weeklyOffsets = new Map<string, Map<number, number>>();

function exactOffset(zone: string, instant: number): number {
  return Math.round(tzOffset(zone, new Date(instant)) * 60) * 1000;
}

function offsetAtWeek(zone: string, week: number): number {
  let offsets = weeklyOffsets.get(zone);
  if (!offsets) weeklyOffsets.set(zone, (offsets = new Map<number, number>()));
  let offset = offsets.get(week);
  if (offset === undefined) offsets.set(week, (offset = exactOffset(zone, week * WEEK)));
  return offset;
}

function offsetAt(zone: string, instant: number): number {
  if (zone === 'UTC') return 0;
  const week = Math.floor(instant / WEEK);
  const offset = offsetAtWeek(zone, week);
  return offset === offsetAtWeek(zone, week + 1) ? offset : exactOffset(zone, instant);
}

export function wallTime(instant: number, zone: string): number {
  return instant + offsetAt(zone, instant);
}

/** The instants at which clocks showed this time: none where it was skipped, two where it was repeated. */
export function instantsOf(wall: number, zone: string): number[] {
  const before = offsetAt(zone, wall - DAY);
  const after = offsetAt(zone, wall + DAY);
  if (before === after) return [wall - before];
  return [wall - before, wall - after].filter((instant) => wallTime(instant, zone) === wall);
}

/** The first instant at which clocks showed this time; a skipped time moves on by the length of the skip. */
export function firstInstantOf(wall: number, zone: string): number {
  return instantsOf(wall, zone)[0] ?? wall - offsetAt(zone, wall - DAY);
}

/** Days since 1970-01-01 on the local calendar. */
export function localDay(instant: number, zone: string): number {
  return Math.floor(wallTime(instant, zone) / DAY);
}

export function startOfDay(day: number, zone: string): number {
  return firstInstantOf(day * DAY, zone);
}
