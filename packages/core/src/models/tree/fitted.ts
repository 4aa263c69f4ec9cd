import type { History } from '../../history/history.ts';
import { addScaled, product } from '../../numeric/statistics.ts';
import { applyBoxCox, type BoxCox, transformAll } from '../box-cox.ts';
import type { Coefficients, Fitted } from '../model.ts';
import type { Evidence } from './grow.ts';
import { highChild, isUnder, logistic, lowChild } from './regression.ts';
import { type Variable, variableColumn } from './variables.ts';

export interface Split {
  /** The root is 0; node j has the children 2j + 1, below the threshold, and 2j + 2, above it. */
  readonly node: number;
  readonly variable: string;
  /** In the variable's own unit, before any Box-Cox transform. */
  readonly threshold: number;
  /** The steepness of the transition, per `scale`. */
  readonly gamma: number;
  /** The variable's standard deviation, after any Box-Cox transform. */
  readonly scale: number;
  /** Standard errors; null where the data does not settle them. */
  readonly thresholdError?: number | null;
  readonly gammaError?: number | null;
  readonly test: Evidence;
}

/** The coefficients are `intercept`, and a slope for each regressor by name. */
export interface Leaf extends Coefficients {
  readonly node: number;
  /** The mean membership over the fit's rows. */
  readonly share: number;
}

/** How a neighbour moves on after the origin: a first-order autoregression, with shocks beside `residuals`. */
export interface NeighbourModel {
  readonly column: string;
  readonly intercept: number;
  readonly slope: number;
  readonly residuals: readonly number[];
}

export interface TreeFit extends Fitted {
  readonly boxCox: BoxCox | null;
  /** Each with its mean, which stands in for a value that is missing. */
  readonly variables: readonly (Variable & { readonly mean: number })[];
  /** Root first. */
  readonly splits: readonly Split[];
  readonly leaves: readonly Leaf[];
  /** The latest residuals, which a forecast resamples. */
  readonly residuals: readonly number[];
  readonly neighbours: readonly NeighbourModel[];
}

/** The values of each of the fit's variables, in their order, over many rows or simulated paths. */
export type Inputs = readonly Float64Array[];

export function inputsOver(fitted: TreeFit, history: History): Inputs {
  const target = transformAll(fitted.boxCox, history.target.values);
  return fitted.variables.map((variable) => variableColumn(variable, history, target));
}

/** The weight of a split's high child in each row. */
function transition(fitted: TreeFit, split: Split, inputs: Inputs): Float64Array {
  const input = fitted.variables.findIndex(({ name }) => name === split.variable);
  const location = applyBoxCox(
    fitted.variables[input].source === 'target' ? fitted.boxCox : null,
    split.threshold,
  );
  const steepness = split.gamma / split.scale;
  const values = inputs[input];
  const weights = new Float64Array(values.length);
  // Simulated paths share the week, and every lag that was measured.
  for (let row = 0; row < values.length; row++)
    weights[row] =
      row > 0 && values[row] === values[row - 1]
        ? weights[row - 1]
        : logistic(steepness * (values[row] - location));
  return weights;
}

/** The membership-weighted sum of the leaves under a node, in each of `rows` rows. */
export function predictRows(fitted: TreeFit, inputs: Inputs, rows: number, node: number = 0): Float64Array {
  const split = fitted.splits.find((candidate) => candidate.node === node);
  if (split) {
    const weights = transition(fitted, split, inputs);
    const [low, high] = [lowChild(node), highChild(node)].map((child) =>
      predictRows(fitted, inputs, rows, child),
    );
    for (let row = 0; row < rows; row++) low[row] += weights[row] * (high[row] - low[row]);
    return low;
  }
  const [{ coefficients }] = fitted.leaves.filter((leaf) => leaf.node === node);
  const output = new Float64Array(rows).fill(coefficients.intercept);
  fitted.variables.forEach(({ name }, input) => {
    if (Object.hasOwn(coefficients, name)) addScaled(output, coefficients[name], inputs[input]);
  });
  return output;
}

/** A node's membership at each position of a history; NaN where a variable that decides it is missing. */
export function membershipsOf(fitted: TreeFit, node: number, history: History): Float64Array {
  const inputs = inputsOver(fitted, history);
  return fitted.splits
    .filter((split) => split.node !== node && isUnder(node, split.node))
    .map((split) =>
      transition(fitted, split, inputs).map((high) =>
        isUnder(node, highChild(split.node)) ? high : 1 - high,
      ),
    )
    .reduce(
      product,
      history.target.values.map(() => 1),
    );
}
