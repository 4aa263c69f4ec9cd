import type { z } from 'zod';
import { AlisioError } from '../errors.ts';
import { dot, finiteOrNull } from '../numeric/statistics.ts';
import { isKnown } from '../series/series.ts';
import type { History } from '../history/history.ts';
import type { Distribution } from './distribution.ts';
import type { Task } from './task.ts';

/** What `fit` returns: plain JSON that can be stored, and that each model extends with its own fields. */
export interface Fitted {
  readonly model: string;
  /** Raised when a model's stored fields change their meaning. */
  readonly formatVersion: number;
  /** One line for people, such as "SARIMA(0,1,1)(0,1,1)[52]". */
  readonly summary: string;
  readonly notes: readonly string[];
  /** The number of values that the estimate rests on. */
  readonly observations: number;
  /** Estimated parameters, less the noise variance. */
  readonly parameterCount: number;
  /** Gaussian: for SARIMA and trees on any Box-Cox scale, else of the one-step errors. Null for a perfect fit. */
  readonly logLikelihood: number | null;
  readonly aic: number | null;
  readonly bic: number | null;
}

/** Estimates by name. A standard error is null where the data does not settle it. */
export interface Coefficients {
  readonly coefficients: Readonly<Record<string, number>>;
  readonly standardErrors: Readonly<Record<string, number | null>>;
}

export function namedCoefficients(
  names: readonly string[],
  estimates: readonly number[],
  errors: readonly number[],
): Coefficients {
  // Adding zero turns −0, which JSON does not keep, into 0.
  return {
    coefficients: Object.fromEntries(names.map((name, index) => [name, estimates[index] + 0])),
    standardErrors: Object.fromEntries(
      names.map((name, index) => [name, errors[index] > 0 ? finiteOrNull(errors[index]) : null]),
    ),
  };
}

/** Told the share of a fit that is done, from 0 to 1. To cancel the fit, throw from it. */
export type Progress = (share: number) => void;

/** For one of several equal parts of the work. */
export function partOf(onProgress: Progress, index: number, count: number): Progress {
  return (share) => onProgress((index + share) / count);
}

/** For two parts of the work, of which the first is this share of it. */
export function splitAt(onProgress: Progress, first: number): [Progress, Progress] {
  return [(share) => onProgress(first * share), (share) => onProgress(first + (1 - first) * share)];
}

/** For each option, the values to choose from. */
export type SearchSpace = Readonly<Record<string, readonly unknown[]>>;

export interface Model<Options = unknown, Fit extends Fitted = Fitted> {
  readonly name: string;
  readonly description: string;
  readonly options: z.ZodType<Options>;
  readonly usesOutsideVariables: boolean;
  /** It cannot do without a weather forecast. */
  readonly needsWeather?: boolean;
  /** What these options need the measured wind for: to learn from, or also to pass for the forecast in a check of the past. */
  measuredWind?(options: Options): 'training' | 'hindsight' | null;
  /** Its forecast of a direction is in degrees that need not lie between 0 and 360. */
  readonly forecastsDirections?: boolean;
  /** Whether a fit serves only as many steps as its task has, so that those of a delay have to be added. */
  readonly learnsEachStep?: boolean;
  /** What a random search tries by default. */
  readonly searchSpace?: SearchSpace;
  /** Loads what a fit with these options needs, which has to be awaited before it. */
  prepare?(options: Options): Promise<void>;
  /** The task is for models that tune themselves to a horizon or to quantile levels. */
  fit(history: History, options: Options, task: Task, onProgress?: Progress): Fit;
  /** The history starts where the fit's did, and may run on past it. */
  forecast(fitted: Fit, history: History, task: Task): Distribution[];
  /** Each value of the history as predicted one step before it; NaN where there is no prediction. */
  oneStep(fitted: Fit, history: History): Float64Array;
}

type Criteria = Pick<Fitted, 'observations' | 'parameterCount' | 'logLikelihood' | 'aic' | 'bic'>;

/** As in R, the noise variance counts as a parameter. */
export function criteriaOf(logLikelihood: number, observations: number, parameterCount: number): Criteria {
  return {
    observations,
    parameterCount,
    logLikelihood: finiteOrNull(logLikelihood),
    aic: finiteOrNull(-2 * logLikelihood + 2 * (parameterCount + 1)),
    bic: finiteOrNull(-2 * logLikelihood + Math.log(observations) * (parameterCount + 1)),
  };
}

/** Of independent normal errors, at the variance that fits them best. */
export function gaussianLogLikelihood(variance: number, observations: number): number {
  return (-observations / 2) * (Math.log(2 * Math.PI * variance) + 1);
}

/** For a model with no likelihood of its own: that of its one-step errors, in the data's unit. */
export function criteriaOfErrors(
  values: Float64Array,
  predicted: Float64Array,
  parameterCount: number,
): Criteria {
  const errors = values.map((value, time) => value - predicted[time]).filter(isKnown);
  return criteriaOf(
    gaussianLogLikelihood(dot(errors, errors) / errors.length, errors.length),
    errors.length,
    parameterCount,
  );
}

export function requireValues(model: string, needed: number, found: number): void {
  if (found >= needed) return;
  throw new AlisioError(
    'NOT_ENOUGH_DATA',
    `${model} needs at least ${needed} values, and the history has ${found}.`,
  );
}
