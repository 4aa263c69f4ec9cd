import { z } from 'zod';
import { timeAt } from '../calendar/grid.ts';
import { AlisioError, checkWholeNumber } from '../errors.ts';
import { type FarmHistory, withValues } from '../history/history.ts';
import { partOf } from '../models/model.ts';
import { configure, type ConfiguredModel } from '../models/run.ts';
import { strideFor } from '../models/short-term/lesson.ts';
import type { Task } from '../models/task.ts';
import { seededRandom } from '../numeric/random.ts';
import { mean, range } from '../numeric/statistics.ts';
import { isKnown } from '../series/series.ts';
import { backtest } from './backtest.ts';

export const TUNING_SCORES = ['rmse', 'mae', 'pinball'] as const;
export type TuningScore = (typeof TUNING_SCORES)[number];

export const DEFAULT_SEARCH = { trials: 20, folds: 5, score: 'rmse' } as const;
export const MAX_TRIALS = 200;
export const MAX_FOLDS = 20;
const MAX_FOLD_ORIGINS = 1000;
/** Draws for each trial, of which repeats and impossible combinations are passed over. */
const DRAWS = 50;

const searchSpace = z.record(z.string(), z.array(z.json()).min(1).max(1000));

export function checkFolds(folds: number): number {
  return checkWholeNumber('The number of folds', folds, 1, MAX_FOLDS);
}

/**
 * The options to try, all different. The first are those given, so that the search cannot end with worse. There
 * are fewer than asked for where the space runs out.
 */
export function drawTrials(
  base: ConfiguredModel,
  space: unknown,
  trials: number,
  seed: number,
): ConfiguredModel[] {
  const { model } = base;
  checkWholeNumber('The number of trials', trials, 1, MAX_TRIALS);
  const choices = Object.entries(searchSpace.safeParse(space ?? model.searchSpace).data ?? {});
  if (choices.length === 0)
    throw new AlisioError(
      'BAD_INPUT',
      space === undefined || space === null
        ? `${model.name} has no search space of its own. Give one, with a list of values for each option.`
        : 'A search space has a list of values for each option, as in {"lags":[6,12,18]}.',
    );
  const withOptions = (changes: (readonly [string, unknown])[]): object => ({
    ...(base.options as object),
    ...Object.fromEntries(changes),
  });
  // A value that is wrong by itself is a slip, unlike one that only clashes with another option.
  for (const [name, values] of space ? choices : []) {
    for (const value of values) {
      const options = withOptions([[name, value]]);
      if (model.options.safeParse(options).error?.issues.some(({ code }) => code !== 'custom'))
        configure(model, options);
    }
  }
  const random = seededRandom(seed);
  const drawn = new Map([[JSON.stringify(base.options), base]]);
  for (let draw = 0; drawn.size < trials && draw < DRAWS * trials; draw++) {
    const { success, data: options } = model.options.safeParse(
      withOptions(
        choices.map(([name, values]) => [name, values[Math.floor(random.uniform() * values.length)]]),
      ),
    );
    if (success) drawn.set(JSON.stringify(options), { model, options });
  }
  return [...drawn.values()];
}

/** One of the expanding windows: a fit on all before `from`, tested up to `until`. */
export interface FoldScore {
  /** ISO 8601 instants. */
  readonly from: string;
  readonly until: string;
  readonly loss: number;
  readonly persistenceLoss: number;
}

export interface TrialScore {
  /** The mean over the folds. */
  readonly loss: number;
  readonly folds: readonly FoldScore[];
}

/** The known values in one more part than there are folds, as in scikit-learn's TimeSeriesSplit. */
export function foldEdges(values: Float64Array, folds: number): number[] {
  const known = range(values.length).filter((time) => isKnown(values[time]));
  const size = Math.floor(known.length / (checkFolds(folds) + 1));
  if (size === 0)
    throw new AlisioError(
      'NOT_ENOUGH_DATA',
      `${folds} folds need at least ${folds + 1} values, and the history has ${known.length}.`,
    );
  return range(folds + 1).map((fold) => known.at(known.length - (folds - fold) * size) ?? values.length);
}

export function scoreTrial(
  trial: ConfiguredModel,
  history: FarmHistory,
  task: Task,
  folds: number,
  score: TuningScore,
): TrialScore {
  const { target } = history;
  const edges = foldEdges(target.values, folds);
  const scores = range(folds).map((fold) => {
    const [testFrom, end] = [edges[fold], edges[fold + 1]];
    const onProgress = trial.onProgress && partOf(trial.onProgress, fold, folds);
    const plan = { testFrom, stride: strideFor(end - testFrom, MAX_FOLD_ORIGINS) };
    const { overall, persistence } = backtest(
      { ...trial, onProgress },
      withValues(history, target.values.subarray(0, end)),
      task,
      plan,
    );
    const [from, until] = [testFrom, end].map((position) => new Date(timeAt(target, position)).toISOString());
    // A fold starts with a known value, so it has scores.
    return { from, until, loss: overall[score] ?? NaN, persistenceLoss: persistence?.[score] ?? NaN };
  });
  return { loss: mean(scores.map(({ loss }) => loss)), folds: scores };
}
