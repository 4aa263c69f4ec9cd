import { isKnown } from '../../series/series.ts';
import { gaussianLogLikelihood } from '../model.ts';
import { fastFilter } from './fast-filter.ts';
import { kalmanFilter } from './kalman-filter.ts';
import { type Predictions, processOf, type Specification, type Terms } from './process.ts';

export interface Parameters extends Terms {
  /** The mean, or the drift per step; zero without a constant. */
  readonly level: number;
}

export interface Likelihood {
  readonly logLikelihood: number;
  readonly sigma2: number;
  readonly observations: number;
}

/** The fast filter's forecast variances cost O(horizon²). */
const LONGEST_FAST_HORIZON = 500;

export function differenceCount({ order, seasonal }: Pick<Specification, 'order' | 'seasonal'>): number {
  return order[1] + seasonal[1];
}

/** Predicts every position of a series that starts with a known value, and `horizon` more. */
export function predict(
  specification: Specification,
  parameters: Parameters,
  values: Float64Array,
  horizon: number,
): Predictions {
  // Differencing removes any offset; taking the first value off saves digits.
  const differenced = differenceCount(specification) > 0;
  const offset = differenced ? values[0] : parameters.level;
  const drift = differenced ? parameters.level : 0;
  const centred = new Float64Array(values.length);
  let complete = true;
  for (let time = 0; time < values.length; time++) {
    centred[time] = values[time] - offset - drift * time;
    complete &&= isKnown(values[time]);
  }
  const filter = complete && horizon <= LONGEST_FAST_HORIZON ? fastFilter : kalmanFilter;
  const { means, variances } = filter(processOf(specification, parameters), centred, horizon);
  for (let time = 0; time < means.length; time++) means[time] += offset + drift * time;
  return { means, variances };
}

/** The exact Gaussian likelihood, with the noise variance concentrated out. */
export function likelihoodOf(
  specification: Specification,
  parameters: Parameters,
  values: Float64Array,
): Likelihood {
  const { means, variances } = predict(specification, parameters, values, 0);
  let squares = 0;
  let observations = 0;
  let logDeterminant = 0;
  let determinant = 1;
  for (let time = 0; time < values.length; time++) {
    const error = values[time] - means[time];
    if (!isKnown(error)) continue;
    squares += (error * error) / variances[time];
    observations++;
    // A logarithm per value would cost more than the filter of a small model.
    determinant *= variances[time];
    if (!(determinant > 0 && determinant < 1e100)) {
      logDeterminant += Math.log(determinant);
      determinant = 1;
    }
  }
  const sigma2 = squares / observations;
  logDeterminant += Math.log(determinant);
  return {
    logLikelihood: gaussianLogLikelihood(sigma2, observations) - logDeterminant / 2,
    sigma2,
    observations,
  };
}
