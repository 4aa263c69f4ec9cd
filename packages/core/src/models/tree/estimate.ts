import { ColumnSpace } from '../../numeric/least-squares.ts';
import { clamp, dot, extent, quantileOfSorted, sum } from '../../numeric/statistics.ts';
import {
  leavesOf,
  nodeValues,
  parentOf,
  type Problem,
  regress,
  type Regression,
  type Transition,
  transitionGradients,
} from './regression.ts';
import type { Column } from './variables.ts';

// The starting grid of Ferreira (2012), 4.2.3.
const GAMMAS = [0.1, 0.5, 1, 5, 10, 50, 100];
const PERCENTILES = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95];

const MAX_ITERATIONS = 50;
const TOLERANCE = 1e-8;

/** A leaf with barely more rows than coefficients fits them exactly and forecasts wildly. */
function hasRoomInEveryLeaf(problem: Problem, tree: Regression): boolean {
  const least = 5 + 2 * problem.regressors.length;
  return leavesOf(tree.transitions).every((leaf) => sum(nodeValues(tree.memberships, leaf)) >= least);
}

function isBetter(problem: Problem, candidate: Regression, best: Regression | null): boolean {
  return (!best || candidate.squaredError < best.squaredError) && hasRoomInEveryLeaf(problem, candidate);
}

/** The best grid point for one transition, at percentiles of the rows that mostly belong to its node. */
function searchGrid(
  problem: Problem,
  above: Regression,
  node: number,
  column: Column,
  later: readonly Transition[],
): Regression | null {
  const membership = nodeValues(above.memberships, node);
  const half = extent(membership)[1] / 2;
  const members = column.standardised.filter((_, row) => membership[row] >= half).sort();
  let best: Regression | null = null;
  for (const location of new Set(PERCENTILES.map((level) => quantileOfSorted(members, level)))) {
    for (const gamma of GAMMAS) {
      const candidate = regress(problem, [{ node, column, gamma, location }, ...later], above);
      if (isBetter(problem, candidate, best)) best = candidate;
    }
  }
  return best;
}

/** Solves (J′J + damping · diag J′J) step = J′r, as a regression with one more row per parameter. */
function dampedStep(jacobian: readonly Float64Array[], residuals: Float64Array, damping: number): number[] {
  const padded = (values: Float64Array): Float64Array => {
    const longer = new Float64Array(residuals.length + jacobian.length);
    longer.set(values);
    return longer;
  };
  const columns = jacobian.map((column, index) =>
    padded(column).with(residuals.length + index, Math.sqrt(damping * dot(column, column))),
  );
  return new ColumnSpace(columns).coefficients(padded(residuals));
}

function moved(transitions: readonly Transition[], step: readonly number[]): Transition[] {
  return transitions.map((transition, index) => ({
    ...transition,
    gamma: clamp(
      transition.gamma * Math.exp(clamp(step[2 * index], -1, 1)),
      GAMMAS[0],
      GAMMAS[GAMMAS.length - 1],
    ),
    location: clamp(transition.location + step[2 * index + 1], ...extent(transition.column.standardised)),
  }));
}

/** Levenberg-Marquardt over every γ and location, with the linear part concentrated out (Kaufman, 1975). */
function refine(problem: Problem, start: Regression): Regression {
  let tree = start;
  let damping = 1e-2;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const current = tree;
    const jacobian = transitionGradients(problem, current).map((gradient) =>
      current.space.residuals(gradient),
    );
    while (tree === current && damping < 1e6) {
      const candidate = regress(
        problem,
        moved(current.transitions, dampedStep(jacobian, current.residuals, damping)),
      );
      if (isBetter(problem, candidate, current)) tree = candidate;
      damping *= tree === current ? 10 : 0.2;
    }
    if (current.squaredError - tree.squaredError <= TOLERANCE * current.squaredError) break;
  }
  return tree;
}

/** The tree with one leaf split and all its transitions estimated; null where the leaf is too small. */
export function estimateSplit(
  problem: Problem,
  tree: Regression,
  leaf: number,
  column: Column,
): Regression | null {
  const start = searchGrid(problem, tree, leaf, column, []);
  if (!start) return null;
  const refined = refine(problem, start);
  // The split above was placed without this one, often as a compromise between two thresholds.
  const parent = refined.transitions.findIndex(({ node }) => node === parentOf(leaf));
  if (parent < 0) return refined;
  const { node, column: parentColumn } = refined.transitions[parent];
  const above = regress(problem, refined.transitions.slice(0, parent));
  const restart = searchGrid(problem, above, node, parentColumn, refined.transitions.slice(parent + 1));
  const second = restart && refine(problem, restart);
  return second && isBetter(problem, second, refined) ? second : refined;
}
