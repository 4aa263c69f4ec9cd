import { sum } from '../numeric/statistics.ts';
import { isKnown } from '../series/series.ts';
import type { Days } from './days.ts';
import { loessAt } from './loess.ts';

/** Castellani (2012), 4.2.2. */
export const DEVIATIONS = 3.5;
export const REACH = 4;
/** A quiet day's own deviation would make spikes of ordinary gusts, so it is at least that of about a month. */
const MEMORY_DAYS = 30;

/** For each value, how far it lies from the day's LOESS curve, and how far it stands out from both neighbours. */
export interface Excursions {
  /** In standard deviations of the day's other values around the curve. */
  readonly distance: Float64Array;
  /** Likewise; zero on a slope, so that a ramp is no spike. */
  readonly jump: Float64Array;
}

/** The dot product of the steps to a position from two others. */
function stepsDot(channels: readonly Float64Array[], to: number, from: number, other: number): number {
  let total = 0;
  for (const values of channels) total += (values[to] - values[from]) * (values[to] - values[other]);
  return total;
}

/** A direction has two channels, its components, and is measured as a vector. */
export function excursionsOf(channels: readonly Float64Array[], days: Days): Excursions {
  const { length } = channels[0];
  const squares = new Float64Array(length);
  for (const values of channels)
    for (let index = 0; index < length; index++)
      squares[index] += (values[index] - loessAt(values, index, REACH)) ** 2;
  const [distance, jump] = [new Float64Array(length), new Float64Array(length)];
  let usual = 0;
  let daysSeen = 0;
  for (let day = 0; days.startOf(day) < length; day++) {
    const [from, to] = days.span(day, length);
    const known = squares.subarray(from, to).filter(isKnown);
    if (known.length < 2) continue;
    const total = sum(known);
    for (let index = from; index < to; index++) {
      const variance = Math.max(usual, (total - squares[index]) / (known.length - 1));
      const [before, after] = [index - 1, index + 1];
      if (!(variance > 0 && stepsDot(channels, index, before, after) > 0)) continue;
      distance[index] = Math.sqrt(squares[index] / variance);
      jump[index] = Math.sqrt(
        Math.min(stepsDot(channels, index, before, before), stepsDot(channels, index, after, after)) /
          variance,
      );
    }
    usual += ((total - Math.max(...known)) / (known.length - 1) - usual) / Math.min(++daysSeen, MEMORY_DAYS);
  }
  return { distance, jump };
}

export function isSpike(
  { distance, jump }: Excursions,
  index: number,
  deviations: number = DEVIATIONS,
): boolean {
  return distance[index] > deviations && jump[index] > deviations;
}
