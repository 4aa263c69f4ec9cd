import { z } from 'zod';
import { ColumnSpace } from '../numeric/least-squares.ts';
import { dot, extent, range, sum } from '../numeric/statistics.ts';
import { isKnown } from '../series/series.ts';

/** ((x + shift)^λ − 1) / λ, or log(x + shift) at λ = 0. */
export interface BoxCox {
  readonly lambda: number;
  readonly shift: number;
  /** Later values may fall below those of the fit; x + shift is held at this or above. */
  readonly floor: number;
}

// Below zero the inverse has a pole, so upper quantiles would be infinite.
export function boxCoxOption(byDefault: boolean | number): z.ZodType<boolean | number> {
  return z
    .union([z.boolean(), z.number().min(0).max(2)], { error: 'expected true, false or a λ from 0 to 2' })
    .default(byDefault)
    .describe('Box-Cox transform: false for none, true to estimate λ, or a λ from 0 to 2.');
}

export function applyBoxCox(transform: BoxCox | null, value: number): number {
  if (!transform) return value;
  const logarithm = Math.log(Math.max(value + transform.shift, transform.floor));
  return transform.lambda === 0 ? logarithm : Math.expm1(transform.lambda * logarithm) / transform.lambda;
}

export function invertBoxCox(transform: BoxCox | null, value: number): number {
  if (!transform) return value;
  const { lambda, shift } = transform;
  // Several times faster than the power operator.
  return Math.exp(lambda === 0 ? value : Math.log(Math.max(lambda * value + 1, 0)) / lambda) - shift;
}

export function transformAll(transform: BoxCox | null, values: Float64Array): Float64Array {
  return transform ? values.map((value) => applyBoxCox(transform, value)) : values;
}

/** The λ in 0, 0.05, …, 1 under which a first-order autoregression is most likely (Box and Cox, 1964). */
function estimateLambda(values: Float64Array, shift: number): number {
  const rows = range(values.length).filter((row) => row > 0 && isKnown(values[row] + values[row - 1]));
  if (rows.length < 10) return 1;
  const logSum = sum(rows.map((row) => Math.log(values[row] + shift)));
  const ones = new Float64Array(rows.length).fill(1);
  const likelihoods = range(21).map((twentieths) => {
    const lambda = twentieths / 20;
    const transformed = transformAll({ lambda, shift, floor: 0 }, values);
    const previous = Float64Array.from(rows, (row) => transformed[row - 1]);
    const residuals = new ColumnSpace([ones, previous]).residuals(
      Float64Array.from(rows, (row) => transformed[row]),
    );
    return (-rows.length / 2) * Math.log(dot(residuals, residuals)) + (lambda - 1) * logSum;
  });
  return likelihoods.lastIndexOf(Math.max(...likelihoods)) / 20;
}

export function chooseBoxCox(option: boolean | number, values: Float64Array): BoxCox | null {
  const [least, most] = extent(values);
  if (option === false || !(most > least)) return null;
  // In proportion to the data, so that a change of unit changes no forecast.
  const shift = least > 0 ? 0 : 0.01 * (most - least) - least;
  const lambda = option === true ? estimateLambda(values, shift) : option;
  return { lambda, shift, floor: lambda === 0 ? (least + shift) / 2 : 0 };
}

export function describeBoxCox(transform: BoxCox | null): string {
  return transform ? `, Box-Cox λ = ${transform.lambda}` : '';
}
