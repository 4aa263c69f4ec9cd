import { type Grid, indexAt, timeAt } from '../calendar/grid.ts';

/** One value for each interval of a grid. NaN is missing. */
export interface Series extends Grid {
  readonly values: Float64Array;
}

export type Quantity = 'power' | 'speed' | 'direction' | 'other';

export function isKnown(value: number): boolean {
  return !Number.isNaN(value);
}

export function countKnown(values: Float64Array): number {
  let count = 0;
  for (const value of values) if (isKnown(value)) count++;
  return count;
}

export function missingValues(length: number): Float64Array {
  return new Float64Array(length).fill(NaN);
}

/** The instant at which the last interval ends. */
export function endOf(series: Series): number {
  return timeAt(series, series.values.length);
}

/** A copy of positions `from` to `to`, missing wherever they fall outside. */
export function windowOf(values: Float64Array, from: number, to: number): Float64Array {
  const window = missingValues(Math.max(0, to - from));
  if (from < values.length && to > Math.max(0, from)) {
    window.set(values.subarray(Math.max(0, from), to), Math.max(0, -from));
  }
  return window;
}

export function sliceSeries(series: Series, from: number, to: number): Series {
  const { resolution, timeZone } = series;
  return { resolution, timeZone, start: timeAt(series, from), values: windowOf(series.values, from, to) };
}

/** Drops the missing values at both ends. */
export function trimSeries(series: Series): Series {
  const first = Math.max(0, series.values.findIndex(isKnown));
  return sliceSeries(series, first, series.values.findLastIndex(isKnown) + 1);
}

/** The intervals that had ended by an instant. */
export function endedBy(series: Series, instant: number): Series {
  return sliceSeries(series, 0, Math.min(series.values.length, indexAt(series, instant)));
}

export interface Gap {
  readonly from: number;
  readonly length: number;
}

export function findGaps(values: Float64Array): Gap[] {
  const gaps: Gap[] = [];
  for (let index = 0; index < values.length; index++) {
    const from = index;
    while (index < values.length && !isKnown(values[index])) index++;
    if (index > from) gaps.push({ from, length: index - from });
  }
  return gaps;
}

/** Fills gaps by straight lines, and those at either end with the nearest value. */
export function bridgeGaps(values: Float64Array): Float64Array {
  const bridged = values.slice();
  for (const { from, length } of findGaps(values)) {
    const before = values[from - 1] ?? values[from + length];
    const slope = ((values[from + length] ?? before) - before) / (length + 1);
    for (let step = 1; step <= length; step++) bridged[from - 1 + step] = before + slope * step;
  }
  return bridged;
}

/** The shortest turn from one compass angle to another, from −180 to 180 degrees. */
export function angleBetween(from: number, to: number): number {
  return to - from - 360 * Math.round((to - from) / 360);
}

/** `to` less `from`; between directions, the shortest turn. */
export function differenceOf(from: number, to: number, isDirection: boolean = false): number {
  return isDirection ? angleBetween(from, to) : to - from;
}

/** In m/s. A higher speed is a code. */
export const FASTEST_WIND = 75;
