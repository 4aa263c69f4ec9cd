import { DAY, HOUR, localDay, MINUTE, startOfDay, WEEK } from './zone.ts';

/** The usual length of each step in milliseconds. Days and weeks differ from it when the clocks change. */
export const STEP_LENGTH = {
  '1min': MINUTE,
  '5min': 5 * MINUTE,
  '10min': 10 * MINUTE,
  '15min': 15 * MINUTE,
  '30min': 30 * MINUTE,
  hour: HOUR,
  day: DAY,
  week: WEEK,
} as const;

export type Resolution = keyof typeof STEP_LENGTH;
export const RESOLUTIONS = Object.keys(STEP_LENGTH) as Resolution[];

/** Back-to-back intervals. Days and weeks follow the local calendar; weeks keep the weekday of `start`. */
export interface Grid {
  readonly resolution: Resolution;
  readonly timeZone: string;
  /** The instant at which interval 0 starts. */
  readonly start: number;
}

export function followsCalendar(resolution: Resolution): boolean {
  return STEP_LENGTH[resolution] >= DAY;
}

/** The instant at which an interval starts. */
export function timeAt({ resolution, timeZone, start }: Grid, index: number): number {
  const elapsed = index * STEP_LENGTH[resolution];
  return followsCalendar(resolution)
    ? startOfDay(localDay(start, timeZone) + elapsed / DAY, timeZone)
    : start + elapsed;
}

/** The interval that holds an instant; negative before the grid's start. */
export function indexAt({ resolution, timeZone, start }: Grid, instant: number): number {
  const elapsed = followsCalendar(resolution)
    ? (localDay(instant, timeZone) - localDay(start, timeZone)) * DAY
    : instant - start;
  return Math.floor(elapsed / STEP_LENGTH[resolution]);
}

/** The first interval that starts at or after an instant. */
export function indexFrom(grid: Grid, instant: number): number {
  const index = indexAt(grid, instant);
  return timeAt(grid, index) === instant ? index : index + 1;
}

/** Whether two grids have the same intervals, wherever each starts. */
export function linesUp(grid: Grid, other: Grid): boolean {
  return grid.resolution === other.resolution && timeAt(grid, indexAt(grid, other.start)) === other.start;
}
