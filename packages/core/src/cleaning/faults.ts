import { followsCalendar, STEP_LENGTH } from '../calendar/grid.ts';
import { MINUTE } from '../calendar/zone.ts';
import { capacityByInterval, type CapacityChange } from '../history/capacity.ts';
import { screen } from '../history/screening.ts';
import { quantileOfSorted } from '../numeric/statistics.ts';
import { angleBetween, FASTEST_WIND, isKnown, type Quantity, type Series } from '../series/series.ts';
import { Days } from './days.ts';
import { FLAG } from './flags.ts';

/** What is known of a series besides its values. The arrays are on its grid. */
export interface Circumstances {
  readonly quantity: Quantity;
  readonly capacities?: readonly CapacityChange[];
  /** The wind's, in m/s. */
  readonly speed?: Float64Array;
  /** Above zero where output was held back, which explains a flat run or a sudden fall. */
  readonly curtailed?: Float64Array;
}

/** The values that are no measurements. */
export interface Faults {
  readonly flags: Uint8Array;
  /** For each of them, the position of the value that showed it: its own, or one up to a day later. */
  readonly foundAt: Int32Array;
  /** For each value, the size of the high ones before it. */
  readonly scales: Float64Array;
  /** The most that power can be: the capacity, or else the highest value so far. */
  readonly ceilings: Float64Array;
  readonly notes: readonly string[];
}

// Castellani (2012), 4.2.1.2: ten differences in a row, each under 0.001 of the day's mean, at ten minutes.
const FLAT_STEPS = 10;
const FLAT_TIME = 100 * MINUTE;
const FLAT_SHARE = 0.001;
/** His rule has nothing to measure by near zero, so differences under this share of the scale are flat too. */
const FLAT_SCALE_SHARE = 0.0002;
const FLAT_DEGREES = 0.1;

/** Power within this share of the scale is none. */
const IDLE_SHARE = 0.005;
const RATED_SHARE = 0.9;
/** An idle farm draws a little power, and never this much. */
const LEAST_POWER_SHARE = -0.1;
/** Zeros are a calm or an outage. What changes this often while staying at zero is a meter's noise. */
const NOISE_SHARE = 0.3;
/** In m/s: what still cups show, what moves a vane, what every turbine turns in, where power levels off, and a record. */
const SPEEDS = { still: 0.5, vane: 2, windy: 6, rated: 11, highest: FASTEST_WIND };
const SCALE_DAYS = 90;

/** The 90th percentile of the daily highs before each value's day; on the first day, its high so far. */
function scalesOf(values: Float64Array, days: Days): Float64Array {
  const scales = new Float64Array(values.length);
  const highs: number[] = [];
  for (let day = 0; days.startOf(day) < values.length; day++) {
    const usual = quantileOfSorted(Float64Array.from(highs.slice(-SCALE_DAYS)).sort(), 0.9);
    let high = -Infinity;
    const [from, to] = days.span(day, values.length);
    for (let index = from; index < to; index++) {
      if (values[index] > high) high = values[index];
      scales[index] = Math.max(0, highs.length > 0 ? usual : high);
    }
    if (high > -Infinity) highs.push(high);
  }
  return scales;
}

function isOutOfRange(value: number, scale: number, quantity: Quantity): boolean {
  if (quantity === 'direction') return value < 0 || value > 360;
  // A speed whose usual highs pass the record is in some other unit.
  if (quantity === 'speed')
    return value < 0 || (value > SPEEDS.highest && scale > 0 && scale < SPEEDS.highest);
  return scale > 0 && value < LEAST_POWER_SHARE * scale;
}

interface Search extends Circumstances {
  readonly values: Float64Array;
  readonly scales: Float64Array;
  readonly capacityAt: (position: number) => number;
  readonly perDay: number;
  /** The differences that make a flat run. */
  readonly least: number;
  /** Flags from a position up to the one that showed the fault. */
  readonly found: (from: number, at: number) => void;
}

function isIdle({ quantity, values, scales, capacityAt }: Search, index: number): boolean {
  if (quantity !== 'power') return quantity === 'speed' && values[index] <= SPEEDS.still;
  return Math.abs(values[index]) <= IDLE_SHARE * (capacityAt(index) || scales[index]);
}

/** Whether there is a good reason for values to stay as they are from here on. */
function mayBeFlat(search: Search, index: number): boolean {
  const { quantity, values, scales, capacityAt, speed } = search;
  const wind = speed?.[index] ?? NaN;
  if (quantity !== 'power') return quantity === 'direction' ? wind < SPEEDS.vane : isIdle(search, index);
  const full = Math.min(scales[index], capacityAt(index) || Infinity);
  // With some turbines stopped, rated power is lower.
  const isRated = values[index] >= (wind >= SPEEDS.rated ? 0.5 : RATED_SHARE) * full;
  return isIdle(search, index) || (isRated && !(wind < SPEEDS.windy));
}

function findFlatRuns(search: Search): void {
  const { quantity, values, scales, curtailed, perDay, least } = search;
  let total = 0;
  let count = 0;
  let from = 0;
  for (let index = 0; index < values.length; index++) {
    // The day's mean is that of the last 24 hours, which is known at once.
    const leaving = values[index - perDay] ?? NaN;
    total += (values[index] || 0) - (leaving || 0);
    count += Number(isKnown(values[index])) - Number(isKnown(leaving));
    const isFlat =
      quantity === 'direction'
        ? Math.abs(angleBetween(values[index - 1], values[index])) < FLAT_DEGREES
        : Math.abs(values[index] - values[index - 1]) <
          Math.max((FLAT_SHARE * total) / count, FLAT_SCALE_SHARE * scales[index]);
    if (!isFlat || (curtailed?.[index] ?? 0) > 0 || (index - from <= least && mayBeFlat(search, index)))
      from = index;
    else if (index - from >= least) search.found(index - from === least ? from : index, index);
  }
}

/** A day of next to nothing is a dead sensor, as is less where the wind blew. Power's exact zeros are real. */
function findDeadRuns(search: Search): void {
  const { quantity, values, speed, curtailed, perDay, least } = search;
  let run = { length: 0, changes: 0, calm: 0, windy: 0, dead: false };
  for (let index = 0; index < values.length; index++) {
    const isStopped = quantity === 'power' && values[index] === 0 && values[index - 1] === 0;
    if (!isIdle(search, index) || isStopped || (curtailed?.[index] ?? 0) > 0) {
      if (run.length > 0) run = { length: 0, changes: 0, calm: 0, windy: 0, dead: false };
      continue;
    }
    const wind = speed?.[index] ?? NaN;
    run.changes += Number(run.length++ > 0 && values[index] !== values[index - 1]);
    run.calm += Number(wind < SPEEDS.windy);
    run.windy = wind >= SPEEDS.windy ? run.windy + 1 : 0;
    const isSuspect = quantity === 'speed' || run.changes >= NOISE_SHARE * run.length;
    if (run.dead) search.found(index, index);
    else if (
      (run.dead = isSuspect && (run.windy > least || (run.length >= perDay && 2 * run.calm < run.length)))
    )
      search.found(index + 1 - Math.min(run.length, perDay), index);
  }
}

/** Finds the values outside the physical range, and at steps under a day those of stuck sensors. */
export function findFaults(series: Series, circumstances: Circumstances): Faults {
  const { quantity, capacities = [] } = circumstances;
  const { length } = series.values;
  const screened =
    quantity === 'power' || quantity === 'speed' ? screen(series, capacities) : { series, notes: [] };
  const values = screened.series.values.slice();
  const scales = followsCalendar(series.resolution)
    ? new Float64Array(length)
    : scalesOf(values, new Days(series));
  const byInterval = capacities.length > 0 ? capacityByInterval(series, length, capacities) : undefined;
  const capacityAt = (position: number): number => byInterval?.[position] ?? 0;
  const flags = new Uint8Array(length);
  const foundAt = new Int32Array(length);
  for (let index = 0; index < length; index++) {
    const scale = followsCalendar(series.resolution) ? 0 : capacityAt(index) || scales[index];
    if (quantity !== 'other' && isOutOfRange(values[index], scale, quantity)) values[index] = NaN;
    if (!isKnown(values[index]))
      flags[index] = isKnown(series.values[index]) ? FLAG['out-of-range'] : FLAG.missing;
    foundAt[index] = index;
  }
  if (quantity !== 'other' && !followsCalendar(series.resolution)) {
    const found = (from: number, at: number): void => {
      for (let index = from; index <= at; index++) {
        if (flags[index] !== FLAG.measured) continue;
        flags[index] = FLAG.stuck;
        foundAt[index] = at;
      }
    };
    const least = Math.max(FLAT_STEPS, FLAT_TIME / STEP_LENGTH[series.resolution]);
    const search = {
      ...circumstances,
      values,
      scales,
      capacityAt,
      perDay: new Days(series).length,
      least,
      found,
    };
    findFlatRuns(search);
    findDeadRuns(search);
  }
  let record = 0;
  const ceilings = byInterval ?? values.map((value) => (record = value > record ? value : record));
  return { flags, foundAt, scales, ceilings, notes: screened.notes };
}

/** The values less the faults that were found before the position that `knownBy` gives for each. */
export function withoutFaults(
  values: Float64Array,
  { flags, foundAt }: Faults,
  knownBy?: (position: number) => number,
): Float64Array {
  const kept = values.slice();
  for (let index = 0; index < kept.length; index++)
    if (flags[index] > FLAG.missing && foundAt[index] < (knownBy?.(index) ?? Infinity)) kept[index] = NaN;
  return kept;
}
