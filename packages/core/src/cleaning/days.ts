import { type Grid, indexFrom, STEP_LENGTH } from '../calendar/grid.ts';
import { DAY, localDay, startOfDay } from '../calendar/zone.ts';
import { windowOf } from '../series/series.ts';

/** A series cut into days of equal length from its first local midnight. They follow the sun, not daylight saving. */
export class Days {
  /** Steps per day. */
  readonly length: number;
  /** The position at which day 0 starts: zero or less. */
  private readonly first: number;

  constructor(grid: Grid) {
    this.length = DAY / STEP_LENGTH[grid.resolution];
    this.first = indexFrom(grid, startOfDay(localDay(grid.start, grid.timeZone), grid.timeZone));
  }

  at(position: number): number {
    return Math.floor((position - this.first) / this.length);
  }

  startOf(day: number): number {
    return this.first + day * this.length;
  }

  /** The day's positions, from and to, within a series of this length. */
  span(day: number, length: number): [number, number] {
    return [Math.max(0, this.startOf(day)), Math.min(length, this.startOf(day + 1))];
  }

  /** A copy, missing outside the series. */
  profile(values: Float64Array, day: number): Float64Array {
    return windowOf(values, this.startOf(day), this.startOf(day + 1));
  }
}

/**
 * Learns from the days before a day, and again only now and then: when their number has doubled, and at least
 * every `period` days. `learn` gets the first day that it may not use.
 */
export function relearnt<Knowledge>(
  period: number,
  learn: (before: number) => Knowledge,
): (day: number) => Knowledge {
  const learnt = new Map<number, Knowledge>();
  return (day) => {
    const before = day < period ? 2 ** Math.floor(Math.log2(day)) : day - (day % period);
    if (!learnt.has(before)) learnt.set(before, learn(before));
    return learnt.get(before) as Knowledge;
  };
}
