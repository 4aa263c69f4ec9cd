import { sum } from '../../numeric/statistics.ts';
import { binned } from '../../trees/binned.ts';
import { forestQuantiles, type ForestSettings, growForest } from '../../trees/forest.ts';
import { type Grove, open } from '../../trees/grove.ts';
import { FOLDS } from '../short-term/method.ts';
import { byFold, type Inputs, type Learner, learnCopies, LEVELS, copiesFor } from './lesson.ts';

/** A forest stores the targets that each tree has seen, so this bounds its size. */
const MOST_ROWS_PER_TREE = 8000;

function predict(groves: readonly Grove[], inputs: Inputs, fold?: number): Float64Array {
  return forestQuantiles(copiesFor(groves, fold), binned(inputs), LEVELS);
}

export const forest: Learner<Omit<ForestSettings, 'rowShare'>, Grove[]> = {
  label: 'quantile forest',
  learn(lesson, settings) {
    const inputs = binned(lesson.inputs);
    const trees = Math.ceil(settings.trees / FOLDS);
    const rule = learnCopies(lesson, (rows, onProgress) => {
      const rowShare = Math.min(1, MOST_ROWS_PER_TREE / rows.length);
      return growForest(
        inputs,
        lesson.targets,
        rows,
        { ...settings, trees, rowShare },
        lesson.random,
        onProgress,
      );
    });
    return {
      rule,
      heldOut: byFold(lesson, LEVELS.length, (own, fold) => predict(rule, own, fold)),
      parameterCount: Math.round(sum(rule.map((grove) => open(grove).leaves)) / (trees * FOLDS)),
    };
  },
  predict,
};
