import { type Grid, indexAt, indexFrom, linesUp, STEP_LENGTH, timeAt } from '../calendar/grid.ts';
import { HOUR } from '../calendar/zone.ts';
import { AlisioError, checkWholeNumber } from '../errors.ts';
import { coarserGrid, resample } from '../series/resample.ts';
import {
  endOf,
  findGaps,
  isKnown,
  missingValues,
  type Quantity,
  type Series,
  sliceSeries,
} from '../series/series.ts';

/** When the values of a forecast became known: all at one instant, or each so many milliseconds before its interval. */
export type Timing =
  | { readonly issuedAt: number; readonly knownAhead?: undefined }
  | { readonly knownAhead: number; readonly issuedAt?: undefined };

export type Issued = Timing & {
  readonly series: Series;
  /** For means of shorter steps with a stated lead: how long after an interval's start its last step starts. */
  readonly lag?: number;
};

/** Weather models step by up to six hours. */
export const LONGEST_BRIDGE = 5 * HOUR;

/** One variable of a weather forecast, with all its issues. */
export interface WeatherRecord {
  readonly name: string;
  readonly quantity?: Quantity;
  /** Another farm, where it is not the farm's own. */
  readonly site?: string;
  readonly issues: readonly Issued[];
}

/** The same on a history's grid. `values` has the latest that was issued for each interval. */
export interface WeatherVariable extends WeatherRecord {
  readonly values: Float64Array;
}

/** Values, and how many milliseconds before its interval each was issued. */
export interface Vintage {
  readonly values: Float64Array;
  readonly leads: Float64Array;
}

/** Short holes take the value before them, which was known by then. */
function held(series: Series): Series {
  const values = series.values.slice();
  const longest = LONGEST_BRIDGE / STEP_LENGTH[series.resolution];
  for (const { from, length } of findGaps(values))
    if (from > 0 && length <= longest) values.fill(values[from - 1], from, from + length);
  return { ...series, values };
}

/** Means where its steps are shorter than the grid's, and else the value at the middle of each interval. */
export function onGrid(issue: Issued, grid: Grid, quantity?: Quantity): Issued {
  const { resolution, timeZone } = grid;
  const series = { ...issue.series, timeZone };
  if (linesUp(series, grid)) return { ...issue, series };
  const [own, step] = [series.resolution, resolution].map((name) => STEP_LENGTH[name]);
  const lag = Math.max(0, step - own);
  if (step % own === 0 && linesUp(coarserGrid(series, resolution), grid))
    return { ...issue, lag, series: resample(held(series), resolution, { quantity }) };
  const first = indexAt(grid, series.start);
  const values = missingValues(indexFrom(grid, endOf(series)) - first).map(
    (_, index) =>
      series.values[indexAt(series, (timeAt(grid, first + index) + timeAt(grid, first + index + 1)) / 2)] ??
      NaN,
  );
  return { ...issue, lag, series: { resolution, timeZone, start: timeAt(grid, first), values } };
}

/**
 * The latest forecast of each interval from `from` to `to` that had been issued by a moment. An issue says
 * nothing of intervals that had ended, and where it has a hole an earlier one shows. Of two equal ones the last counts.
 */
export function vintageOf(
  issues: readonly Issued[],
  grid: Grid,
  moment: number,
  from: number,
  to: number,
): Vintage {
  const values = missingValues(Math.max(0, to - from));
  const leads = values.slice();
  const [start, end] = [timeAt(grid, from), timeAt(grid, to)];
  const step = STEP_LENGTH[grid.resolution];
  for (const { series, issuedAt, knownAhead, lag = 0 } of issues) {
    // A step to spare, as days and weeks are not all of one length.
    if (series.start >= end || series.start + (series.values.length + 1) * step < start) continue;
    if (issuedAt !== undefined && issuedAt > moment) continue;
    const first = indexAt(grid, series.start);
    const lower = Math.max(from, first, issuedAt === undefined ? from : indexAt(grid, issuedAt));
    const horizon = moment + (knownAhead ?? Infinity) - lag;
    const upper = Math.min(to, first + series.values.length, horizon < end ? indexAt(grid, horizon) + 1 : to);
    for (let position = lower; position < upper; position++) {
      const lead = knownAhead ?? timeAt(grid, position) - issuedAt;
      if (!isKnown(series.values[position - first]) || lead > leads[position - from]) continue;
      values[position - from] = series.values[position - first];
      leads[position - from] = lead;
    }
  }
  return { values, leads };
}

export function weatherOnGrid(record: WeatherRecord, grid: Grid): WeatherVariable {
  const issues = record.issues.map((issue) => onGrid(issue, grid, record.quantity));
  const end = issues.reduce((last, { series }) => Math.max(last, indexAt(grid, endOf(series))), 0);
  return { ...record, issues, values: vintageOf(issues, grid, Infinity, 0, end).values };
}

function issuedBy(issue: Issued, moment: number): Issued[] {
  const { series, issuedAt, knownAhead, lag = 0 } = issue;
  if (issuedAt !== undefined) return issuedAt <= moment ? [issue] : [];
  const horizon = moment + knownAhead - lag;
  if (horizon >= endOf(series)) return [issue];
  const known = Math.max(0, indexAt(series, horizon) + 1);
  return [{ ...issue, series: sliceSeries(series, 0, known) }];
}

/** A variable with nothing in it that was issued after a moment. */
export function knownBy(variable: WeatherVariable, grid: Grid, moment: number): WeatherVariable {
  if (variable.issues.every(({ knownAhead }) => knownAhead === Infinity)) return variable;
  const issues = variable.issues.flatMap((issue) => issuedBy(issue, moment));
  const from = Math.max(0, indexAt(grid, moment));
  const end = issues.reduce(
    (last, { series }) => Math.max(last, indexAt(grid, series.start) + series.values.length),
    from,
  );
  const values = missingValues(end);
  values.set(variable.values.subarray(0, from));
  values.set(vintageOf(issues, grid, moment, from, end).values, from);
  return { ...variable, issues, values };
}

const MAX_HOURS_AHEAD = 24 * 366;

/** From what a user states of a file; undefined where that is nothing. */
export function statedTiming(
  issuedAt: number | undefined,
  hoursAhead: number | undefined,
): Timing | undefined {
  if (issuedAt !== undefined && hoursAhead !== undefined)
    throw new AlisioError('BAD_INPUT', 'State either the time of issue or the hours known ahead, not both.');
  if (issuedAt !== undefined) return { issuedAt };
  if (hoursAhead === undefined) return undefined;
  return {
    knownAhead: HOUR * checkWholeNumber('The number of hours known ahead', hoursAhead, 0, MAX_HOURS_AHEAD),
  };
}
