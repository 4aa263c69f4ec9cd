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

// A fit takes a few hundred likelihoods, so compiling costs as much as running. Each loop is therefore a small
// function of its own, and V8 leaves the long ones around them alone.

function addLine(values: Float64Array, offset: number, slope: number): Float64Array {
  for (let time = 0; time < values.length; time++) values[time] += offset + slope * time;
  return values;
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
  const filter = values.includes(NaN) || horizon > LONGEST_FAST_HORIZON ? kalmanFilter : fastFilter;
  const { means, variances } = filter(
    processOf(specification, parameters),
    addLine(values.slice(), -offset, -drift),
    horizon,
  );
  return { means: addLine(means, offset, drift), variances };
}

function likelihoodFrom({ means, variances }: Predictions, values: Float64Array): Likelihood {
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

/** The exact Gaussian likelihood, with the noise variance concentrated out. */
export function likelihoodOf(
  specification: Specification,
  parameters: Parameters,
  values: Float64Array,
): Likelihood {
  return likelihoodFrom(predict(specification, parameters, values, 0), values);
}
