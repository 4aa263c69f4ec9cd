import { ColumnSpace } from '../../numeric/least-squares.ts';
import { range } from '../../numeric/statistics.ts';
import { type Estimate, parameterCount } from './estimate.ts';
import { differenceCount, likelihoodOf, type Parameters } from './likelihood.ts';

export const TERMS = ['ar', 'ma', 'sar', 'sma'] as const;
const DIFFERENCE = 5e-4;

/** In the order of `TERMS`, then the level. */
export function flatten(parameters: Parameters): number[] {
  return [...TERMS.flatMap((term) => parameters[term]), parameters.level];
}

function unflatten(flat: readonly number[], like: Parameters): Parameters {
  let used = 0;
  const [ar, ma, sar, sma] = TERMS.map((term) => like[term].map(() => flat[used++]));
  return { ar, ma, sar, sma, level: flat[used] };
}

/** From the curvature of the log-likelihood, as in R. NaN where the maximum is flat or on the edge of stationarity. */
export function standardErrorsOf(
  { specification, parameters, logLikelihood, sigma2 }: Estimate,
  values: Float64Array,
): number[] {
  const centre = flatten(parameters);
  const axes = range(parameterCount(specification));
  const levelUnit = Math.sqrt(sigma2) / (differenceCount(specification) > 0 ? values.length : 1);
  const steps = axes.map((axis) => (axis === centre.length - 1 ? 0.05 * levelUnit : DIFFERENCE));
  // The fall of the log-likelihood a step to either side, along the sum of some axes.
  const fall = (...along: number[]): number => {
    const at = (sign: number): number => {
      const moved = centre.map((value, axis) => (along.includes(axis) ? value + sign * steps[axis] : value));
      return likelihoodOf(specification, unflatten(moved, parameters), values).logLikelihood;
    };
    return 2 * logLikelihood - at(1) - at(-1);
  };
  const diagonal = axes.map((axis) => fall(axis));
  const curvature = axes.map((axis) => new Float64Array(axes.length).with(axis, diagonal[axis]));
  for (const row of axes) {
    for (const column of range(row))
      curvature[row][column] = curvature[column][row] =
        (fall(row, column) - diagonal[row] - diagonal[column]) / 2;
  }
  const space = new ColumnSpace(curvature);
  return axes.map((axis) =>
    space.rank < axes.length
      ? NaN
      : steps[axis] * Math.sqrt(space.coefficients(new Float64Array(axes.length).with(axis, 1))[axis]),
  );
}
