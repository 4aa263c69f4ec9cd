import { addScaled, dot, finiteOrNull, mean, range, sum } from '../../numeric/statistics.ts';
import { type BoxCox, invertBoxCox } from '../box-cox.ts';
import { namedCoefficients } from '../model.ts';
import type { Split, TreeFit } from './fitted.ts';
import type { GrownTree } from './grow.ts';
import {
  highChild,
  isUnder,
  leavesOf,
  nodeCoefficients,
  nodeValues,
  type Problem,
  type Regression,
  transitionGradients,
} from './regression.ts';
import type { Column } from './variables.ts';

/** The standard error of any sum of the parameters: the leaves' differences in turn, then each split's log γ and location. */
type ErrorOf = (weights: readonly (readonly [parameter: number, weight: number])[]) => number;

/** As for any nonlinear least squares, from the gradient of the fitted values. */
function standardErrorsOf(problem: Problem, tree: Regression): ErrorOf {
  const space = tree.space.with(transitionGradients(problem, tree));
  const influences = space.influences();
  const variance = tree.squaredError / (problem.response.length - space.rank);
  return (weights) => {
    const influence = new Float64Array(problem.response.length);
    for (const [parameter, weight] of weights) addScaled(influence, weight, influences[parameter]);
    return Math.sqrt(variance * dot(influence, influence));
  };
}

function describeSplits(
  { tree, evidence }: GrownTree,
  boxCox: BoxCox | null,
  first: number,
  errorOf: ErrorOf,
): Split[] {
  return tree.transitions.map(({ node, column: { variable, centre, spread }, gamma, location }, index) => {
    const transform = variable.source === 'target' ? boxCox : null;
    const threshold = invertBoxCox(transform, centre + spread * location);
    const slope = transform ? (threshold + transform.shift) ** (1 - transform.lambda) : 1;
    const errors = {
      thresholdError: finiteOrNull(errorOf([[first + 2 * index + 1, spread * slope]]) || NaN),
      gammaError: finiteOrNull(errorOf([[first + 2 * index, gamma]]) || NaN),
    };
    return {
      node,
      variable: variable.name,
      threshold,
      gamma,
      scale: spread,
      ...errors,
      test: evidence[index],
    };
  });
}

/** Undoes the standardisation; `offset` is what was taken off the response. */
export function describeTree(
  problem: Problem,
  grown: GrownTree,
  regressors: readonly Column[],
  offset: number,
  boxCox: BoxCox | null,
): Pick<TreeFit, 'splits' | 'leaves'> {
  const { tree } = grown;
  const size = problem.regressors.length;
  const errorOf = standardErrorsOf(problem, tree);
  const byNode = nodeCoefficients(problem, tree);
  const names = ['intercept', ...regressors.map(({ variable }) => variable.name)];
  // Each coefficient in the data's terms, as weights on the standardised ones.
  const conversions = [
    [1, ...regressors.map(({ centre, spread }) => -centre / spread)],
    ...regressors.map(({ spread }, slope) =>
      range(size).map((term) => (term === slope + 1 ? 1 / spread : 0)),
    ),
  ];
  const leaves = leavesOf(tree.transitions).map((node) => {
    const standardised = nodeValues(byNode, node);
    const blocks = [
      0,
      ...tree.transitions.flatMap((split, index) =>
        isUnder(node, highChild(split.node)) ? [index + 1] : [],
      ),
    ];
    const estimates = conversions.map((weights) =>
      sum(weights.map((weight, term) => weight * standardised[term])),
    );
    const errors = conversions.map((weights) =>
      errorOf(
        blocks.flatMap((block) => weights.map((weight, term) => [block * size + term, weight] as const)),
      ),
    );
    return {
      node,
      share: mean(nodeValues(tree.memberships, node)),
      ...namedCoefficients(names, estimates.with(0, offset + estimates[0]), errors),
    };
  });
  return { splits: describeSplits(grown, boxCox, size * (1 + tree.transitions.length), errorOf), leaves };
}
