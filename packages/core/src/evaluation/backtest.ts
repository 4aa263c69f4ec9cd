import { timeAt } from '../calendar/grid.ts';
import { formatTime } from '../calendar/iso.ts';
import { AlisioError, checkWholeNumber } from '../errors.ts';
import { type History, historyBefore } from '../models/history.ts';
import type { Fitted, Model } from '../models/model.ts';
import { persistence } from '../models/persistence/index.ts';
import {
  configure,
  type ConfiguredModel,
  fitModel,
  forecastModel,
  type ForecastStep,
  withinBounds,
} from '../models/run.ts';
import type { Task } from '../models/task.ts';
import { range } from '../numeric/statistics.ts';
import { isKnown } from '../series/series.ts';
import { type Outcome, score, type Scores } from './scores.ts';

export interface BacktestPlan {
  /** The position of the first origin. By default the last fifth of the history is held out. */
  readonly testFrom?: number;
  /** Fit again after this many steps. By default the model is fitted once. */
  readonly refitEvery?: number;
  /** Steps between origins; 1 by default. */
  readonly stride?: number;
}

export interface BacktestRow extends ForecastStep, Outcome {
  readonly origin: number;
}

export interface StepScores {
  readonly step: number;
  readonly scores: Scores;
}

export interface Backtest {
  readonly firstOrigin: number;
  readonly lastOrigin: number;
  readonly origins: number;
  /** Targets within the history that have no measurement. They have no row. */
  readonly skipped: number;
  readonly rows: readonly BacktestRow[];
  /** In order; the first is fitted on what came before the first origin. */
  readonly fits: readonly Fitted[];
  readonly overall: Scores;
  readonly byStep: readonly StepScores[];
}

const TRAINING_SHARE = 0.8;
const MAX_ROWS = 2_000_000;

export function checkRefitInterval(steps: number): number {
  return checkWholeNumber('The refit interval', steps, 1, 1_000_000);
}

export function holdOutStart({ target }: History): number {
  return Math.round(TRAINING_SHARE * target.values.length);
}

function originsOf(history: History, task: Task, plan: BacktestPlan): number[] {
  const { target } = history;
  const { testFrom = holdOutStart(history), stride = 1 } = plan;
  const { length } = target.values;
  if (testFrom < 1 || testFrom >= length) {
    const [first, last] = [0, length - 1].map((index) => formatTime(timeAt(target, index), target));
    throw new AlisioError(
      'NOT_ENOUGH_DATA',
      `A backtest needs values before its first origin and from it on. The series runs from ${first} to ${last}.`,
    );
  }
  const count = Math.ceil((length - testFrom) / stride);
  if (count * Math.min(task.horizon, length - testFrom) > MAX_ROWS) {
    throw new AlisioError(
      'BAD_INPUT',
      `A backtest can make at most ${MAX_ROWS} forecasts. Start later or shorten the horizon.`,
    );
  }
  return range(count).map((index) => testFrom + index * stride);
}

/** Forecasts from each origin with only what was known then, and scores against what followed. */
export function backtest(
  configured: ConfiguredModel,
  history: History,
  task: Task,
  plan: BacktestPlan = {},
): Backtest {
  const { target, capacity } = history;
  const refitEvery = plan.refitEvery === undefined ? Infinity : checkRefitInterval(plan.refitEvery);
  const origins = originsOf(history, task, plan);
  const fits: Fitted[] = [];
  const baselines: Fitted[] = [];
  const rows: BacktestRow[] = [];
  let fittedAt = -Infinity;
  let skipped = 0;

  for (const origin of origins) {
    if (origin - fittedAt >= refitEvery) {
      fits.push(fitModel(configured, history, task, origin));
      baselines.push(fitModel(configure(persistence), history, task, origin));
      fittedAt = origin;
    }
    const scored = { ...task, horizon: Math.min(task.horizon, target.values.length - origin) };
    const baseline = forecastModel(persistence, baselines[baselines.length - 1], history, scored, origin);
    forecastModel(configured.model, fits[fits.length - 1], history, scored, origin).forEach((step, ahead) => {
      const actual = target.values[origin + ahead];
      if (isKnown(actual))
        rows.push({ ...step, origin: timeAt(target, origin), actual, persistence: baseline[ahead] });
      else skipped++;
    });
  }

  const context = {
    quantiles: task.quantiles,
    capacity,
    parameterCount: fits[fits.length - 1].parameterCount,
  };
  const rowsByStep = range(Math.min(task.horizon, target.values.length - origins[0])).map(
    (): BacktestRow[] => [],
  );
  for (const row of rows) rowsByStep[row.step - 1].push(row);
  return {
    firstOrigin: timeAt(target, origins[0]),
    lastOrigin: timeAt(target, origins[origins.length - 1]),
    origins: origins.length,
    skipped,
    rows,
    fits,
    overall: score(rows, context),
    byStep: rowsByStep.map((group, ahead) => ({ step: ahead + 1, scores: score(group, context) })),
  };
}

/** Scores one-step predictions on the values that the model was fitted to: those before `origin`. */
export function scoreInSample(model: Model, fitted: Fitted, history: History, origin: number): Scores {
  const training = historyBefore(history, origin, 0);
  const predicted = model.oneStep(fitted, training);
  const { values } = training.target;
  const outcomes: Outcome[] = [];
  let previous = NaN;
  values.forEach((actual, time) => {
    if (isKnown(actual + predicted[time] + previous)) {
      const persisted = { mean: withinBounds(previous, history), quantiles: [] };
      outcomes.push({
        actual,
        mean: withinBounds(predicted[time], history),
        quantiles: [],
        persistence: persisted,
      });
    }
    if (isKnown(actual)) previous = actual;
  });
  return score(outcomes, {
    quantiles: [],
    capacity: history.capacity,
    parameterCount: fitted.parameterCount,
  });
}
