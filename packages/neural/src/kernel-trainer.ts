import { levenbergMarquardt } from './levenberg-marquardt.ts';
import { Objective } from './objective.ts';
import type { Adam, Problem, Trainer, TrainerMaker } from './trainer.ts';

const RPROP_BATCH = 64;
const RPROP_FIRST_STEP = 0.01;

function trainerOf(objective: Objective, epoch: (rows: Int32Array) => void): Trainer {
  const { program } = objective;
  return {
    epoch(rows): boolean {
      epoch(rows);
      return true;
    },
    loss: (rows) => objective.loss(rows),
    weights: () => program.gather(program.weights),
  };
}

function adam(problem: Problem, start: Float32Array, settings: Adam, tick: (share: number) => void): Trainer {
  const { learningRate, batchSize, weightDecay = 0, annealing = Infinity } = settings;
  const objective = new Objective(problem, start, batchSize);
  const { program, moments } = objective;
  const { space, size, weights, gradients } = program;
  let step = 0;
  return trainerOf(objective, (rows) => {
    for (let first = 0; first < rows.length; first += batchSize) {
      const samples = objective.forward(rows, first);
      objective.score(samples, samples);
      program.backward(samples);
      const rate = learningRate * Math.max(0, 1 - step / (annealing * Math.ceil(rows.length / batchSize)));
      space.kernels.adam(size, weights, gradients, moments[0], moments[1], ++step, rate, weightDecay);
      tick(first / rows.length);
    }
  });
}

function rprop(problem: Problem, start: Float32Array, tick: (share: number) => void): Trainer {
  const objective = new Objective(problem, start, RPROP_BATCH);
  const { space, size, weights, gradients } = objective.program;
  const [signs, steps] = objective.moments;
  space.view(steps, size).fill(RPROP_FIRST_STEP);
  return trainerOf(objective, (rows) => {
    objective.differentiate(rows, tick);
    space.kernels.rprop(size, weights, gradients, signs, steps);
  });
}

export const kernelTrainer: TrainerMaker = (problem, weights, optimiser, tick) =>
  optimiser.name === 'adam'
    ? adam(problem, weights, optimiser, tick)
    : (optimiser.name === 'rprop' ? rprop : levenbergMarquardt)(problem, weights, tick);
