import { z } from 'zod';
import { followsCalendar } from '../../calendar/grid.ts';
import { AlisioError, unlessTooShort } from '../../errors.ts';
import { type BacktestPlan, type BacktestRow, fitsOver, replay } from '../../evaluation/backtest.ts';
import { type History, latestOf } from '../../history/history.ts';
import { finiteOrNull, mean, range, sum, weightedMean } from '../../numeric/statistics.ts';
import { countKnown, isKnown } from '../../series/series.ts';
import { variablesAt } from '../../weather/reading.ts';
import { findWinds } from '../../weather/winds.ts';
import { atLevels, blend, type Distribution, pinballLoss } from '../distribution.ts';
import { criteriaOfErrors, type Fitted, type Model } from '../model.ts';
import { weatherEnsemble } from '../day-ahead/index.ts';
import { ensemble } from '../ensemble/index.ts';
import { persistence } from '../persistence/index.ts';
import { describeIgnored } from '../run.ts';
import { DEFAULT_TASK, type Task, withLevels } from '../task.ts';
import { calibrated, type Calibration, calibrationFrom, UNCALIBRATED } from './calibration.ts';
import { AUTO_CANDIDATES, type Candidate, memberModel, priorOf } from './candidates.ts';
import { weightsFrom } from './weights.ts';

const options = z.strictObject({
  candidates: z
    .array(z.enum(AUTO_CANDIDATES.map(({ model }) => model.name)))
    .min(1)
    .optional()
    .describe('The models to combine, at any resolution. By default all of them.'),
});

export interface Trial {
  readonly model: string;
  /** The inner backtest's pinball loss; null where the model could not be tried. */
  readonly pinball: number | null;
  readonly refusal: string | null;
}

export interface Member {
  readonly weight: number;
  readonly fitted: Fitted;
}

export interface AutoFit extends Fitted {
  readonly trials: readonly Trial[];
  /** Heaviest first. */
  readonly members: readonly Member[];
  readonly calibration: Calibration;
}

/** Every candidate is fitted, so years of hours would take minutes. It is 57 years of weeks. */
const MAX_VALUES = 3000;
const MAX_ORIGINS = 104;
const MAX_TRIAL_HORIZON = 200;
/** Always the default levels, so that asking for other quantiles does not change the model. */
const LEVELS = DEFAULT_TASK.quantiles;

/** The last two fifths of the known values: for weeks at most two years of them, else spread out. */
function innerPlan({ target: { values, resolution } }: History): BacktestPlan {
  const known = range(values.length).filter((time) => isKnown(values[time]));
  const tested = Math.min(Math.floor(0.4 * known.length), resolution === 'week' ? MAX_ORIGINS : Infinity);
  const testFrom = known[known.length - tested] ?? values.length;
  const stride = Math.max(1, Math.floor((values.length - testFrom) / MAX_ORIGINS));
  // An odd stride keeps the origins from all falling at the same time of day.
  return { testFrom, stride: stride % 2 === 0 ? stride + 1 : stride };
}

interface Attempt extends Trial {
  readonly rows: readonly BacktestRow[];
}

function tryCandidate(candidate: Candidate, history: History, { seed, horizon }: Task): Attempt {
  const model = candidate.model.name;
  const task = { quantiles: LEVELS, seed, horizon: Math.min(horizon, MAX_TRIAL_HORIZON) };
  const rows = unlessTooShort(() =>
    replay(fitsOver(candidate, history, task, innerPlan(history)), history, task),
  );
  if (rows instanceof AlisioError) return { model, pinball: null, refusal: rows.message, rows: [] };
  return {
    model,
    pinball: finiteOrNull(mean(rows.map((row) => pinballLoss(row, row.actual, LEVELS)))),
    refusal: null,
    rows,
  };
}

/** A weight for each attempt. With no backtest at all, the first takes everything. */
function weigh(
  attempts: readonly Attempt[],
  priors: readonly number[],
): { weights: number[]; calibration: Calibration } {
  const rows = attempts.find(({ pinball }) => pinball !== null)?.rows;
  if (!rows) return { weights: attempts.map((_, index) => Number(index === 0)), calibration: UNCALIBRATED };
  const origins = new Set(rows.map(({ origin }) => origin)).size;
  const weights = weightsFrom(
    priors,
    attempts.map(({ pinball }) => pinball ?? Infinity),
    origins,
  );
  const kept = attempts.filter((_, index) => weights[index] > 0);
  const keptWeights = weights.filter((weight) => weight > 0);
  const outcomes = rows.map(({ actual }, row) => ({
    actual,
    ...blend(
      kept.map((attempt) => attempt.rows[row]),
      keptWeights,
    ),
  }));
  return { weights, calibration: calibrationFrom(outcomes, LEVELS, origins) };
}

function describe(members: readonly Member[]): string {
  return members.length === 1
    ? members[0].fitted.summary
    : members.map(({ weight, fitted }) => `${Math.round(100 * weight)}% ${fitted.model}`).join(' + ');
}

function oneStep({ members }: Pick<AutoFit, 'members'>, history: History): Float64Array {
  const weights = members.map(({ weight }) => weight);
  const predictions = members.map(({ fitted }) => memberModel(fitted).oneStep(fitted, history));
  return history.target.values.map((_, time) =>
    weightedMean(
      predictions.map((predicted) => predicted[time]),
      weights,
    ),
  );
}

/** With fewer values, the networks have too little to learn from. */
const LEAST_FOR_ENSEMBLE = 500;

/** No candidate knows angles. Weather forecasts that have no wind are for the trees, which read any variable. */
function suitsEnsemble(history: History): boolean {
  const { target, weather, isDirection = false } = history;
  const isForTrees = weather.length > 0 && findWinds(variablesAt(history)).length === 0;
  return (
    isDirection ||
    (!followsCalendar(target.resolution) && !isForTrees && countKnown(target.values) >= LEAST_FOR_ENSEMBLE)
  );
}

function suitsWeather({ target, weather, isDirection = false }: History): boolean {
  return !isDirection && !followsCalendar(target.resolution) && weather.length > 0;
}

function alone(fitted: Fitted, causes: readonly string[] = []): AutoFit {
  const notes = [...causes, ...fitted.notes];
  const { summary, observations, parameterCount, logLikelihood, aic, bic } = fitted;
  const common = { summary, notes, observations, parameterCount, logLikelihood, aic, bic };
  return {
    model: 'auto',
    formatVersion: 2,
    ...common,
    trials: [],
    members: [{ weight: 1, fitted }],
    calibration: UNCALIBRATED,
  };
}

export const auto: Model<z.infer<typeof options>, AutoFit> = {
  name: 'auto',
  description:
    'For days and weeks, combines the statistical models with weights from a backtest. For shorter steps, the weather ensemble or else the ensemble.',
  options,
  usesOutsideVariables: true,
  forecastsDirections: true,

  fit(whole, { candidates: names }, task, onProgress): AutoFit {
    if (names && whole.isDirection)
      throw new AlisioError('BAD_INPUT', 'For a direction, auto has no candidates to choose from.');
    const causes: string[] = [];
    if (!names && suitsWeather(whole)) {
      const fitted = unlessTooShort(() =>
        weatherEnsemble.fit(whole, weatherEnsemble.options.parse({}), task, onProgress),
      );
      if (!(fitted instanceof AlisioError)) return alone(fitted);
      causes.push(fitted.message);
    }
    if (!names && suitsEnsemble(whole)) {
      const fitted = unlessTooShort(() => ensemble.fit(whole, ensemble.options.parse({}), task, onProgress));
      if (!(fitted instanceof AlisioError)) return alone(fitted, causes);
      if (whole.isDirection) return alone(persistence.fit(whole, {}, task));
    }
    const history = latestOf(whole, MAX_VALUES, 0);
    const candidates = AUTO_CANDIDATES.filter(({ model }) => names?.includes(model.name) ?? true);
    const attempts = candidates.map((candidate) => tryCandidate(candidate, history, task));
    const { weights, calibration } = weigh(
      attempts,
      candidates.map((candidate) => priorOf(candidate, history.target.resolution)),
    );
    const members = candidates
      .flatMap(({ model, options }, index) =>
        weights[index] > 0 ? [{ weight: weights[index], fitted: model.fit(history, options, task) }] : [],
      )
      .sort((a, b) => b.weight - a.weight);

    const untried = attempts.filter(({ pinball }) => pinball === null).map(({ model }) => model);
    const models = members.map(({ fitted }) => memberModel(fitted));
    const notes = [
      ...causes,
      ...(untried.length > 0
        ? [
            `The history is too short to backtest ${untried.length < attempts.length ? untried.join(', ') : 'any model'}, so auto falls back on ${models.map(({ name }) => name).join(', ')}.`,
          ]
        : []),
      ...(history.target.start > whole.target.start
        ? [`auto learnt from the latest ${MAX_VALUES} values.`]
        : []),
      ...(models.some((model) => model.usesOutsideVariables) ? [] : describeIgnored(models[0], history)),
      ...members.flatMap(({ fitted }) => fitted.notes),
    ];
    const parameterCount = Math.round(
      sum(members.map(({ weight, fitted }) => weight * fitted.parameterCount)),
    );
    return {
      model: 'auto',
      formatVersion: 2,
      summary: describe(members),
      notes,
      ...criteriaOfErrors(history.target.values, oneStep({ members }, history), parameterCount),
      trials: attempts.map(({ model, pinball, refusal }) => ({ model, pinball, refusal })),
      members,
      calibration,
    };
  },

  forecast({ members, calibration }, history, task): Distribution[] {
    const weights = members.map(({ weight }) => weight);
    // The calibration turns about the median, whether or not that was asked for.
    const wider = withLevels(task, [0.5]);
    const forecasts = members.map(({ fitted }) => memberModel(fitted).forecast(fitted, history, wider));
    return range(task.horizon).map((ahead) => {
      const blended = blend(
        forecasts.map((steps) => steps[ahead]),
        weights,
      );
      return atLevels(calibrated(blended, wider.quantiles, calibration), wider.quantiles, task.quantiles);
    });
  },

  oneStep,
};
