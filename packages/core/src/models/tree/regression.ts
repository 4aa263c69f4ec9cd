import { ColumnSpace } from '../../numeric/least-squares.ts';
import { addScaled, dot, product } from '../../numeric/statistics.ts';
import type { Column } from './variables.ts';

// Nodes are numbered as in a heap: the root is 0, and node j has the children 2j + 1 (below the threshold)
// and 2j + 2 (above it).
export const lowChild = (node: number): number => 2 * node + 1;
export const highChild = (node: number): number => 2 * node + 2;
export const depthOf = (node: number): number => 31 - Math.clz32(node + 1);

export const parentOf = (node: number): number => Math.floor((node - 1) / 2);

/** A node is under itself too. */
export function isUnder(node: number, ancestor: number): boolean {
  return node > ancestor ? isUnder(parentOf(node), ancestor) : node === ancestor;
}

export function logistic(value: number): number {
  return 1 / (1 + Math.exp(-value));
}

/** A split while the tree grows, on the standardised variable. Parents come before their children. */
export interface Transition {
  readonly node: number;
  readonly column: Column;
  readonly gamma: number;
  readonly location: number;
}

export interface Problem {
  readonly response: Float64Array;
  /** Each leaf's regressors, the constant first. */
  readonly regressors: readonly Float64Array[];
}

/** The leaves' least-squares fit, given the transitions. */
export interface Regression {
  readonly transitions: readonly Transition[];
  /** Each row's degree of membership in each node. */
  readonly memberships: ReadonlyMap<number, Float64Array>;
  /** Its columns are the regressors, then the regressors weighted by each transition's high child. */
  readonly space: ColumnSpace;
  readonly residuals: Float64Array;
  readonly squaredError: number;
}

export function nodeValues<Value>(byNode: ReadonlyMap<number, Value>, node: number): Value {
  const value = byNode.get(node);
  if (value === undefined) throw new Error(`The tree has no node ${node}.`);
  return value;
}

/** In the order in which they were made. */
export function nodesOf(transitions: readonly { node: number }[]): number[] {
  return [0, ...transitions.flatMap(({ node }) => [lowChild(node), highChild(node)])];
}

export function leavesOf(transitions: readonly { node: number }[]): number[] {
  return nodesOf(transitions).filter((leaf) => transitions.every(({ node }) => node !== leaf));
}

function transitionValues({ column, gamma, location }: Transition): Float64Array {
  const values = new Float64Array(column.standardised.length);
  for (let row = 0; row < values.length; row++)
    values[row] = logistic(gamma * (column.standardised[row] - location));
  return values;
}

function solve(problem: Problem, tree: Omit<Regression, 'residuals' | 'squaredError'>): Regression {
  const residuals = tree.space.residuals(problem.response);
  return { ...tree, residuals, squaredError: dot(residuals, residuals) };
}

export function linearRegression(problem: Problem): Regression {
  const memberships = new Map([[0, problem.regressors[0]]]);
  return solve(problem, { transitions: [], memberships, space: new ColumnSpace(problem.regressors) });
}

/** Splits one leaf. The new coefficients are the differences between its two children. */
function withTransition(problem: Problem, tree: Regression, transition: Transition): Regression {
  const parent = nodeValues(tree.memberships, transition.node);
  const high = product(parent, transitionValues(transition));
  const low = parent.slice();
  addScaled(low, -1, high);
  return solve(problem, {
    transitions: [...tree.transitions, transition],
    memberships: new Map(tree.memberships)
      .set(lowChild(transition.node), low)
      .set(highChild(transition.node), high),
    space: tree.space.with(problem.regressors.map((regressor) => product(regressor, high))),
  });
}

export function regress(
  problem: Problem,
  transitions: readonly Transition[],
  above: Regression = linearRegression(problem),
): Regression {
  return transitions.reduce((tree, transition) => withTransition(problem, tree, transition), above);
}

/** The coefficients that hold at each node: its parent's, plus the split's differences on the high side. */
export function nodeCoefficients(problem: Problem, tree: Regression): Map<number, number[]> {
  const size = problem.regressors.length;
  const all = tree.space.coefficients(problem.response);
  const byNode = new Map([[0, all.slice(0, size)]]);
  tree.transitions.forEach(({ node }, index) => {
    const parent = nodeValues(byNode, node);
    byNode.set(lowChild(node), parent);
    byNode.set(
      highChild(node),
      parent.map((value, term) => value + all[(index + 1) * size + term]),
    );
  });
  return byNode;
}

/** The derivatives of the fitted values by log γ and by the location, for each transition in turn. */
export function transitionGradients(problem: Problem, tree: Regression): Float64Array[] {
  const coefficients = nodeCoefficients(problem, tree);
  const outputs = new Map<number, Float64Array>();
  for (const leaf of leavesOf(tree.transitions)) {
    const output = new Float64Array(problem.response.length);
    nodeValues(coefficients, leaf).forEach((value, term) =>
      addScaled(output, value, problem.regressors[term]),
    );
    outputs.set(leaf, output);
  }
  const gradients: Float64Array[] = [];
  for (const transition of tree.transitions.toReversed()) {
    const { node, gamma, location, column } = transition;
    const weights = transitionValues(transition);
    const membership = nodeValues(tree.memberships, node);
    const low = nodeValues(outputs, lowChild(node));
    const high = nodeValues(outputs, highChild(node));
    outputs.set(
      node,
      weights.map((weight, row) => low[row] + weight * (high[row] - low[row])),
    );
    const byLocation = weights.map(
      (weight, row) => -gamma * membership[row] * weight * (1 - weight) * (high[row] - low[row]),
    );
    gradients.unshift(
      byLocation.map((slope, row) => slope * (location - column.standardised[row])),
      byLocation,
    );
  }
  return gradients;
}
