import {
  angleBetween,
  type Grid,
  HOUR,
  isKnown,
  missingValues,
  quote,
  STEP_LENGTH,
  timeAt,
} from '@alisio/core';
import { parseEitherMark } from '../cells/numbers.ts';
import type { Unit } from '../cells/units.ts';
import type { RepeatRule } from '../options.ts';
import type { Column } from './tracks.ts';
import type { Rows } from './rows.ts';
import { faultAt, SKIPPED, type Timeline } from './timeline.ts';

/** Loggers' and weather services' codes for a value that was not measured. */
const CERTAIN_CODES = new Set([-999, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999, -999999, -32768]);
/** These could be real, and count as codes only at over twice the size of the values so far. */
const POSSIBLE_CODES = new Set([
  -99, -99.9, -99.99, -6999, 99.9, 99.99, 999, 999.9, 999.99, 6999, 7999, 9999, 9999.9, 9999.99, 32767, 65535,
  99999, 999999,
]);
const LEAST_CODE = 99;
/** The first values all count as "so far". */
const OPENING = 1000;

/** Makes the codes missing, in place, and returns those that it found. Numbers among `missing`, or "none", replace the usual ones. */
export function dropCodes(values: Float64Array, missing: readonly string[]): number[] {
  const numbers = missing.map(parseEitherMark).filter(isKnown);
  const stated = numbers.length > 0 || missing.includes('none');
  if (stated && numbers.length === 0) return [];
  const certain = stated ? new Set(numbers) : CERTAIN_CODES;
  const isCode = (value: number): boolean => certain.has(value) || (!stated && POSSIBLE_CODES.has(value));
  let record = 0;
  for (let index = 0, seen = 0; index < values.length && seen < OPENING; index++) {
    if (!isKnown(values[index]) || isCode(values[index])) continue;
    record = Math.max(record, Math.abs(values[index]));
    seen++;
  }
  const found = new Set<number>();
  values.forEach((value, index) => {
    const size = Math.abs(value);
    if ((stated || size >= LEAST_CODE) && isCode(value) && (certain.has(value) || size > 2 * record)) {
      found.add(value);
      values[index] = NaN;
    } else if (size > record) {
      record = size;
    }
  });
  return [...found];
}

export interface Placed {
  readonly values: Float64Array;
  /** Zeros at times that the clocks skipped. */
  readonly skipped: number;
  /** Rows that disagreed with an earlier one of their time. */
  readonly repeats: number;
}

/** Puts the rows' values on their grid. */
export function place(
  rows: Rows,
  { positions, length, grid }: Timeline,
  given: Float64Array,
  { header, quantity }: Column,
  rule?: RepeatRule,
): Placed {
  const values = missingValues(length);
  const counts = new Uint32Array(rule === 'mean' ? length : 0);
  let skipped = 0;
  let repeats = 0;
  for (let index = 0; index < given.length; index++) {
    const value = given[index];
    const position = positions[index];
    if (!isKnown(value)) continue;
    if (position === SKIPPED) {
      // ONS fills the hour that daylight saving skips with zeros. Any other value means the zone is wrong.
      if (value !== 0)
        throw faultAt(
          rows,
          index,
          `has a value, but clocks in ${grid.timeZone} skipped that time. If the stamps ignore daylight saving, set a fixed time zone (--timezone), such as Etc/GMT+3 for UTC−3.`,
        );
      skipped++;
      continue;
    }
    if (rule === 'mean') counts[position]++;
    const earlier = values[position];
    if (!isKnown(earlier)) values[position] = value;
    if (!isKnown(earlier) || earlier === value) continue;
    if (!rule)
      throw faultAt(
        rows,
        index,
        `repeats row ${rows.placeOf(positions.indexOf(position)).row ?? 0} with another value in column ${quote(header)}. ` +
          'If the rows are of several farms, name their column (--farm-column); if clocks went back then, set the zone (--timezone); else choose the first, the last or the mean (--repeats).',
      );
    repeats++;
    if (rule === 'last') values[position] = value;
    else if (rule === 'mean' && quantity === 'direction')
      values[position] = (360 + earlier + angleBetween(earlier, value) / counts[position]) % 360;
    else if (rule === 'mean') values[position] += (value - earlier) / counts[position];
  }
  return { values, skipped, repeats };
}

/** In place. */
export function toStandardUnit(
  values: Float64Array,
  grid: Grid,
  unit: Unit | undefined,
  rowLength?: number,
): Float64Array {
  if (!unit || (unit.factor === 1 && !unit.perInterval)) return values;
  for (let index = 0; index < values.length; index++) {
    const length =
      rowLength && rowLength < STEP_LENGTH[grid.resolution]
        ? rowLength
        : timeAt(grid, index + 1) - timeAt(grid, index);
    const hours = unit.perInterval ? length / HOUR : 1;
    values[index] = (values[index] * unit.factor) / hours;
  }
  return values;
}

const LEAST_READINGS = 10;

/** Whether values only rise, as a meter's reading does. */
export function isRunningTotal(values: Float64Array): boolean {
  let [last, rises] = [-Infinity, 0];
  for (const value of values) {
    if (value < last) return false;
    if (value > last) [last, rises] = [value, rises + 1];
  }
  return rises >= LEAST_READINGS;
}
