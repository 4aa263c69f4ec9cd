import type { Outcome } from '../../evaluation/scores.ts';
import { clamp } from '../../numeric/statistics.ts';
import type { Distribution } from '../distribution.ts';

/** The factors by which the quantiles' distances below and above the median are stretched. */
export interface Calibration {
  readonly below: number;
  readonly above: number;
}

const LARGEST_FACTOR = 3;
/** With this many origins, a factor goes half of the way from 1 to what their errors ask for. */
const HALF_TRUST = 120;

export const UNCALIBRATED: Calibration = { below: 1, above: 1 };

/** `levels` must hold 0.5. */
export function calibrated(
  { mean, quantiles }: Distribution,
  levels: readonly number[],
  { below, above }: Calibration,
): Distribution {
  const median = quantiles[levels.indexOf(0.5)];
  return {
    mean,
    quantiles: quantiles.map((value) => median + (value - median) * (value < median ? below : above)),
  };
}

/** The loss is piecewise linear in the factor, so its minimum is where the slope turns: at one of the kinks. */
function bestFactor(outcomes: readonly Outcome[], levels: readonly number[], side: number): number {
  const middle = levels.indexOf(0.5);
  const kinks: { factor: number; bend: number }[] = [];
  let slope = 0;
  for (const { quantiles, actual } of outcomes) {
    levels.forEach((level, index) => {
      const distance = side * (quantiles[index] - quantiles[middle]);
      if (distance <= 0) return;
      slope -= distance * (side > 0 ? level : 1 - level);
      kinks.push({ factor: (side * (actual - quantiles[middle])) / distance, bend: distance });
    });
  }
  return kinks.sort((a, b) => a.factor - b.factor).find(({ bend }) => (slope += bend) >= 0)?.factor ?? 1;
}

/** The factors with the least pinball loss on forecasts out of sample, drawn toward 1 where origins are few. */
export function calibrationFrom(
  outcomes: readonly Outcome[],
  levels: readonly number[],
  origins: number,
): Calibration {
  const trust = origins / (origins + HALF_TRUST);
  const [below, above] = [-1, 1].map(
    (side) => clamp(bestFactor(outcomes, levels, side), 1 / LARGEST_FACTOR, LARGEST_FACTOR) ** trust,
  );
  return { below, above };
}
