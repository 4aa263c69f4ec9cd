import { fTail } from '../../numeric/distributions.ts';
import { dot, product } from '../../numeric/statistics.ts';
import { nodeValues, type Problem, type Regression, transitionGradients } from './regression.ts';
import type { Column } from './variables.ts';

export interface SplitTest {
  readonly statistic: number;
  readonly degreesOfFreedom: readonly [number, number];
  readonly pValue: number;
}

/**
 * Makes the Lagrange-multiplier test, in its F form, of the tree against one more split (Ferreira, 2012,
 * 4.2.3.2). A third-order Taylor expansion stands in for the transition, which the null leaves unidentified.
 */
export function splitTester(problem: Problem, tree: Regression): (leaf: number, column: Column) => SplitTest {
  const restricted = tree.space.with(transitionGradients(problem, tree));
  const residuals = restricted.residuals(tree.residuals);
  const before = dot(residuals, residuals);
  return (leaf, { standardised }) => {
    const linear = product(nodeValues(tree.memberships, leaf), standardised);
    const square = product(linear, standardised);
    const powers = [linear, square, product(square, standardised)];
    const expanded = restricted.with(
      powers.flatMap((power) => problem.regressors.map((regressor) => product(regressor, power))),
    );
    const remaining = expanded.residuals(residuals);
    const after = dot(remaining, remaining);
    const added = expanded.rank - restricted.rank;
    const left = residuals.length - expanded.rank;
    if (added < 1 || left < 1 || after >= before)
      return { statistic: 0, degreesOfFreedom: [added, left], pValue: 1 };
    const statistic = (before - after) / added / (Math.max(after, before * Number.EPSILON) / left);
    return { statistic, degreesOfFreedom: [added, left], pValue: fTail(statistic, added, left) };
  };
}

/** Whether the newest split's children differ in any coefficient, by t tests. */
export function hasSignificantCoefficient(problem: Problem, tree: Regression, level: number): boolean {
  const left = problem.response.length - tree.space.rank - 2 * tree.transitions.length;
  const newest = -problem.regressors.length;
  const factors = tree.space.varianceFactors().slice(newest);
  return tree.space
    .coefficients(problem.response)
    .slice(newest)
    .some(
      (value, term) =>
        left > 0 && fTail(value ** 2 / ((factors[term] * tree.squaredError) / left), 1, left) < level,
    );
}
