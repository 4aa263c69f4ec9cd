import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isKnown, range } from '@alisio/core';
import { readColumns, sharedPath } from './data.ts';
import { type NetworkJob, type NetworkName, operationsOf } from './network-job.ts';
import { onOneCore, ownScript, peer } from './peers.ts';
import { median, percent, printTable } from './report.ts';

const LAGS = 18;
const SEEDS = 5;
const SETTINGS: Record<NetworkName, Omit<NetworkJob, 'lags' | 'learnt'>> = {
  gru: { units: 50, learningRate: 0.001, batchSize: 16, epochs: 2 },
  lstm: { units: 50, learningRate: 0.001, batchSize: 16, epochs: 2 },
  mlp: { units: 50, learningRate: 0.01, batchSize: 32, epochs: 10 },
  cnn: { units: 64, learningRate: 0.01, batchSize: 64, epochs: 10 },
};
const SAMPLES = 30_000;
const LEARNT = 24_000;
/** TensorFlow.js would take half an hour for the whole job, so it is timed on one epoch of this many. */
const FEW = 4000;

/** The first complete windows of the turbine's ten-minute speed, each with its next value, scaled from 0 to 1. */
async function writeSamples(folder: string): Promise<void> {
  const [{ series }] = await readColumns(sharedPath('tidy/ten-minute/turkey-turbine.csv'), ['speed']);
  const top = series.values.filter(isKnown).reduce((most, value) => Math.max(most, value));
  const windows = range(series.values.length - LAGS)
    .map((first) => Array.from(series.values.subarray(first, first + LAGS + 1), (value) => value / top))
    .filter((window) => window.every(isKnown))
    .slice(0, SAMPLES);
  writeFileSync(
    join(folder, 'inputs'),
    Float32Array.from(windows.flatMap((window) => window.slice(0, LAGS))),
  );
  writeFileSync(
    join(folder, 'targets'),
    Float32Array.from(windows, (window) => window[LAGS]),
  );
}

async function rowsFor(folder: string, name: NetworkName): Promise<[speed: string[], loss: string[]]> {
  const job: NetworkJob = { ...SETTINGS[name], lags: LAGS, learnt: LEARNT };
  writeFileSync(join(folder, `${name}.json`), JSON.stringify(job));
  const [ours, theirs]: number[][][] = [[], []];
  // In turns, so that a slow spell of the machine falls on both alike.
  for (const seed of range(SEEDS).map(String)) {
    theirs.push((await onOneCore(peer('networks.py', folder, name, seed))).map(Number));
    ours.push((await onOneCore(ownScript('timed-network.js', folder, name, seed))).map(Number));
  }
  writeFileSync(
    join(folder, `${name}.json`),
    JSON.stringify({ ...job, epochs: 1, learnt: FEW, validated: 1 }),
  );
  const [slowSeconds, , backend] = await onOneCore(ownScript('timed-network.js', folder, name, '0', 'tfjs'));
  const rateIn = (seconds: number): number => (LEARNT * job.epochs) / seconds;
  const [ourRate, theirRate] = [ours, theirs].map((runs) => rateIn(median(runs.map(([seconds]) => seconds))));
  const ratios = ours.map(([seconds], seed) => theirs[seed][0] / seconds);
  const peak = median(ours.map(([, , rate]) => rate));
  const whole = (rate: number): string => Number(rate.toPrecision(3)).toLocaleString('en');
  const lossOf = (loss: number): string => (1e4 * loss).toFixed(2);
  const lossesOf = (runs: number[][]): string => {
    const losses = runs.map(([, loss]) => loss);
    return `${lossOf(median(losses))} (${lossOf(Math.min(...losses))} to ${lossOf(Math.max(...losses))})`;
  };
  const label = `\`${name}\``;
  return [
    [
      label,
      whole(ourRate),
      whole(theirRate),
      `${(ourRate / theirRate).toFixed(1)}× (${Math.min(...ratios).toFixed(1)} to ${Math.max(...ratios).toFixed(1)})`,
      `${whole(FEW / Number(slowSeconds))} (${backend})`,
      `${percent((ourRate * operationsOf(name, job)) / (peak * 1e9))} of ${peak.toFixed(1)} GFLOPS`,
    ],
    [label, String(job.epochs), lossesOf(ours), lossesOf(theirs)],
  ];
}

export async function networks(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'alisio-networks-'));
  try {
    await writeSamples(folder);
    const rows: string[][][] = [];
    for (const name of Object.keys(SETTINGS) as NetworkName[]) rows.push(await rowsFor(folder, name));
    printTable(
      'Training on one core, in samples a second',
      ['Network', 'Kernels', 'PyTorch', 'Ratio', 'TensorFlow.js', "Share of the matrix kernel's peak"],
      rows.map(([speed]) => speed),
    );
    printTable(
      'Validation loss, times 10,000',
      ['Network', 'Epochs', 'Kernels', 'PyTorch'],
      rows.map(([, loss]) => loss),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
