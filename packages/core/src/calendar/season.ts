import { followsCalendar, type Grid, type Resolution, STEP_LENGTH, timeAt } from './grid.ts';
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

export const YEAR = 365.2425 * DAY;

/** The same cycle to the fraction of a step, which the calendar keeps where a whole number would drift. */
export function cycleLength(resolution: Resolution): number {
  return (followsCalendar(resolution) ? YEAR : DAY) / STEP_LENGTH[resolution];
}

/** How far into that cycle an interval starts, in radians. */
export function phaseAt(grid: Grid, index: number): number {
  return (2 * Math.PI * timeAt(grid, index)) / (followsCalendar(grid.resolution) ? YEAR : DAY);
}

/** cos 1, sin 1, cos 2, sin 2, … of the cycle at the middle of a grid's first `length` intervals. */
export function seasonalWaves(
  { resolution, timeZone, start }: Grid,
  length: number,
  pairs: number,
): Float64Array[] {
  const first =
    (followsCalendar(resolution) ? wallTime(start, timeZone) : start) / STEP_LENGTH[resolution] + 0.5;
  const turn = (2 * Math.PI) / cycleLength(resolution);
  const waves = Array.from({ length: 2 * pairs }, () => new Float64Array(length));
  for (let index = 0; index < length; index++) {
    const baseCosine = Math.cos((first + index) * turn);
    const baseSine = Math.sin((first + index) * turn);
    let cosine = baseCosine;
    let sine = baseSine;
    for (let wave = 0; wave < waves.length; wave += 2) {
      waves[wave][index] = cosine;
      waves[wave + 1][index] = sine;
      cosine = cosine * baseCosine - sine * baseSine;
      sine = sine * baseCosine + waves[wave][index] * baseSine;
    }
  }
  return waves;
}

/** Which harmonic a wave of `seasonalWaves` is: 1, 1, 2, 2, … */
export function harmonicOf(wave: number): number {
  return 1 + Math.floor(wave / 2);
}

export function waveName(wave: number): string {
  return `${wave % 2 === 0 ? 'cos' : 'sin'}${harmonicOf(wave)}`;
}
