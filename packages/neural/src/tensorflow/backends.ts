import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { type Architecture, type Layer, outputCount, weightCount } from '../network.ts';
import type { TrainerMaker } from '../trainer.ts';
import type { Library } from './layers-model.ts';
import { trainerOn } from './trainer.ts';

const require = createRequire(import.meta.url);

/** Fastest first. `tensorflow` is the native library of tfjs-node, and `cpu` is plain JavaScript. */
export type Backend = 'tensorflow' | 'wasm' | 'cpu';

const PROBE_TIMEOUT = 60_000;

/** In a process of its own: a binary that does not suit the machine can abort the one that loads it. */
function nativeWorks(): Promise<boolean> {
  return new Promise((resolve) => {
    const script =
      'if (require(process.argv[1]).ones([2, 2]).square().sum().dataSync()[0] !== 4) process.exit(1)';
    execFile(
      process.execPath,
      ['-e', script, require.resolve('@tensorflow/tfjs-node')],
      { timeout: PROBE_TIMEOUT },
      (error) => resolve(!error),
    );
  });
}

/** The library takes a second to load, so that waits until it is asked for. */
export function library(): Library {
  const tf = require('@tensorflow/tfjs') as Library;
  // Or it prints an advertisement for tfjs-node, and a warning at each change of back end.
  tf.env().set('PROD', true);
  return tf;
}

async function start(): Promise<Backend[]> {
  const tf = library();
  require('@tensorflow/tfjs-backend-wasm');
  const hasNative = await nativeWorks().catch(() => false);
  if (hasNative) require('@tensorflow/tfjs-node');
  const started: Backend[] = [];
  for (const backend of [...(hasNative ? (['tensorflow'] as const) : []), 'wasm', 'cpu'] as const)
    if (await tf.setBackend(backend)) started.push(backend);
  return started;
}

let starting: Promise<Backend[]> | undefined;
let backends: readonly Backend[] = [];

/** Starts the back ends that work here. Training is synchronous, so this has to be awaited before it. */
export async function loadTensorFlow(): Promise<void> {
  backends = await (starting ??= start());
}

function smallest(layer: Layer): Layer {
  return 'units' in layer ? { ...layer, units: 2 } : layer;
}

/** Tries one step on layers of the same kinds, since a back end can lack the gradient of an operation that it runs. */
function canTrain(trainer: TrainerMaker, { input, layers }: Architecture): boolean {
  const architecture = { input, layers: layers.map(smallest) };
  const inputs = new Float32Array(input.steps * input.channels);
  const problem = { architecture, inputs, targets: new Float32Array(outputCount(architecture)) };
  const weights = new Float32Array(weightCount(architecture));
  const trial = trainer(problem, weights, { name: 'adam', learningRate: 1, batchSize: 1 }, () => undefined);
  try {
    return trial.epoch(Int32Array.of(0));
  } catch {
    return false;
  } finally {
    trial.dispose?.();
  }
}

/** Switches to the fastest back end that can train a network. */
export function tensorFlowFor(architecture: Architecture): { backend: Backend; trainer: TrainerMaker } {
  const tf = library();
  const trainer = trainerOn(tf);
  for (const backend of backends) {
    // A back end that has been started is in use as soon as this is called.
    void tf.setBackend(backend);
    if (canTrain(trainer, architecture)) return { backend, trainer };
  }
  throw new Error('No back end of TensorFlow.js can train this network. Await loadTensorFlow() first.');
}
