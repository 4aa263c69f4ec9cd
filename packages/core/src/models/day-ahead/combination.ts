import { addScaled, clamp, range } from '../../numeric/statistics.ts';
import { thinned } from '../short-term/lesson.ts';
import { LEVELS } from './lesson.ts';

// Both are chosen by the pinball loss out of sample, and then taken only half of the way from doing nothing.

const MOST_ROWS = 6000;
const WEIGHT_STEPS = 10;
const SHIFTS = range(21).map((index) => (index - 10) / 10);
const { length: COUNT } = LEVELS;

const pinball = (error: number, level: number): number => error * (error < 0 ? level - 1 : level);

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

/** For each level, the place among the levels at which to read it. */
export function calibrationOf(quantiles: Float64Array, targets: Float32Array): number[] {
  const rows = thinned(range(targets.length), MOST_ROWS);
  const nearestFirst = SHIFTS.toSorted((a, b) => Math.abs(a) - Math.abs(b));
  return LEVELS.map((level, place) => {
    const lossOf = (shift: number): number => {
      let total = 0;
      for (const row of rows) total += pinball(targets[row] - readAt(quantiles, row, place + shift), level);
      return total;
    };
    return place + leastBy(nearestFirst, lossOf) / 2;
  });
}

export function calibrated(quantiles: Float64Array, places: readonly number[]): Float64Array {
  return quantiles.map((_, at) => readAt(quantiles, Math.floor(at / COUNT), places[at % COUNT]));
}
