import {
  type Activation,
  type Architecture,
  type Network,
  predict as outputsOf,
  train,
  weightCount,
} from '@alisio/neural';
import { clamp, range } from '../../numeric/statistics.ts';
import { partOf } from '../model.ts';
import { byFold, type Inputs, type Learner, learnCopies, LEVELS, copiesFor } from './lesson.ts';

export interface NetworkSettings {
  readonly networksPerFold: number;
  readonly units: number;
  readonly epochs: number;
  readonly learningRate: number;
  readonly weightDecay: number;
}

/** Taken in turn, as the two kinds err differently. */
const ACTIVATIONS: readonly Activation[] = ['tanh', 'relu', 'tanh'];
/** Other farms' winds enter smaller, so that they have to earn their weight. */
const OTHER_FARMS = 0.4;
/** Targets are moved to about the size of the first outputs. */
const CENTRE = 0.35;
const GAIN = 3;
const BATCH = 64;
/** A history with fewer batches than this gets more epochs. */
const USUAL_BATCHES = 80;

function weighted({ width, values, own }: Inputs): Float32Array {
  const scaled = values.slice();
  for (let first = 0; first < values.length; first += width)
    for (let at = first + own; at < first + width; at++) scaled[at] *= OTHER_FARMS;
  return scaled;
}

function predict(copies: readonly (readonly Network[])[], inputs: Inputs, fold?: number): Float64Array {
  const networks = copiesFor(copies, fold).flat();
  const values = weighted(inputs);
  const quantiles = new Float64Array((values.length / inputs.width) * LEVELS.length);
  for (const network of networks) {
    const outputs = outputsOf(network, values);
    for (let at = 0; at < outputs.length; at++)
      quantiles[at] += clamp(CENTRE + outputs[at] / GAIN, 0, 1) / networks.length;
  }
  for (let at = 0; at < quantiles.length; at += LEVELS.length)
    quantiles.subarray(at, at + LEVELS.length).sort();
  return quantiles;
}

function architectureOf(channels: number, units: number, activation: Activation): Architecture {
  return {
    input: { steps: 1, channels },
    layers: [
      { kind: 'dense', units, activation },
      { kind: 'dense', units: Math.ceil((2 * units) / 3), activation },
      { kind: 'dense', units: LEVELS.length, activation: 'linear' },
    ],
  };
}

export const network: Learner<NetworkSettings, Network[][]> = {
  label: 'pinball networks',
  learn(lesson, settings) {
    const { networksPerFold, units, learningRate, weightDecay } = settings;
    const { random } = lesson;
    const inputs = weighted(lesson.inputs);
    const targets = new Float32Array(lesson.targets.length * LEVELS.length);
    lesson.targets.forEach((target, row) =>
      targets.fill(GAIN * (target - CENTRE), row * LEVELS.length, (row + 1) * LEVELS.length),
    );
    const rule = learnCopies(lesson, (rows, onProgress) =>
      range(networksPerFold).map((index) => {
        const architecture = architectureOf(
          lesson.inputs.width,
          units,
          ACTIVATIONS[index % ACTIVATIONS.length],
        );
        const epochs = Math.round(
          settings.epochs * Math.max(1, Math.sqrt((USUAL_BATCHES * BATCH) / rows.length)),
        );
        // With no early stopping, the fold that is left out stays unseen.
        return train(
          { architecture, inputs, targets, levels: LEVELS },
          {
            rows,
            validationRows: rows.subarray(0, 1),
            optimiser: { name: 'adam', learningRate, weightDecay, batchSize: BATCH, annealing: epochs },
            epochs,
            patience: null,
            random,
            onProgress: partOf(onProgress, index, networksPerFold),
          },
        ).network;
      }),
    );
    return {
      rule,
      heldOut: byFold(lesson, LEVELS.length, (own, fold) => predict(rule, own, fold)),
      parameterCount: weightCount(rule[0][0]),
    };
  },
  predict,
};
