import { mean } from '../../numeric/statistics.ts';
import { applyBoxCox, type BoxCox, invertBoxCox } from '../box-cox.ts';
import type { Fitted } from '../model.ts';
import type { Evidence, GrownTree } from './grow.ts';
import {
  highChild,
  leavesOf,
  logistic,
  lowChild,
  nodeCoefficients,
  nodeValues,
  type Problem,
} from './regression.ts';
import type { Column, Variable } from './variables.ts';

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
  readonly test: Evidence;
}

export interface Leaf {
  readonly node: number;
  /** The mean membership over the fit's rows. */
  readonly share: number;
  /** `intercept`, and a slope for each regressor by name. */
  readonly coefficients: Readonly<Record<string, number>>;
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

export function splitsOf({ tree, evidence }: GrownTree, boxCox: BoxCox | null): Split[] {
  return tree.transitions.map(({ node, column: { variable, centre, spread }, gamma, location }, index) => ({
    node,
    variable: variable.name,
    threshold: invertBoxCox(variable.source === 'target' ? boxCox : null, centre + spread * location),
    gamma,
    scale: spread,
    test: evidence[index],
  }));
}

/** Undoes the standardisation; `offset` is what was taken off the response. */
export function describeLeaves(
  problem: Problem,
  { tree }: GrownTree,
  regressors: readonly Column[],
  offset: number,
): Leaf[] {
  const byNode = nodeCoefficients(problem, tree);
  return leavesOf(tree.transitions).map((node) => {
    const [constant, ...standardised] = nodeValues(byNode, node);
    const slopes = regressors.map(({ spread }, term) => standardised[term] / spread);
    const intercept = regressors.reduce(
      (total, { centre }, term) => total - slopes[term] * centre,
      offset + constant,
    );
    const named = regressors.map(({ variable }, term): [string, number] => [variable.name, slopes[term]]);
    return {
      node,
      share: mean(nodeValues(tree.memberships, node)),
      coefficients: { intercept, ...Object.fromEntries(named) },
    };
  });
}

/** The membership-weighted sum of the leaves, for inputs in the order of `variables`. */
export type Predictor = (inputs: Float64Array) => number;

export function predictorOf(fitted: TreeFit, node: number = 0): Predictor {
  const split = fitted.splits.find((candidate) => candidate.node === node);
  if (split) {
    const input = fitted.variables.findIndex(({ name }) => name === split.variable);
    const location = applyBoxCox(
      fitted.variables[input].source === 'target' ? fitted.boxCox : null,
      split.threshold,
    );
    const low = predictorOf(fitted, lowChild(node));
    const high = predictorOf(fitted, highChild(node));
    return (inputs) => {
      const weight = logistic((split.gamma * (inputs[input] - location)) / split.scale);
      return (1 - weight) * low(inputs) + weight * high(inputs);
    };
  }
  const [{ coefficients }] = fitted.leaves.filter((leaf) => leaf.node === node);
  const slopes = fitted.variables.map(({ name }) =>
    Object.hasOwn(coefficients, name) ? coefficients[name] : 0,
  );
  const { intercept } = coefficients;
  return (inputs) => {
    let total = intercept;
    for (let input = 0; input < slopes.length; input++) total += slopes[input] * inputs[input];
    return total;
  };
}
