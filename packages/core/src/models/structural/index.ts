import { z } from 'zod';
import { seasonalPeriod, seasonalWaves, waveName } from '../../calendar/season.ts';
import { type History, latestOf } from '../../history/history.ts';
import { minimise } from '../../numeric/bfgs.ts';
import { dot, extent, mean, range } from '../../numeric/statistics.ts';
import { countKnown, isKnown, type Series, windowOf } from '../../series/series.ts';
import { type Distribution, mapDistribution } from '../distribution.ts';
import { gaussianDistributions } from '../gaussian.ts';
import {
  type Coefficients,
  criteriaOfErrors,
  type Fitted,
  type Model,
  namedCoefficients,
  requireValues,
} from '../model.ts';
import { type Dynamics, filter, type Filtered, FIRST_WAVE, GROWTH, LEVEL, WAVE_PAIRS } from './filter.ts';

const options = z.strictObject({});

/** The coefficients are the state at the end of the fit. A forecast filters the values since. */
export interface StructuralFit extends Fitted, Coefficients {
  readonly dynamics: Dynamics;
}

const MAX_VALUES = 1500;
const LEAST_VALUES = 4;
/** Added to every value as a share of their mean, since a logarithm cannot take zero. */
const SHIFT = 0.02;
const PARAMETERS = 9;
/** The search works on a tenth of the log-posterior, whose curvature is then of order one. */
const SEARCH_SCALE = 10;
const TOLERANCE = 2e-3;

/** Each coordinate is standard normal before any value is seen: the prior holds a short history to what is usual. */
function dynamicsAt(point: Float64Array): Dynamics {
  const [lambda, weather, memory, cosine, sine, spell, level, growth, season] = point;
  const weatherSize = 0.25 * Math.exp(0.7 * weather);
  return {
    lambda: Math.max(0.05, 0.65 + 0.2 * lambda),
    weather: weatherSize,
    weatherMemory: Math.tanh(0.2 + 0.25 * memory),
    weatherCos: 0.25 * cosine,
    weatherSin: 0.25 * sine,
    spell: 0.2 * weatherSize * Math.exp(0.7 * spell),
    level: 0.0125 * Math.exp(level),
    growth: 0.00014 * Math.exp(growth),
    season: 0.2 * Math.exp(0.7 * season),
  };
}

interface Sample {
  readonly target: Series;
  /** The mean of the values; zero where they are all the same or none is above zero. */
  readonly unit: number;
  /** In that unit, and shifted. */
  readonly values: Float64Array;
}

function sampleOf(history: History): Sample {
  const { target } = latestOf(history, MAX_VALUES, 0);
  const positive = target.values.map((value) => Math.max(0, value));
  const [least, most] = extent(positive);
  const unit = most > least ? mean(positive.filter(isKnown)) : 0;
  return { target, unit, values: positive.map((value) => value / unit + SHIFT) };
}

function run(dynamics: Dynamics, { target, values }: Sample, horizon: number): Filtered {
  return filter(dynamics, values, seasonalWaves(target, values.length + horizon, WAVE_PAIRS));
}

/** The distributions at the positions from `from` on, up to `horizon` past the sample. */
function predict(
  dynamics: Dynamics,
  sample: Sample,
  from: number,
  horizon: number,
  levels: readonly number[],
): Distribution[] {
  const positions = range(sample.values.length + horizon).slice(from);
  if (sample.unit === 0) {
    const constant = Math.max(0, extent(sample.target.values)[1]);
    return positions.map(() => ({ mean: constant, quantiles: levels.map(() => constant) }));
  }
  const { expected, means, variances } = run(dynamics, sample, horizon);
  const steps = positions.map((time) => ({ mean: means[time], variance: variances[time] }));
  return gaussianDistributions(steps, levels, { lambda: dynamics.lambda, shift: 0, floor: 0 }).map(
    (ratio, index) =>
      mapDistribution(ratio, (value) => (value * expected[from + index] - SHIFT) * sample.unit),
  );
}

/** The filter starts from the first few values, so those have no prediction. */
function oneStep({ dynamics }: Pick<StructuralFit, 'dynamics'>, history: History): Float64Array {
  const predicted = Float64Array.from(
    predict(dynamics, sampleOf(history), LEAST_VALUES, 0, []),
    (step) => step.mean,
  );
  return windowOf(predicted, predicted.length - history.target.values.length, predicted.length);
}

function estimate({ target, unit, values }: Sample): Dynamics {
  const usual = new Float64Array(PARAMETERS);
  if (unit === 0) return dynamicsAt(usual);
  const waves = seasonalWaves(target, values.length, WAVE_PAIRS);
  const cost = (point: Float64Array): number =>
    (dot(point, point) / 2 - filter(dynamicsAt(point), values, waves).logLikelihood) / SEARCH_SCALE;
  return dynamicsAt(minimise(cost, usual, TOLERANCE).point);
}

function describeState(dynamics: Dynamics, sample: Sample): Coefficients {
  if (sample.unit === 0) return namedCoefficients([], [], []);
  const { state, stateErrors } = run(dynamics, sample, 0);
  state[LEVEL] += Math.log(sample.unit);
  const shown = (entries: Float64Array): number[] => [
    entries[LEVEL],
    entries[GROWTH],
    ...entries.subarray(FIRST_WAVE),
  ];
  return namedCoefficients(
    ['logLevel', 'growth', ...range(2 * WAVE_PAIRS).map(waveName)],
    shown(state),
    shown(stateErrors),
  );
}

export const structural: Model<z.infer<typeof options>, StructuralFit> = {
  name: 'structural',
  description:
    'A moving level times a season and the weather, in a Kalman filter. It follows growth and sudden steps, and needs little history.',
  options,
  usesOutsideVariables: false,

  fit(history): StructuralFit {
    const sample = sampleOf(history);
    const known = countKnown(sample.target.values);
    requireValues('The structural model', LEAST_VALUES, known);
    const dynamics = estimate(sample);
    const period = seasonalPeriod(sample.target.resolution);
    return {
      model: 'structural',
      formatVersion: 1,
      summary: 'Structural',
      notes:
        known < period
          ? [
              `The history has ${known} of the ${period} values of one season, so the season is only partly known.`,
            ]
          : [],
      ...criteriaOfErrors(history.target.values, oneStep({ dynamics }, history), PARAMETERS),
      dynamics,
      ...describeState(dynamics, sample),
    };
  },

  forecast({ dynamics }, history, { horizon, quantiles }): Distribution[] {
    const sample = sampleOf(history);
    return predict(dynamics, sample, sample.values.length, horizon, quantiles);
  },

  oneStep,
};
