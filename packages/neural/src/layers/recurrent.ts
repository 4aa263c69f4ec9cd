import type { RecurrentLayer } from '../network.ts';
import { FLOAT } from '../workspace.ts';
import { Recurrence } from './recurrence.ts';
import type { Site, Stage } from './stage.ts';

export function gruStage(layer: RecurrentLayer, site: Site): Stage {
  const { gruGates, gruState, gruBackCandidate, gruBackGates } = site.space.kernels;
  const { steps } = site.input;
  const loop = new Recurrence(layer, site);
  const { output, positions, width, stride } = loop;
  // The update and reset gates read the state, and the candidate reads it after its reset.
  const [tape, resetTape] = [loop.reserve(stride), loop.reserve(stride)];
  const resetGradients = site.space.reserve(site.batch * width);
  return {
    output,
    positions,
    forward(samples): void {
      loop.begin(tape, samples);
      loop.begin(resetTape, samples);
      for (let step = 0; step < steps; step++) {
        const gates = loop.gatesAt(step, samples);
        const state = loop.stateAt(tape, step, samples);
        loop.project(tape, step, samples, 0, 2);
        gruGates(samples, width, gates, state, loop.stateAt(resetTape, step, samples), stride);
        loop.project(resetTape, step, samples, 2, 1);
        gruState(samples, width, gates, state, loop.stateAt(tape, step + 1, samples), stride);
      }
      loop.finish(tape, samples);
    },
    backward(samples): void {
      loop.beginBack();
      for (let step = steps - 1; step >= 0; step--) {
        const gates = loop.gatesAt(step, samples);
        const state = loop.stateAt(tape, step, samples);
        gruBackCandidate(samples, width, gates, state, stride, output.gradients);
        loop.projectBack(step, samples, 2, 1, 0, resetGradients);
        gruBackGates(samples, width, gates, state, stride, resetGradients, output.gradients);
        if (step > 0) loop.projectBack(step, samples, 0, 2, output.gradients, output.gradients);
      }
      loop.learn(tape, samples, 0, 2);
      loop.learn(resetTape, samples, 2, 1);
      loop.finishBack(samples);
    },
  };
}

export function lstmStage(layer: RecurrentLayer, site: Site): Stage {
  const { space, batch, input } = site;
  const { lstmStep, lstmBack } = space.kernels;
  const loop = new Recurrence(layer, site);
  const { output, positions, width, stride } = loop;
  const [tape, cells, squashed] = [loop.reserve(stride), loop.reserve(width), loop.reserve(width)];
  const cellGradients = space.reserve(batch * width);
  return {
    output,
    positions,
    forward(samples): void {
      const size = samples * width * FLOAT;
      loop.begin(tape, samples);
      space.view(cells, samples * width).fill(0);
      for (let step = 0; step < input.steps; step++) {
        const cell = cells + step * size;
        const next = loop.stateAt(tape, step + 1, samples);
        loop.project(tape, step, samples, 0, 4);
        // prettier-ignore
        lstmStep(samples, width, loop.gatesAt(step, samples), cell, cell + size, squashed + step * size, next, stride);
      }
      loop.finish(tape, samples);
    },
    backward(samples): void {
      loop.beginBack();
      space.view(cellGradients, samples * width).fill(0);
      for (let step = input.steps - 1; step >= 0; step--) {
        const at = step * samples * width * FLOAT;
        const gates = loop.gatesAt(step, samples);
        lstmBack(samples, width, gates, cells + at, squashed + at, output.gradients, cellGradients);
        if (step > 0) loop.projectBack(step, samples, 0, 4, 0, output.gradients);
      }
      loop.learn(tape, samples, 0, 4);
      loop.finishBack(samples);
    },
  };
}
