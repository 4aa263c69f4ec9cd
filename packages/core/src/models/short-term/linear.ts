import {
  applyLinear,
  productsOf,
  ridgeCoefficients,
  squaredErrorsOn,
  type Table,
  together,
} from '../../numeric/ridge.ts';
import { range, sum } from '../../numeric/statistics.ts';
import { FOLDS, type Lesson, rowsWhere } from './method.ts';

export interface LinearFit {
  /** For each step, its constant and its coefficients. */
  readonly coefficients: number[][];
  readonly penalty: number;
  /** [row][step], each from the fit that left its fold out. */
  readonly crossValidated: Float64Array;
}

/** One ridge regression for each step, with the penalty that cross-validates best. Rows with a NaN target are left out. */
export function fitLinear(
  inputs: Table,
  targets: Table,
  lesson: Lesson,
  penalties: readonly number[],
): LinearFit {
  const { width } = targets;
  const isComplete = (row: number): boolean => !Number.isNaN(targets.values[(row + 1) * width - 1]);
  const folds = range(FOLDS).map((own) =>
    productsOf(
      inputs,
      targets,
      rowsWhere(lesson, (fold, row) => fold === own && isComplete(row)),
    ),
  );
  const others = folds.map((_, own) => together(folds.toSpliced(own, 1)));
  const best = penalties
    .map((penalty) => {
      const fits = others.map((products) => ridgeCoefficients(products, penalty));
      return { penalty, fits, loss: sum(fits.map((fit, own) => squaredErrorsOn(folds[own], fit))) };
    })
    .reduce((least, trial) => (trial.loss < least.loss ? trial : least));
  const crossValidated = new Float64Array(targets.values.length);
  lesson.folds.forEach((fold, row) => {
    const values = inputs.values.subarray(row * inputs.width, (row + 1) * inputs.width);
    crossValidated.set(applyLinear(best.fits[fold], { width: inputs.width, values }), row * width);
  });
  return {
    coefficients: ridgeCoefficients(together(folds), best.penalty),
    penalty: best.penalty,
    crossValidated,
  };
}
