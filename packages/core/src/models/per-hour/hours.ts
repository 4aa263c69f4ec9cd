import { followsCalendar, type Grid, timeAt } from '../../calendar/grid.ts';
import { DAY } from '../../calendar/zone.ts';
import type { Table } from '../../numeric/ridge.ts';
import { range } from '../../numeric/statistics.ts';
import { type Frame, HELD_OUT, type Lesson, valuesBefore } from '../short-term/method.ts';

// Castellani (2012) has one forecaster for each hour of the day. Each sees one step ahead, and feeds on the others.

/** The origins whose first step falls in one part of the day. */
export interface Group {
  readonly origins: Int32Array;
  /** Indexes into `origins`. */
  readonly rows: Int32Array;
  readonly validationRows: Int32Array;
}

const LEAST_IN_GROUP = 100;

/** By the clock in UTC, which follows the sun through changes of local time. */
function groupAt(grid: Grid, position: number, count: number): number {
  return count === 1 ? 0 : Math.floor((count * (((timeAt(grid, position) % DAY) + DAY) % DAY)) / DAY);
}

/** One for each hour, or for several hours together where the samples are few. */
export function groupsOf({ grid }: Frame, { origins, folds }: Lesson): Group[] {
  const split = (count: number): Group[] =>
    range(count).map((group) => {
      const members = Int32Array.from(origins.keys()).filter(
        (row) => groupAt(grid, origins[row], count) === group,
      );
      const all = Int32Array.from(members.keys());
      return {
        origins: members.map((row) => origins[row]),
        rows: all.filter((row) => folds[members[row]] !== HELD_OUT),
        validationRows: all.filter((row) => folds[members[row]] === HELD_OUT),
      };
    });
  for (const count of followsCalendar(grid.resolution) ? [] : [24, 12, 8, 6, 4, 2]) {
    const groups = split(count);
    if (
      groups.every(({ rows, validationRows }) => rows.length >= LEAST_IN_GROUP && validationRows.length > 0)
    )
      return groups;
  }
  return split(1);
}

export function describeGroups({ grid }: Frame, { length }: readonly Group[]): string[] {
  return length < 24 && !followsCalendar(grid.resolution)
    ? [`The history is too short for a forecaster per hour, so each serves ${24 / length} hours.`]
    : [];
}

/** Forecasts step by step. `next` gets its hour's forecaster and the latest `memory` values, oldest first. */
export function iterate<Forecaster>(
  forecasters: readonly Forecaster[],
  memory: number,
  { grid, filled }: Frame,
  origins: Int32Array,
  steps: number,
  next: (forecaster: Forecaster, latest: Float32Array) => number,
): Table {
  const values = new Float64Array(origins.length * steps);
  const path = new Float32Array(memory + steps);
  origins.forEach((origin, row) => {
    path.set(valuesBefore([filled], origins.subarray(row, row + 1), memory).values);
    for (let step = 0; step < steps; step++) {
      const forecaster = forecasters[groupAt(grid, origin + step, forecasters.length)];
      values[row * steps + step] = path[memory + step] = next(forecaster, path.subarray(step, step + memory));
    }
  });
  return { width: steps, values };
}
