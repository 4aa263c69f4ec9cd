import { range, variance } from '../../numeric/statistics.ts';
import { estimateSplit } from './estimate.ts';
import {
  depthOf,
  leavesOf,
  linearRegression,
  nodesOf,
  type Problem,
  regress,
  type Regression,
} from './regression.ts';
import { hasSignificantCoefficient, type SplitTest, splitTester } from './split-tests.ts';
import type { Column } from './variables.ts';

/** The test behind a split, and the level that its p-value had to be below. */
export interface Evidence extends SplitTest {
  readonly level: number;
}

export interface GrownTree {
  readonly tree: Regression;
  /** One for each transition. */
  readonly evidence: readonly Evidence[];
}

export interface Growth {
  readonly alpha: number;
  readonly maxSplits: number;
}

/** A prime, so that the rows picked do not fall in step with the day or the week. */
const MAX_GROWTH_ROWS = 2003;

interface Proposal {
  readonly leaf: number;
  readonly column: Column;
  readonly evidence: Evidence;
}

/** The splits whose tests reject, smallest p-value first. */
function propose(
  problem: Problem,
  tree: Regression,
  candidates: readonly Column[],
  alpha: number,
): Proposal[] {
  const test = splitTester(problem, tree);
  const sequence = nodesOf(tree.transitions);
  return leavesOf(tree.transitions)
    .flatMap((leaf) => {
      // α / nᵈ for the n-th node tested, shared among the candidates since the best of them is taken.
      const level = alpha / (sequence.indexOf(leaf) + 1) ** depthOf(leaf) / candidates.length;
      return candidates.map((column) => ({ leaf, column, evidence: { ...test(leaf, column), level } }));
    })
    .filter(({ evidence }) => evidence.pValue < evidence.level)
    .sort((a, b) => a.evidence.pValue - b.evidence.pValue || b.evidence.statistic - a.evidence.statistic);
}

function splitOnce(
  problem: Problem,
  grown: GrownTree,
  candidates: readonly Column[],
  alpha: number,
): GrownTree | null {
  // What is left of a perfect fit is rounding, which no test should read.
  const spread = variance(problem.response);
  if (spread === 0 || grown.tree.squaredError <= 1e-18 * spread * problem.response.length) return null;
  for (const { leaf, column, evidence } of propose(problem, grown.tree, candidates, alpha)) {
    const tree = estimateSplit(problem, grown.tree, leaf, column);
    if (tree && hasSignificantCoefficient(problem, tree, alpha))
      return { tree, evidence: [...grown.evidence, evidence] };
  }
  return null;
}

/** The modelling cycle of Ferreira (2012), 4.2.3: test, split, estimate, until no test rejects. */
function growOnEveryRow(
  problem: Problem,
  candidates: readonly Column[],
  { alpha, maxSplits }: Growth,
): GrownTree {
  let grown: GrownTree = { tree: linearRegression(problem), evidence: [] };
  while (grown.evidence.length < maxSplits) {
    const larger = splitOnce(problem, grown, candidates, alpha);
    if (!larger) break;
    grown = larger;
  }
  return grown;
}

/** A long series finds its splits on evenly spread rows, and then fits its leaves on all of them. */
export function grow(problem: Problem, candidates: readonly Column[], growth: Growth): GrownTree {
  const rows = problem.response.length;
  if (rows <= MAX_GROWTH_ROWS) return growOnEveryRow(problem, candidates, growth);
  const thinned = (values: Float64Array): Float64Array =>
    Float64Array.from(range(MAX_GROWTH_ROWS), (row) => values[Math.floor((row * rows) / MAX_GROWTH_ROWS)]);
  const thinCandidates = candidates.map((column) => ({
    ...column,
    standardised: thinned(column.standardised),
  }));
  const { tree, evidence } = growOnEveryRow(
    { response: thinned(problem.response), regressors: problem.regressors.map(thinned) },
    thinCandidates,
    growth,
  );
  const transitions = tree.transitions.map((transition) => ({
    ...transition,
    column: candidates[thinCandidates.indexOf(transition.column)],
  }));
  return { tree: regress(problem, transitions), evidence };
}
