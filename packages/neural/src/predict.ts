import { type Network, weightsOf } from './network.ts';
import { Program } from './program.ts';
import { FLOAT } from './workspace.ts';

const BATCH = 16;

// A backtest runs the same stored networks from thousands of origins.
const programs = new WeakMap<Network, { readonly program: Program; readonly weights: Float32Array }>();

function programOf(network: Network): Program {
  let loaded = programs.get(network);
  if (!loaded) {
    const program = new Program(network, BATCH);
    programs.set(network, (loaded = { program, weights: program.spread(weightsOf(network)) }));
  }
  const { program, weights } = loaded;
  if (!program.space.isHeld) {
    program.space.hold();
    program.setWeights(weights);
  }
  return program;
}

/** The outputs for inputs given as [sample][step][channel]. A sample's do not depend on the others. */
export function predict(network: Network, inputs: ArrayLike<number>): Float64Array {
  const program = programOf(network);
  const { floats } = program.space;
  const { input, output } = program;
  const size = input.steps * input.channels;
  const count = inputs.length / size;
  const outputs = new Float64Array(count * output.channels);
  for (let first = 0, written = 0; first < count; first += BATCH) {
    const samples = Math.min(BATCH, count - first);
    for (let index = 0; index < samples * size; index++)
      floats[input.values / FLOAT + index] = inputs[first * size + index];
    program.forward(samples);
    for (let sample = 0; sample < samples; sample++) {
      const row = output.values / FLOAT + sample * output.width;
      for (let channel = 0; channel < output.channels; channel++) outputs[written++] = floats[row + channel];
    }
  }
  return outputs;
}
