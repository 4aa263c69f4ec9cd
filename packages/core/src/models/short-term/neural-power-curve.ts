import { type Network, predict, train } from '@alisio/neural';
import { normalExpectation } from '../../numeric/distributions.ts';
import type { Random } from '../../numeric/random.ts';
import { clamp, range, weightedMean } from '../../numeric/statistics.ts';
import { isKnown } from '../../series/series.ts';
import { requireValues } from '../model.ts';
import { thinned } from './lesson.ts';
import { scaled, type Scaling, scalingOf, unscaled } from './scaling.ts';

/** Castellani's 1-10-1 network. Its input is the scaled speed, stretched to run from −4 to 4. */
export interface NeuralPowerCurve {
  readonly speed: Scaling;
  readonly power: Scaling;
  readonly network: Network;
}

const UNITS = 10;
const LEAST_PAIRS = 50;
const MOST_PAIRS = 5000;

/** Level beyond the speeds that were seen, where a network could do anything. */
const inputOf = (speed: number, scaling: Scaling): number => 8 * clamp(scaled(speed, scaling), 0, 1) - 4;

export function fitPowerCurve(speeds: Float64Array, powers: Float64Array, random: Random): NeuralPowerCurve {
  const shared = range(powers.length).filter((time) => isKnown(speeds[time] + powers[time]));
  requireValues('A power curve, of steps with both speed and power,', LEAST_PAIRS, shared.length);
  const times = thinned(shared, MOST_PAIRS);
  const [speed, power] = [speeds, powers].map((values) =>
    scalingOf(Float64Array.from(times, (time) => values[time])),
  );
  const rows = Int32Array.from(times.keys());
  const { network } = train(
    {
      architecture: {
        input: { steps: 1, channels: 1 },
        layers: [
          { kind: 'dense', units: UNITS, activation: 'tanh' },
          { kind: 'dense', units: 1, activation: 'linear' },
        ],
      },
      inputs: Float32Array.from(times, (time) => inputOf(speeds[time], speed)),
      targets: Float32Array.from(times, (time) => scaled(powers[time], power)),
    },
    {
      rows: rows.filter((row) => row % 5 > 0),
      validationRows: rows.filter((row) => row % 5 === 0),
      optimiser: { name: 'levenberg-marquardt' },
      epochs: 60,
      patience: 10,
      random,
    },
  );
  return { speed, power, network };
}

/** The mean power for a speed forecast with this error. The curve bends, so it is not the power at the mean speed. */
export function expectedPower(curve: NeuralPowerCurve, speed: number, deviation: number): number {
  return normalExpectation((score) =>
    unscaled(predict(curve.network, [inputOf(speed + score * deviation, curve.speed)])[0], curve.power),
  );
}

const GRID = Float64Array.from({ length: 65 }, (_, index) => index / 64);
/** How far from the curve a measured power may well be, as a share of its range. */
const SCATTER = 0.03;

/** The speeds, with those that are missing read back from the power: the mean of the speeds that would give it. */
export function speedsOrImplied(
  curve: NeuralPowerCurve,
  speeds: Float64Array,
  powers: Float64Array,
): Float64Array {
  let outputs: Float64Array | undefined;
  return speeds.map((speed, time) => {
    if (isKnown(speed) || !isKnown(powers[time])) return speed;
    outputs ??= predict(
      curve.network,
      GRID.map((share) => inputOf(unscaled(share, curve.speed), curve.speed)),
    );
    const misses = outputs.map((output) => ((output - scaled(powers[time], curve.power)) / SCATTER) ** 2);
    const nearest = Math.min(...misses);
    return unscaled(
      weightedMean(
        GRID,
        misses.map((miss) => Math.exp(nearest - miss)),
      ),
      curve.speed,
    );
  });
}
