import { type Grid, indexAt, indexFrom, type Resolution, STEP_LENGTH, timeAt } from '../calendar/grid.ts';
import { operatingWeekAt } from '../calendar/operating-week.ts';
import { localDay, startOfDay } from '../calendar/zone.ts';
import { AlisioError } from '../errors.ts';
import { sum } from '../numeric/statistics.ts';
import { endOf, isKnown, missingValues, type Quantity, type Series } from './series.ts';

/** Five days of seven: below that, a week's mean says more about which days were measured. */
export const DEFAULT_MIN_COVERAGE = 0.7;

export interface ResampleOptions {
  /** The share of an interval that must be measured for it to have a mean. */
  readonly minCoverage?: number;
  /** A direction is averaged as a compass angle, in degrees. */
  readonly quantity?: Quantity;
}

/** The grid of a resolution whose first interval holds the series' start. Weeks are operating weeks. */
export function coarserGrid(series: Grid, resolution: Resolution): Grid {
  const { timeZone, start } = series;
  if (resolution === series.resolution) return { resolution, timeZone, start };
  if (resolution === 'week') return { resolution, timeZone, start: operatingWeekAt(start, timeZone).start };
  const fromMidnight: Grid = { resolution, timeZone, start: startOfDay(localDay(start, timeZone), timeZone) };
  return { ...fromMidnight, start: timeAt(fromMidnight, indexAt(fromMidnight, start)) };
}

/** How many intervals data that stops at `end` has finished. A week that lacks only its last few hours counts. */
export function finishedIntervals(grid: Grid, end: number): number {
  return Math.max(0, indexAt(grid, end + 0.05 * STEP_LENGTH[grid.resolution]));
}

export function checkResampling(from: Resolution, to: Resolution): void {
  if (STEP_LENGTH[to] % STEP_LENGTH[from] === 0) return;
  throw new AlisioError(
    'BAD_INPUT',
    `A series with one value per ${from} cannot be averaged to one per ${to}. Choose a multiple of its step.`,
  );
}

export const RADIAN = Math.PI / 180;

export function meanAngle(degrees: Float64Array): number {
  let east = 0;
  let north = 0;
  for (const angle of degrees) {
    east += Math.sin(angle * RADIAN);
    north += Math.cos(angle * RADIAN);
  }
  // Opposite winds have no mean direction.
  if (Math.hypot(east, north) < 1e-9) return NaN;
  // Rounded so that due north is 0 and not 359.99999999999994.
  return (Math.round((Math.atan2(east, north) / RADIAN + 360) * 1e9) / 1e9) % 360;
}

/** Means over longer intervals. An unfinished last one is left out. */
export function resample(series: Series, resolution: Resolution, options: ResampleOptions = {}): Series {
  if (resolution === series.resolution) return series;
  checkResampling(series.resolution, resolution);
  const { minCoverage = DEFAULT_MIN_COVERAGE, quantity } = options;
  const grid = coarserGrid(series, resolution);
  const values = missingValues(finishedIntervals(grid, endOf(series)));
  let from = indexFrom(series, grid.start);
  for (let index = 0; index < values.length; index++) {
    const to = indexFrom(series, timeAt(grid, index + 1));
    const known = series.values.subarray(Math.max(0, from), Math.max(0, to)).filter(isKnown);
    if (known.length > 0 && known.length >= minCoverage * (to - from)) {
      values[index] = quantity === 'direction' ? meanAngle(known) : sum(known) / known.length;
    }
    from = to;
  }
  return { ...grid, values };
}
