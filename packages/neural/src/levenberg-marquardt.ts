import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { NO_FLOOR } from './layers/stage.ts';
import { weightCount } from './network.ts';
import { Objective } from './objective.ts';
import type { Problem, Trainer } from './trainer.ts';
import { FLOAT, padded } from './workspace.ts';

/** Each step solves a system with one unknown for each weight. */
export const MAX_LEVENBERG_MARQUARDT_WEIGHTS = 2000;
const FIRST_DAMPING = 1e-3;
const MOST_DAMPING = 1e4;
const ROWS_AT_ONCE = 64;

export function levenbergMarquardt(
  problem: Problem,
  start: Float32Array,
  tick: (share: number) => void,
): Trainer {
  const count = weightCount(problem.architecture);
  // A row of the Jacobian ends with its error, so one product gives both JᵀJ and Jᵀe.
  const width = padded(count + 1);
  const objective = new Objective(problem, start, ROWS_AT_ONCE, (ROWS_AT_ONCE + count) * width);
  const { program, scratch: jacobian } = objective;
  const { space, output, positions } = program;
  const products = jacobian + ROWS_AT_ONCE * width * FLOAT;
  let damping = FIRST_DAMPING;

  function accumulate(rows: number): void {
    if (rows === 0) return;
    // prettier-ignore
    space.kernels.multiply(count, width, rows, jacobian, 1, width, jacobian, width, products, width, products, width, NO_FLOOR);
  }

  function normalEquations(rows: Int32Array): Float32Array {
    const { floats } = space;
    const sums = space.view(products, count * width).fill(0);
    const gradients = space.view(program.gradients, program.size);
    const seeds = space.view(output.gradients, output.width);
    let filled = 0;
    rows.forEach((row, index) => {
      for (let channel = 0; channel < output.channels; channel++) {
        const target = problem.targets[row * output.channels + channel];
        if (Number.isNaN(target)) continue;
        objective.forward(rows, index, 1);
        seeds.fill(0)[channel] = 1;
        gradients.fill(0);
        program.backward(1);
        const line = jacobian / FLOAT + filled * width;
        for (let weight = 0; weight < count; weight++) floats[line + weight] = gradients[positions[weight]];
        floats[line + count] = floats[output.values / FLOAT + channel] - target;
        if (++filled < ROWS_AT_ONCE) continue;
        accumulate(filled);
        filled = 0;
        tick(index / rows.length);
      }
    });
    accumulate(filled);
    return sums;
  }

  function stepFrom(sums: Float32Array, samples: number): number[] | null {
    const [curvature, slope] = [new Matrix(count, count), new Matrix(count, 1)];
    for (let row = 0; row < count; row++) {
      for (let column = 0; column < count; column++) curvature.set(row, column, sums[row * width + column]);
      curvature.set(row, row, curvature.get(row, row) + damping * samples);
      slope.set(row, 0, sums[row * width + count]);
    }
    const factors = new CholeskyDecomposition(curvature);
    return factors.isPositiveDefinite() ? factors.solve(slope).to1DArray() : null;
  }

  return {
    epoch(rows): boolean {
      const weights = program.gather(program.weights);
      const before = objective.loss(rows);
      const sums = normalEquations(rows);
      for (; damping <= MOST_DAMPING; damping *= 10) {
        const step = stepFrom(sums, rows.length);
        if (!step) continue;
        program.setWeights(program.spread(weights.map((weight, index) => weight - step[index])));
        if (!(objective.loss(rows) < before)) continue;
        damping /= 10;
        return true;
      }
      program.setWeights(program.spread(weights));
      return false;
    },
    loss: (rows) => objective.loss(rows),
    weights: () => program.gather(program.weights),
  };
}
