import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { range, seededRandom } from '@alisio/core';
import { loadTensorFlow, tensorFlowFor, train, Workspace } from '@alisio/neural';
import { architectureOf, type NetworkJob, type NetworkName } from './network-job.ts';

// Prints the seconds of one training, which is the first work of its process, and the validation loss. Then it
// prints TensorFlow.js's back end, or else the matrix kernel's peak in GFLOPS.

/** The best rate on products that stay in the first-level cache. */
function peak(): number {
  const space = new Workspace();
  const [a, b, c] = range(3).map(() => space.reserve(128 * 128));
  space.hold();
  space.clear();
  const rates = range(40).map((round) => {
    const [rows, columns, depth] = round % 2 ? [16, 32, 128] : [32, 64, 48];
    const start = performance.now();
    for (let turn = 0; turn < 1000; turn++)
      space.kernels.multiply(rows, columns, depth, a, depth, 1, b, columns, 0, 0, c, columns, -Infinity);
    return (2 * rows * columns * depth) / (performance.now() - start) / 1000;
  });
  return Math.max(...rates);
}

const [folder, name, seed, library] = process.argv.slice(2);
const job = JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8')) as NetworkJob;
const [inputs, targets] = ['inputs', 'targets'].map(
  (file) => new Float32Array(new Uint8Array(readFileSync(join(folder, file))).buffer),
);
const architecture = architectureOf(name as NetworkName, job);
if (library === 'tfjs') await loadTensorFlow();
const tensorFlow = library === 'tfjs' ? tensorFlowFor(architecture) : undefined;
const rows = Int32Array.from(targets.keys());
const start = performance.now();
const { validationLoss } = train(
  { architecture, inputs, targets },
  {
    rows: rows.subarray(0, job.learnt),
    validationRows: rows.subarray(job.learnt).subarray(0, job.validated),
    optimiser: { name: 'adam', learningRate: job.learningRate, batchSize: job.batchSize },
    epochs: job.epochs,
    patience: job.epochs,
    random: seededRandom(Number(seed)),
    trainer: tensorFlow?.trainer,
  },
);
console.log((performance.now() - start) / 1000, validationLoss, tensorFlow?.backend ?? peak());
