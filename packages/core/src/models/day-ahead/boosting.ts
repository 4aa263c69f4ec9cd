import { clamp, mean, quantileOfSorted, range } from '../../numeric/statistics.ts';
import { binned } from '../../trees/binned.ts';
import { boost, boostedValues, type BoostingSettings } from '../../trees/boosting.ts';
import { type Grove, open } from '../../trees/grove.ts';
import { byFold, type Inputs, type Learner, learnCopies, LEVELS, copiesFor } from './lesson.ts';

/** The quantiles of what was measured when the trees, out of sample, said about `centre`. */
interface Band {
  readonly centre: number;
  readonly quantiles: readonly number[];
}

interface Rule {
  readonly groves: readonly Grove[];
  readonly bands: readonly Band[];
}

const MOST_BANDS = 40;
const LEAST_BAND = 60;

function bandsOf(predicted: Float64Array, targets: Float32Array): Band[] {
  const order = Int32Array.from(predicted.keys()).sort((a, b) => predicted[a] - predicted[b]);
  const count = clamp(Math.floor(order.length / LEAST_BAND), 2, MOST_BANDS);
  const size = order.length / count;
  return range(count).map((band) => {
    // Each overlaps half of its neighbours, which smooths them.
    const rows = order.subarray(Math.max(0, (band - 0.5) * size), (band + 1.5) * size);
    const sorted = Float64Array.from(rows, (row) => targets[row]).sort();
    return {
      centre: mean(Float64Array.from(rows, (row) => predicted[row])),
      quantiles: LEVELS.map((level) => quantileOfSorted(sorted, level)),
    };
  });
}

function spread(predicted: Float64Array, bands: readonly Band[]): Float64Array {
  const quantiles = new Float64Array(predicted.length * LEVELS.length);
  predicted.forEach((value, row) => {
    let index = 1;
    while (index < bands.length - 1 && bands[index].centre < value) index++;
    const [lower, upper] = [bands[index - 1], bands[index]];
    const share = clamp((value - lower.centre) / (upper.centre - lower.centre) || 0, 0, 1);
    lower.quantiles.forEach((low, level) => {
      quantiles[row * LEVELS.length + level] = low + share * (upper.quantiles[level] - low);
    });
  });
  return quantiles;
}

function valuesOf(groves: readonly Grove[], inputs: Inputs, fold?: number): Float64Array {
  return boostedValues(copiesFor(groves, fold), binned(inputs));
}

export const boosting: Learner<BoostingSettings, Rule> = {
  label: 'boosted trees',
  learn(lesson, settings) {
    const { targets, random } = lesson;
    const inputs = binned(lesson.inputs);
    const groves = learnCopies(lesson, (rows, onProgress) =>
      boost(inputs, targets, rows, settings, random, onProgress),
    );
    const predicted = byFold(lesson, 1, (own, fold) => valuesOf(groves, own, fold));
    const bands = bandsOf(predicted, targets);
    return {
      rule: { groves, bands },
      heldOut: spread(predicted, bands),
      parameterCount: open(groves[0]).leaves,
    };
  },
  predict: ({ groves, bands }, inputs, fold) => spread(valuesOf(groves, inputs, fold), bands),
};
