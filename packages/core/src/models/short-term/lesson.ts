import { STEP_LENGTH } from '../../calendar/grid.ts';
import { WEEK } from '../../calendar/zone.ts';
import { AlisioError } from '../../errors.ts';
import { clamp, range } from '../../numeric/statistics.ts';
import { countKnown, isKnown, type Series } from '../../series/series.ts';
import { requireValues } from '../model.ts';
import { FOLDS, type Lesson } from './method.ts';

/** Two days of ten minutes. Further steps return toward the usual values. */
const MAX_REACH = 288;
const LEAST_ORIGINS = 20;
/** Beyond these the origins are thinned evenly, which keeps every season. */
const MAX_ORIGINS = 250_000;
const MAX_TARGETS = 5_000_000;

/** The n at which every nth item is at most so many. It has no factor in common with the steps of a day. */
export function strideFor(count: number, most: number): number {
  let stride = Math.ceil(count / most);
  while (stride > 1 && [2, 3, 5].some((factor) => stride % factor === 0)) stride++;
  return stride;
}

export function thinned<Item>(items: readonly Item[], most: number): Item[] {
  const stride = strideFor(items.length, most);
  return items.filter((_, index) => index % stride === 0);
}

export type Plan = Pick<Lesson, 'origins' | 'folds' | 'reach'>;

/** Chooses what to learn from a series. */
export function planLesson(
  model: string,
  { values, resolution }: Series,
  lookBack: number,
  horizon: number,
): Plan {
  requireValues(model, lookBack + LEAST_ORIGINS, countKnown(values));
  const usable = range(values.length).filter(
    (origin) => origin >= lookBack && isKnown(values[origin - 1] + values[origin]),
  );
  if (usable.length < LEAST_ORIGINS)
    throw new AlisioError(
      'NOT_ENOUGH_DATA',
      `${model} needs at least ${LEAST_ORIGINS} values that directly follow another, and the history has ${usable.length}.`,
    );
  const reach = Math.min(horizon, MAX_REACH, Math.floor(usable.length / 3));
  const origins = Int32Array.from(thinned(usable, Math.min(MAX_ORIGINS, MAX_TARGETS / reach)));
  // Neighbouring origins share their weather, so blocks are as long as leaves each fold several of them.
  const block = clamp(
    Math.floor(origins.length / (4 * FOLDS)),
    1,
    Math.max(4, WEEK / STEP_LENGTH[resolution]),
  );
  return { origins, reach, folds: Uint8Array.from(origins, (_, row) => Math.floor(row / block) % FOLDS) };
}
