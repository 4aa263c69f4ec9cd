import { type Architecture, initialWeights, type Network, predict, train } from '@alisio/neural';
import { type Grid, timeAt } from '../../calendar/grid.ts';
import type { Random } from '../../numeric/random.ts';
import { clamp, range } from '../../numeric/statistics.ts';
import { isKnown, missingValues } from '../../series/series.ts';
import type { Progress } from '../model.ts';
import { type Features, stepsPerHour } from './features.ts';
import { LEVELS, MEDIAN } from './lesson.ts';

// What the weather forecast got wrong in the last hours, it goes on getting wrong for a while. A small network
// learns how far to move each quantile for that.

/** In hours: how far back it looks, and how far ahead it acts. */
export const MEMORY = 24;
export const REACH = 36;
const FADE = 12;
const DECAYS = [1.5, 5, 16];
const SAMPLES = 40_000;
const LEAST_VALUES = 1000;
const SHOWN = [0.1, 0.5, 0.9].map((level) => LEVELS.indexOf(level));
const { length: COUNT } = LEVELS;
/** Errors are a tenth of the range or so. */
const GAIN = 5;

/** A stretch of intervals as the weather alone forecasts them, from 0 to 1, with NaN where something is missing. */
export class Track {
  /** [interval][level] */
  readonly quantiles: Float64Array;
  /** When each interval's forecast was issued. */
  readonly issued: Float64Array;
  readonly values: Float64Array;
  readonly stepsPerHour: number;
  private readonly grid: Grid;
  private readonly from: number;

  /** The values are those measured, from a position of the grid on. */
  constructor(grid: Grid, from: number, values: Float64Array) {
    this.grid = grid;
    this.from = from;
    this.values = values;
    this.quantiles = missingValues(values.length * COUNT);
    this.issued = missingValues(values.length);
    this.stepsPerHour = stepsPerHour(grid);
  }

  enter({ positions, leads }: Pick<Features, 'positions' | 'leads'>, rows: Float64Array): void {
    for (let row = 0; row < rows.length / COUNT; row++) {
      const at = positions[row] - this.from;
      this.quantiles.set(rows.subarray(row * COUNT, (row + 1) * COUNT), at * COUNT);
      this.issued[at] = timeAt(this.grid, positions[row]) - leads[row];
    }
  }
}

const errorAt = ({ values, quantiles }: Track, at: number): number =>
  values[at] - quantiles[at * COUNT + MEDIAN];

function meanError(track: Track, last: number, hours: number): number {
  let total = 0;
  let count = 0;
  for (let at = Math.max(0, last + 1 - hours * track.stepsPerHour); at <= last; at++) {
    const error = errorAt(track, at);
    if (!isKnown(error)) continue;
    total += error;
    count++;
  }
  return total / count;
}

function inputsOf(track: Track, last: number, at: number): number[] {
  const { values, quantiles } = track;
  const hours = (at - last) / track.stepsPerHour;
  const error = errorAt(track, last);
  const decays = DECAYS.map((length) => Math.exp(-hours / length));
  const shown = SHOWN.map((level) => quantiles[at * COUNT + level]);
  // A new issue need not repeat the last one's error.
  const ofOneIssue = decays.slice(0, 2).map((decay) => (track.issued[at] === track.issued[last] ? decay : 0));
  const signals = [
    ...[...decays, ...ofOneIssue].map((decay) => decay * error),
    ...shown.map((quantile) => decays[0] * (values[last] - quantile)),
    decays[0] * (values[last] - values[last - 1] || 0),
    decays[1] * meanError(track, last, 4),
    decays[2] * meanError(track, last, MEMORY),
  ];
  return [
    ...signals.map((signal) => GAIN * signal),
    ...[...decays, ...ofOneIssue].map((decay) => 2 * decay),
    ...[...shown, values[last]].map((value) => 2 * value - 1),
  ];
}

/** Null where there is too little to learn from. */
export function learnRecent(track: Track, random: Random, onProgress: Progress): Network | null {
  const { values, quantiles } = track;
  const usable = range(values.length).filter((at) => isKnown(errorAt(track, at)));
  if (usable.length < LEAST_VALUES) return null;
  const pairs = range(Math.min(SAMPLES, 6 * usable.length))
    .map((index, _, { length }) => {
      const last = usable[Math.floor((index * usable.length) / length)];
      // As many within one to six hours as within six to thirty-six.
      return [last, last + Math.floor((REACH * track.stepsPerHour + 1) ** random.uniform())];
    })
    .filter(([, at]) => isKnown(errorAt(track, at)));
  const inputs = Float32Array.from(pairs.flatMap(([last, at]) => inputsOf(track, last, at)));
  const targets = new Float32Array(pairs.length * COUNT);
  pairs.forEach(([, at], row) => {
    for (let level = 0; level < COUNT; level++)
      targets[row * COUNT + level] = GAIN * (values[at] - quantiles[at * COUNT + level]);
  });
  const units = 32;
  const architecture: Architecture = {
    input: { steps: 1, channels: inputs.length / pairs.length },
    layers: [
      { kind: 'dense', units, activation: 'relu' },
      { kind: 'dense', units: COUNT, activation: 'linear' },
    ],
  };
  // It starts by moving nothing, and leaves that only as far as the validation bears out.
  const weights = initialWeights(architecture, () => random.uniform()).fill(0, -(units + 1) * COUNT);
  const rows = Int32Array.from(pairs.keys());
  const isHeldOut = (row: number): boolean => Math.floor((40 * row) / rows.length) % 5 === 2;
  const epochs = 8;
  return train(
    { architecture, inputs, targets, levels: LEVELS },
    {
      rows: rows.filter((row) => !isHeldOut(row)),
      validationRows: rows.filter(isHeldOut),
      optimiser: { name: 'adam', learningRate: 0.005, batchSize: 64, weightDecay: 0.03, annealing: epochs },
      epochs,
      patience: epochs,
      random,
      onProgress,
      weights,
    },
  ).network;
}

/** Moves the quantiles that follow the last measurement, in place. */
export function applyRecent(network: Network, track: Track, last: number): void {
  const { quantiles } = track;
  if (!isKnown(errorAt(track, last))) return;
  const reached = range(REACH * track.stepsPerHour)
    .map((ahead) => last + 1 + ahead)
    .filter((at) => isKnown(quantiles[at * COUNT] ?? NaN));
  const moves = predict(
    network,
    reached.flatMap((at) => inputsOf(track, last, at)),
  );
  reached.forEach((at, row) => {
    const share = Math.min(1, (REACH - (at - last) / track.stepsPerHour) / FADE);
    for (let level = 0; level < COUNT; level++)
      quantiles[at * COUNT + level] = clamp(
        quantiles[at * COUNT + level] + (share * moves[row * COUNT + level]) / GAIN,
        0,
        1,
      );
  });
}
