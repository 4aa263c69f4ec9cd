import { type Grid, type Resolution, STEP_LENGTH, timeAt } from './grid.ts';
import { DAY, WEEK, wallTime } from './zone.ts';

/** Steps in the cycle that matters most to wind: the year for days and weeks, else the day. */
export function seasonalPeriod(resolution: Resolution): number {
  if (resolution === 'week') return 52;
  return resolution === 'day' ? 365 : DAY / STEP_LENGTH[resolution];
}

/** 1 to 53, from the date of the interval's middle, so that years of 53 weeks cause no drift. */
export function weekOfYear(grid: Grid, index: number): number {
  const middle = wallTime(timeAt(grid, index), grid.timeZone) + STEP_LENGTH[grid.resolution] / 2;
  return 1 + Math.floor((middle - Date.UTC(new Date(middle).getUTCFullYear(), 0)) / WEEK);
}
