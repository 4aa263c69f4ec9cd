import {
  type Architecture,
  MAX_LEVENBERG_MARQUARDT_WEIGHTS,
  type Optimiser,
  weightCount,
} from '@alisio/neural';
import { z } from 'zod';
import { AlisioError } from '../../errors.ts';
import { count } from '../short-term/index.ts';

export interface TrainingOptions {
  readonly optimiser: Optimiser['name'];
  readonly learningRate: number;
  readonly batchSize: number;
  readonly epochs: number;
  readonly earlyStopping: boolean;
  readonly patience: number;
}

type Schemas = { [Name in keyof TrainingOptions]: z.ZodType<TrainingOptions[Name]> };

export function trainingOptions(usual: Omit<TrainingOptions, 'earlyStopping'>): Schemas {
  return {
    optimiser: z
      .enum(['adam', 'rprop', 'levenberg-marquardt'])
      .default(usual.optimiser)
      .describe('Rprop and Levenberg-Marquardt take one step an epoch, from all samples.'),
    learningRate: z.number().positive().max(1).default(usual.learningRate).describe("Adam's step size."),
    batchSize: count(1024, usual.batchSize, "The number of samples in each of Adam's steps."),
    epochs: count(10_000, usual.epochs, 'The most passes over the samples.'),
    earlyStopping: z
      .boolean()
      .default(true)
      .describe(
        'Stop once the loss on a held-out fifth of the samples no longer falls, and keep the best weights.',
      ),
    patience: count(1000, usual.patience, 'The number of epochs without a lower loss after which it stops.'),
  };
}

/** Past this, the steps that a batch keeps would no longer fit in the kernels' memory. */
const MAX_ACTIVATIONS = 20_000_000;
const MAX_WEIGHTS = 1_000_000;

export function courseOf(
  options: TrainingOptions,
  architecture: Architecture,
): { optimiser: Optimiser; epochs: number; patience: number | null } {
  const { optimiser: name, learningRate, batchSize, epochs, earlyStopping, patience } = options;
  const weights = weightCount(architecture);
  const most = name === 'levenberg-marquardt' ? MAX_LEVENBERG_MARQUARDT_WEIGHTS : MAX_WEIGHTS;
  if (weights > most)
    throw new AlisioError(
      'BAD_INPUT',
      `The optimiser ${name} trains at most ${most} weights, and this network has ${weights}.`,
    );
  const [first] = architecture.layers;
  if ('units' in first && batchSize * architecture.input.steps * first.units > MAX_ACTIVATIONS)
    throw new AlisioError(
      'BAD_INPUT',
      `The batch size times the lags and the units can be at most ${MAX_ACTIVATIONS}.`,
    );
  return {
    optimiser: name === 'adam' ? { name, learningRate, batchSize } : { name },
    epochs,
    patience: earlyStopping ? patience : null,
  };
}
