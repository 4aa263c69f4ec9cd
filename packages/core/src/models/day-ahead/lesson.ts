import { rowsOf } from '@alisio/neural';
import { indexAt, indexFrom, STEP_LENGTH, timeAt } from '../../calendar/grid.ts';
import { WEEK } from '../../calendar/zone.ts';
import { AlisioError } from '../../errors.ts';
import type { History } from '../../history/history.ts';
import type { Random } from '../../numeric/random.ts';
import type { Table } from '../../numeric/ridge.ts';
import { clamp, range, sum } from '../../numeric/statistics.ts';
import { endOf, isKnown } from '../../series/series.ts';
import { variablesAt, WeatherWindow } from '../../weather/reading.ts';
import { namesIn } from '../../weather/winds.ts';
import { partOf, type Progress } from '../model.ts';
import { FOLDS } from '../short-term/method.ts';
import { type Features, featuresOf } from './features.ts';
import type { Recipe } from './recipe.ts';

/** The levels that are learnt. Others are read between them. */
export const LEVELS: readonly number[] = [
  0.01, 0.025, 0.05, 0.1, 0.175, 0.25, 0.333, 0.417, 0.5, 0.583, 0.667, 0.75, 0.825, 0.9, 0.95, 0.975, 0.99,
];
export const MEDIAN = LEVELS.indexOf(0.5);

/** Two weeks of hours. */
export const LEAST_VALUES = 336;
/** Of the latest forecast of each interval, and of the earlier ones. The oldest intervals are left out first. */
const MOST_LATEST = 40_000;
const MOST_EARLIER = 20_000;

export interface Inputs extends Table<Float32Array> {
  /** The number of columns before those of other farms. */
  readonly own: number;
}

export interface Lesson {
  readonly inputs: Inputs;
  /** From 0 to 1. */
  readonly targets: Float32Array;
  readonly folds: Uint8Array;
  readonly random: Random;
  readonly onProgress: Progress;
}

export interface Learnt<Rule> {
  readonly rule: Rule;
  /** [row][level], each row by the copy that left its fold out. */
  readonly heldOut: Float64Array;
  readonly parameterCount: number;
}

/** A way from standardised inputs to quantiles at `LEVELS`. It learns five copies, each without one fold. */
export interface Learner<Settings, Rule> {
  readonly label: string;
  learn(lesson: Lesson, settings: Settings): Learnt<Rule>;
  /** [row][level], by all copies together, or by the one that left a fold out. */
  predict(rule: Rule, inputs: Inputs, fold?: number): Float64Array;
}

export function copiesFor<Copy>(copies: readonly Copy[], fold: number | undefined): readonly Copy[] {
  return fold === undefined ? copies : [copies[fold]];
}

export function learnCopies<Copy>(
  { folds, onProgress }: Lesson,
  learn: (rows: Int32Array, onProgress: Progress) => Copy,
): Copy[] {
  const all = Int32Array.from(folds.keys());
  return range(FOLDS).map((fold) =>
    learn(
      all.filter((row) => folds[row] !== fold),
      partOf(onProgress, fold, FOLDS),
    ),
  );
}

/** [row][output], each row by the copy that has not seen it. */
export function byFold(
  { inputs, folds }: Pick<Lesson, 'inputs' | 'folds'>,
  outputs: number,
  predict: (inputs: Inputs, fold: number) => Float64Array,
): Float64Array {
  const results = new Float64Array(folds.length * outputs);
  const all = Int32Array.from(folds.keys());
  for (const fold of new Set(folds)) {
    const rows = all.filter((row) => folds[row] === fold);
    const own = predict({ ...inputs, values: rowsOf(inputs.values, rows, inputs.width) }, fold);
    rows.forEach((row, index) =>
      results.set(own.subarray(index * outputs, (index + 1) * outputs), row * outputs),
    );
  }
  return results;
}

/** Folds are blocks of time taken in turn, so that no fold knows another's weather and each has every season. */
export function foldsAt({ target }: History, positions: Int32Array, block: number): Uint8Array {
  return Uint8Array.from(positions, (position) => {
    const turn = Math.floor(timeAt(target, position) / block) % FOLDS;
    return (turn + FOLDS) % FOLDS;
  });
}

export function blockFor({ target }: History, count: number): number {
  const step = STEP_LENGTH[target.resolution];
  return step * clamp(Math.floor(count / (4 * FOLDS)), 1, Math.max(4, WEEK / step));
}

/** What each issue said of the intervals for which a later one came: that is how errors grow with the lead. */
function earlierForecasts(recipe: Recipe, history: History, first: number, random: Random): Features[] {
  const { target } = history;
  const { values } = target;
  const latestLeads = new WeatherWindow(history, 0, values.length).leads(recipe.wind);
  const { issues = [] } = variablesAt(history).find(({ name }) => name === namesIn(recipe.wind)[0]) ?? {};
  const stretches = [...new Map(issues.map((issue) => [issue.issuedAt, issue])).values()]
    .flatMap(({ issuedAt, series }) => {
      if (issuedAt === undefined) return [];
      const origin = indexFrom(target, issuedAt);
      const from = Math.max(first, origin, indexAt(target, series.start));
      return {
        moment: timeAt(target, origin),
        from,
        to: Math.min(values.length, indexAt(target, endOf(series))),
      };
    })
    .filter(({ from, to }) => from < to);
  const share = MOST_EARLIER / sum(stretches.map(({ from, to }) => to - from));
  // Whole issues are dropped too, since reading one costs more than its rows do.
  return stretches
    .filter(() => random.uniform() < Math.sqrt(share))
    .map((stretch) =>
      featuresOf(recipe, history, {
        ...stretch,
        wanted: (position, lead) =>
          isKnown(values[position]) && lead > latestLeads[position] && random.uniform() < Math.sqrt(share),
      }),
    );
}

export interface Samples extends Features {
  /** The first so many rows have the latest forecast of each interval, in time order. */
  readonly latest: number;
}

export function samplesOf(model: string, recipe: Recipe, history: History, random: Random): Samples {
  const { values } = history.target;
  const { speed } = new WeatherWindow(history, 0, values.length).wind(recipe.wind);
  const usable = range(values.length).filter((time) => isKnown(values[time] + speed[time]));
  if (usable.length < LEAST_VALUES)
    throw new AlisioError(
      'NOT_ENOUGH_DATA',
      `${model} needs at least ${LEAST_VALUES} values with a weather forecast, and the history has ${usable.length}.`,
    );
  const from = usable[Math.max(0, usable.length - MOST_LATEST)];
  const latest = featuresOf(recipe, history, {
    from,
    to: values.length,
    wanted: (time) => isKnown(values[time]),
  });
  const parts = [latest, ...earlierForecasts(recipe, history, from, random)];
  const positions = Int32Array.from(parts.flatMap((part) => [...part.positions]));
  const table = new Float32Array(positions.length * latest.width);
  let filled = 0;
  for (const part of parts) {
    table.set(part.values, filled);
    filled += part.values.length;
  }
  return {
    width: latest.width,
    values: table,
    positions,
    latest: latest.positions.length,
    leads: Float64Array.from(parts.flatMap((part) => [...part.leads])),
  };
}
