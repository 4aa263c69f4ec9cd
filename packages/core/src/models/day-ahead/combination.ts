import { DAY } from '../../calendar/zone.ts';
import { addScaled, clamp, groupBy, range } from '../../numeric/statistics.ts';
import { pinball } from '../distribution.ts';
import { thinned } from '../short-term/lesson.ts';
import { LEVELS, MEDIAN } from './lesson.ts';

// All of this is chosen by the pinball loss out of sample. Weights and places go only half of the way from doing nothing.

const MOST_ROWS = 6000;
const WEIGHT_STEPS = 10;
/** From −1 to 1, the smallest first so that a tie changes nothing. */
const SHIFTS = range(21).map((index) => (Math.ceil(index / 2) / 10) * (index % 2 === 0 ? 1 : -1));
const LEAST_ROWS_OF_A_DAY = 200;
/** Of the range. A farm stands still for many hours, and a mean of several parts never quite says so. */
const STANDSTILL = 0.004;
const { length: COUNT } = LEVELS;

export function meanLoss(quantiles: Float64Array, targets: Float32Array): number {
  let total = 0;
  for (let row = 0; row < targets.length; row++)
    for (let level = 0; level < COUNT; level++)
      total += pinball(targets[row] - quantiles[row * COUNT + level], LEVELS[level]);
  return total / quantiles.length;
}

export function mixed(parts: readonly Float64Array[], weights: readonly number[]): Float64Array {
  const quantiles = new Float64Array(parts[0].length);
  parts.forEach((part, index) => addScaled(quantiles, weights[index], part));
  return quantiles;
}

function leastBy<Item>(items: readonly Item[], cost: (item: Item) => number): Item {
  const costs = items.map(cost);
  return items[costs.indexOf(Math.min(...costs))];
}

/** Every way to share out so many steps. */
function sharesOf(steps: number, among: number): number[][] {
  if (among === 1) return [[steps]];
  return range(steps + 1).flatMap((first) =>
    sharesOf(steps - first, among - 1).map((rest) => [first, ...rest]),
  );
}

export function weightsOf(parts: readonly Float64Array[], targets: Float32Array): number[] {
  const rows = thinned(range(targets.length), MOST_ROWS);
  const some = parts.map((part) =>
    new Float64Array(rows.length * COUNT).map(
      (_, at) => part[rows[Math.floor(at / COUNT)] * COUNT + (at % COUNT)],
    ),
  );
  const theirTargets = Float32Array.from(rows, (row) => targets[row]);
  const choices = sharesOf(WEIGHT_STEPS, parts.length).map((steps) =>
    steps.map((step) => step / WEIGHT_STEPS),
  );
  return leastBy(choices, (weights) => meanLoss(mixed(some, weights), theirTargets)).map(
    (weight) => (weight + 1 / parts.length) / 2,
  );
}

/** A row's quantile at a place among the levels, which need not be whole. */
function readAt(quantiles: Float64Array, row: number, place: number): number {
  const lower = clamp(Math.floor(place), 0, COUNT - 2);
  const at = row * COUNT + lower;
  return clamp(quantiles[at] + (place - lower) * (quantiles[at + 1] - quantiles[at]), 0, 1);
}

/** The factor on the distances from the median, for leads up to so many milliseconds. */
export interface LeadFactor {
  readonly lead: number;
  readonly factor: number;
}

export interface Calibration {
  /** For each level, the place among the levels at which to read it. */
  readonly places: readonly number[];
  /** By ascending lead. The last also stands for longer ones. */
  readonly stretches: readonly LeadFactor[];
}

function placesOf(quantiles: Float64Array, targets: Float32Array): number[] {
  const rows = thinned(range(targets.length), MOST_ROWS);
  return LEVELS.map((level, place) => {
    const lossOf = (shift: number): number => {
      let total = 0;
      for (const row of rows) total += pinball(targets[row] - readAt(quantiles, row, place + shift), level);
      return total;
    };
    return place + leastBy(SHIFTS, lossOf) / 2;
  });
}

function stretched(quantiles: Float64Array, row: number, place: number, factor: number): number {
  const median = quantiles[row * COUNT + MEDIAN];
  const value = median + factor * (readAt(quantiles, row, place) - median);
  return value < STANDSTILL ? 0 : Math.min(1, value);
}

/** Learners see few independent cases of each lead, and so tell the leads too little apart. */
function stretchesOf(
  quantiles: Float64Array,
  targets: Float32Array,
  leads: Float64Array,
  places: readonly number[],
): LeadFactor[] {
  const days = [...groupBy(range(targets.length), (row) => Math.floor(leads[row] / DAY))]
    .filter(([, rows]) => rows.length >= LEAST_ROWS_OF_A_DAY)
    .sort(([a], [b]) => a - b);
  if (days.length < 2) return [];
  return days.map(([day, all]) => {
    const rows = thinned(all, MOST_ROWS / 3);
    const lossOf = (shift: number): number => {
      let total = 0;
      for (const row of rows)
        for (let level = 0; level < COUNT; level++)
          total += pinball(
            targets[row] - stretched(quantiles, row, places[level], 2 ** shift),
            LEVELS[level],
          );
      return total;
    };
    return { lead: (day + 1) * DAY, factor: 2 ** leastBy(SHIFTS, lossOf) };
  });
}

export function calibrationOf(
  quantiles: Float64Array,
  targets: Float32Array,
  leads: Float64Array,
): Calibration {
  const places = placesOf(quantiles, targets);
  return { places, stretches: stretchesOf(quantiles, targets, leads, places) };
}

export function calibrated(
  quantiles: Float64Array,
  leads: Float64Array,
  { places, stretches }: Calibration,
): Float64Array {
  const results = new Float64Array(leads.length * COUNT);
  leads.forEach((own, row) => {
    const { factor = 1 } = stretches.find(({ lead }) => own < lead) ?? stretches.at(-1) ?? {};
    for (let level = 0; level < COUNT; level++)
      results[row * COUNT + level] = stretched(quantiles, row, places[level], factor);
  });
  return results;
}
