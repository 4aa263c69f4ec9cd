import { kernelTrainer } from './kernel-trainer.ts';
import { initialWeights, type Network, networkOf } from './network.ts';
import type { Optimiser, Problem, TrainerMaker } from './trainer.ts';

export interface Randomness {
  /** In [0, 1). */
  uniform(): number;
  shuffle(values: Int32Array): void;
}

export interface Course {
  /** The rows to learn from, and those that tell how well that goes. */
  readonly rows: Int32Array;
  readonly validationRows: Int32Array;
  readonly optimiser: Optimiser;
  readonly epochs: number;
  /** Stop after so many epochs with no lower validation loss, and keep the best weights. Null keeps the last. */
  readonly patience: number | null;
  /** It draws the first weights and the order of the samples, so the same seed gives the same network. */
  readonly random: Randomness;
  /** In place of random ones. */
  readonly weights?: Float32Array;
  /** The kernels by default. */
  readonly trainer?: TrainerMaker;
  /** Called at least once a batch with the share of the epochs done. To cancel the training, throw from it. */
  readonly onProgress?: (share: number) => void;
}

export interface Outcome {
  readonly network: Network;
  /** The number run, and the one whose weights are kept; 0 is the start. */
  readonly epochs: number;
  readonly keptEpoch: number;
  /** Of the weights kept. Not finite where the training diverged. */
  readonly validationLoss: number;
}

export function train(problem: Problem, course: Course): Outcome {
  const { validationRows, optimiser, epochs, patience, random, onProgress } = course;
  const { weights = initialWeights(problem.architecture, () => random.uniform()) } = course;
  const rows = course.rows.slice();
  let done = 0;
  const trainer = (course.trainer ?? kernelTrainer)(problem, weights, optimiser, (share) =>
    onProgress?.((done + share) / epochs),
  );
  try {
    // Random weights are no candidate, but a start that was given is.
    let kept = { weights, epoch: 0, loss: course.weights ? trainer.loss(validationRows) : Infinity };
    const keep = (loss: number): void => {
      kept = { weights: trainer.weights(), epoch: done, loss };
    };
    for (let moving = true; moving && done < epochs && done - kept.epoch < (patience ?? Infinity);) {
      if (optimiser.name === 'adam') random.shuffle(rows);
      moving = trainer.epoch(rows);
      done++;
      const loss = patience === null ? NaN : trainer.loss(validationRows);
      if (loss < kept.loss) keep(loss);
    }
    if (patience === null) keep(trainer.loss(validationRows));
    return {
      network: networkOf(problem.architecture, kept.weights),
      epochs: done,
      keptEpoch: kept.epoch,
      validationLoss: kept.loss,
    };
  } finally {
    trainer.dispose?.();
  }
}
