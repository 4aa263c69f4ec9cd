import { AlisioError, quote } from '../errors.ts';
import { followsCalendar, type Grid } from './grid.ts';
import { firstInstantOf, wallTime } from './zone.ts';

export function formatDate(instant: number, timeZone: string): string {
  return new Date(wallTime(instant, timeZone)).toISOString().slice(0, 10);
}

/** A plain local date for days and weeks, else an instant in UTC. */
export function formatTime(instant: number, grid: Pick<Grid, 'resolution' | 'timeZone'>): string {
  return followsCalendar(grid.resolution)
    ? formatDate(instant, grid.timeZone)
    : new Date(instant).toISOString().replace('.000Z', 'Z');
}

const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?)(Z|[+-]\d\d:\d\d)?)?$/;

/** Reads an ISO 8601 date or time. One that states no offset is local to `timeZone`. */
export function parseTime(text: string, timeZone: string): number {
  const [, date = '', clock = '00:00', offset = ''] = ISO_TIME.exec(text) ?? [];
  const parsed = Date.parse(`${date}T${clock}${offset || 'Z'}`);
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(parsed) || formatDate(Date.parse(date), 'UTC') !== date) {
    throw new AlisioError(
      'BAD_INPUT',
      `${quote(text)} is not a time such as 2024-04-27 or 2024-04-27T03:00Z.`,
    );
  }
  if (date < '1900' || date >= '2200') {
    throw new AlisioError('BAD_INPUT', `${quote(text)} is outside the years 1900 to 2199.`);
  }
  return offset ? parsed : firstInstantOf(parsed, timeZone);
}
