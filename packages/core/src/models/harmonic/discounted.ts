import { ColumnSpace } from '../../numeric/least-squares.ts';
import { addScaled, product, varianceOfSum } from '../../numeric/statistics.ts';
import { isKnown } from '../../series/series.ts';

export interface Term {
  /** May run on past the response, for the fitted values. */
  readonly values: Float64Array;
  /** The ridge penalty, in units of the weight of one new row. */
  readonly penalty: number;
}

export interface Discounted {
  readonly coefficients: readonly number[];
  /** As long as the terms. */
  readonly fitted: Float64Array;
  /** Allowing for unequal and autocorrelated errors. */
  standardErrors(lags: number): number[];
}

/** 2^(−age / halfLife) for each known value, the last being one step old, and zero for a missing one. */
export function discounts(values: Float64Array, halfLife: number): Float64Array {
  const decay = 0.5 ** (1 / halfLife);
  const weights = new Float64Array(values.length);
  for (let time = values.length - 1, weight = decay; time >= 0; time--, weight *= decay)
    if (isKnown(values[time])) weights[time] = weight;
  return weights;
}

/** Ridge regression in which old rows count for less. Each penalty is one more row. */
export function regressDiscounted(
  response: Float64Array,
  terms: readonly Term[],
  halfLife: number,
): Discounted {
  const rows = response.length;
  const roots = discounts(response, 2 * halfLife);
  const weighted = (values: Float64Array): Float64Array => {
    const column = new Float64Array(rows + terms.length);
    for (let row = 0; row < rows; row++) if (roots[row] > 0) column[row] = roots[row] * values[row];
    return column;
  };
  const space = new ColumnSpace(
    terms.map(({ values, penalty }, index) =>
      weighted(values).fill(Math.sqrt(penalty), rows + index, rows + index + 1),
    ),
  );
  const target = weighted(response);
  const coefficients = space.coefficients(target);
  const fitted = new Float64Array(terms[0].values.length);
  terms.forEach(({ values }, index) => addScaled(fitted, coefficients[index], values));
  return {
    coefficients,
    fitted,
    standardErrors(lags): number[] {
      const residuals = space.residuals(target).subarray(0, rows);
      return space
        .influences()
        .map((influence) => Math.sqrt(varianceOfSum(product(residuals, influence), lags)));
    },
  };
}
