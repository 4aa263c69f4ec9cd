import { STEP_LENGTH, timeAt } from '../calendar/grid.ts';
import { formatTime } from '../calendar/iso.ts';
import { WEEK } from '../calendar/zone.ts';

import { quantileOfSorted, range } from '../numeric/statistics.ts';
import { FASTEST_WIND, isKnown, type Series } from '../series/series.ts';
import { capacityByInterval, type CapacityChange } from './capacity.ts';

/** Meters and nameplates disagree by a few percent. */
const CAPACITY_MARGIN = 1.2;
/** No capacity is this many times too low, however many values say so. */
const LARGEST_CAPACITY_ERROR = 8;
/** Where the capacity is unknown, a value this many times the highest so far is a code or a wrong unit. */
const RECORD_MARGIN = 5;
const LEAST_RECORD_WEEKS = 12;
/** Values that stay that high for longer are growth. */
const LONGEST_SPIKE_WEEKS = 2;
/** A leap of this size looks more like kW for MW, and has to last longer. */
const UNIT_MARGIN = 100;
const LONGEST_UNIT_WEEKS = 8;
/** A farm that is being built makes under this share of what it makes in the weeks that follow. */
const IDLE_SHARE = 0.01;
const RUNNING_WEEKS = 8;

export interface Screened {
  readonly series: Series;
  readonly notes: string[];
}

function stepsIn(weeks: number, { resolution }: Series): number {
  return (weeks * WEEK) / STEP_LENGTH[resolution];
}

function findSpikes(series: Series): number[] {
  const [least, longest, longestLeap] = [LEAST_RECORD_WEEKS, LONGEST_SPIKE_WEEKS, LONGEST_UNIT_WEEKS].map(
    (weeks) => stepsIn(weeks, series),
  );
  const { values } = series;
  const first = range(values.length)
    .filter((index) => values[index] > 0)
    .slice(0, least);
  if (first.length < least) return [];
  // A code among the first values cannot be told yet, and must not set the record.
  const sorted = Float64Array.from(first, (index) => values[index]).sort();
  let record = Math.min(sorted[least - 1], RECORD_MARGIN * sorted[Math.floor(0.8 * least)]);
  let run = 0;
  const spikes: number[] = [];
  for (let index = first[least - 1] + 1; index < values.length; index++) {
    const value = values[index];
    if (!isKnown(value)) continue;
    run = value > RECORD_MARGIN * record ? run + 1 : 0;
    if (run > 0 && run <= (value > UNIT_MARGIN * record ? longestLeap : longest)) spikes.push(index);
    else record = Math.max(record, value);
  }
  return spikes;
}

function without(series: Series, positions: readonly number[], cause: string): Screened {
  if (positions.length === 0) return { series, notes: [] };
  const values = series.values.slice();
  for (const position of positions) values[position] = NaN;
  const first = `${series.values[positions[0]]} at ${formatTime(timeAt(series, positions[0]), series)}`;
  const note =
    positions.length === 1
      ? `One value is ${cause}, and counts as missing: ${first}.`
      : `${positions.length} values are ${cause}, and count as missing. The first is ${first}.`;
  return { series: { ...series, values }, notes: [note] };
}

function screenByCapacity(series: Series, changes: readonly CapacityChange[]): Screened {
  const capacities = capacityByInterval(series, series.values.length, changes);
  const longest = stepsIn(LONGEST_SPIKE_WEEKS, series);
  const rejected: number[] = [];
  let known = 0;
  let above = 0;
  series.values.forEach((value, index) => {
    if (isKnown(value)) known++;
    const ratio = value / capacities[index];
    if (!(ratio > CAPACITY_MARGIN)) return;
    // Where a quarter of all values are too high, it is the capacity that is in doubt.
    if (++above <= Math.max(longest, known / 4) || ratio > LARGEST_CAPACITY_ERROR) rejected.push(index);
  });
  const cause = 'more than 20% above the capacity';
  const { series: kept, notes } = without(series, rejected, cause);
  const doubted = above - rejected.length;
  if (doubted > 0)
    notes.push(`Another ${doubted} of ${known} values are ${cause}, and were kept as too many to be faults.`);
  if (doubted > 0 || above > known / 4) notes.push('Check the unit and the capacity.');
  return { series: kept, notes };
}

/** Takes out the values that are too high to be generation. Each is judged by earlier ones alone. */
export function screen(series: Series, changes: readonly CapacityChange[]): Screened {
  return changes.length > 0
    ? screenByCapacity(series, changes)
    : without(series, findSpikes(series), `over ${RECORD_MARGIN} times any earlier one`);
}

/** The median, so that a few wild values do not make all before them look like nothing. */
function usualOutput(values: Float64Array): number {
  return quantileOfSorted(values.filter((value) => value > 0).sort(), 0.5);
}

/** The position at which the farm started: after a week or more of next to nothing, else its first value. */
export function startOfOperation(series: Series): number {
  const { values } = series;
  const first = Math.max(0, values.findIndex(isKnown));
  const span = stepsIn(RUNNING_WEEKS, series);
  let total = 0;
  let count = 0;
  const tally = (value: number, sign: number): void => {
    if (!isKnown(value)) return;
    total += sign * value;
    count += sign;
  };
  for (const value of values.subarray(first, first + span)) tally(value, 1);
  let start = first;
  let idle = 0;
  for (let index = first; index < values.length; index++) {
    const threshold = (IDLE_SHARE * total) / count;
    if (
      idle < threshold &&
      values[index] > threshold &&
      idle < IDLE_SHARE * usualOutput(values.subarray(index))
    )
      start = index;
    if (values[index] > idle) idle = values[index];
    tally(values[index], -1);
    tally(values[index + span] ?? NaN, 1);
  }
  return start - first >= stepsIn(1, series) ? start : first;
}

/** In m/s, and in degrees: some vanes count from −180. */
const WIND_LIMITS = { speed: [0, FASTEST_WIND], direction: [-180, 360] };
const STUCK_REPEATS = 5;

/** Takes codes and a stuck sensor's repeats out of a measured wind. Each value is judged by earlier ones alone. */
export function screenWind(series: Series, quantity: keyof typeof WIND_LIMITS): Series {
  const [least, most] = WIND_LIMITS[quantity];
  let repeats = 0;
  const values = series.values.map((value, index) => {
    repeats = value === series.values[index - 1] ? repeats + 1 : 0;
    return value >= least && value <= most && repeats < STUCK_REPEATS ? value : NaN;
  });
  return { ...series, values };
}
