import type { z } from 'zod';
import { AlisioError } from '../errors.ts';
import { finiteOrNull } from '../numeric/statistics.ts';
import type { History } from './history.ts';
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
  /** Gaussian, on the Box-Cox scale where there is one. Null for a perfect fit. */
  readonly logLikelihood: number | null;
  readonly aic: number | null;
  readonly bic: number | null;
}

/** The forecast for one interval; `quantiles` follows the task's levels. */
export interface Distribution {
  readonly mean: number;
  readonly quantiles: readonly number[];
}

export interface Model<Options = unknown, Fit extends Fitted = Fitted> {
  readonly name: string;
  readonly description: string;
  readonly options: z.ZodType<Options>;
  readonly usesOutsideVariables: boolean;
  /** The task is for models that tune themselves to a horizon or to quantile levels. */
  fit(history: History, options: Options, task: Task): Fit;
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

export function requireValues(model: string, needed: number, found: number): void {
  if (found >= needed) return;
  throw new AlisioError(
    'NOT_ENOUGH_DATA',
    `${model} needs at least ${needed} values, and the history has ${found}.`,
  );
}
