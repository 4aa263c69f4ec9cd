import { type Architecture, initialWeights, type Network, predict, train } from '@alisio/neural';
import { normalQuantile } from '../../numeric/distributions.ts';

import { range } from '../../numeric/statistics.ts';
import { isKnown } from '../../series/series.ts';
import { HELD_OUT, type Lesson } from './method.ts';

/** Other levels are read between these. */
export const SPREAD_LEVELS: readonly number[] = [
  0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.975, 0.99,
];
const NORMAL = SPREAD_LEVELS.map(normalQuantile);

/** How errors out of sample are distributed. */
export interface Spread {
  /** Their root mean square at each step. */
  readonly deviations: readonly number[];
  /** From a forecast's cues to the quantiles of its error over that. Null with too few errors: they count as normal. */
  readonly network: Network | null;
}

const LEAST_ERRORS = 2000;
const MOST_ERRORS = 60_000;
/** The errors go to the validation in this many stretches, one in five. */
const STRETCHES = 50;

/** `errors` is [origin][step], NaN where nothing was measured. A step with none takes the one before. */
export function deviationsOf(errors: ArrayLike<number>, reach: number): number[] {
  let latest = 0;
  return range(reach).map((step) => {
    let [total, count] = [0, 0];
    for (let at = step; at < errors.length; at += reach) {
      if (!isKnown(errors[at])) continue;
      total += errors[at] ** 2;
      count++;
    }
    return (latest = count > 0 ? Math.sqrt(total / count) : latest);
  });
}

/** `cuesAt` describes the forecast that made the error at an index. */
export function fitSpread(
  errors: Float64Array,
  reach: number,
  cuesAt: (index: number) => number[],
  { random, onProgress }: Pick<Lesson, 'random' | 'onProgress'>,
): Spread {
  const deviations = deviationsOf(errors, reach);
  const relative = errors.map((error, index) => error / deviations[index % reach]);
  const known = range(errors.length).filter((index) => Number.isFinite(relative[index]));
  if (known.length < LEAST_ERRORS) return { deviations, network: null };
  // Drawn, since every nth of them could always be the same step.
  const chosen = known.filter(() => random.uniform() * known.length < MOST_ERRORS);
  const inputs = Float32Array.from(chosen.flatMap(cuesAt));
  const [units, outputs] = [16, NORMAL.length];
  const architecture: Architecture = {
    input: { steps: 1, channels: inputs.length / chosen.length },
    layers: [
      { kind: 'dense', units, activation: 'tanh' },
      { kind: 'dense', units: outputs, activation: 'linear' },
    ],
  };
  // It starts as the normal distribution, and leaves that only as far as the validation bears out.
  const weights = initialWeights(architecture, () => random.uniform()).fill(0, -(units + 1) * outputs);
  weights.set(NORMAL, weights.length - outputs);
  const targets = new Float32Array(chosen.length * outputs);
  chosen.forEach((index, row) => targets.fill(relative[index], row * outputs, (row + 1) * outputs));
  const rows = Int32Array.from(chosen.keys());
  const isHeldOut = (row: number): boolean => Math.floor((STRETCHES * row) / rows.length) % 5 === HELD_OUT;
  const { network } = train(
    { architecture, inputs, targets, levels: SPREAD_LEVELS },
    {
      rows: rows.filter((row) => !isHeldOut(row)),
      validationRows: rows.filter(isHeldOut),
      optimiser: { name: 'adam', learningRate: 0.003, batchSize: 128 },
      epochs: 40,
      patience: 6,
      random,
      onProgress,
      weights,
    },
  );
  return { deviations, network };
}

/** The error's quantiles at `SPREAD_LEVELS`, for a step that counts from 0. */
export function errorQuantiles(
  { deviations, network }: Spread,
  step: number,
  cues: readonly number[],
): number[] {
  return Array.from(
    network ? predict(network, cues).sort() : NORMAL,
    (relative) => relative * deviations[step],
  );
}
