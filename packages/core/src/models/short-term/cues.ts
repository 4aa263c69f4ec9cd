import { phaseAt } from '../../calendar/season.ts';
import { clamp } from '../../numeric/statistics.ts';
import type { Frame } from './method.ts';

const WINDOWS = [3, 12, 72];
/** The number of values before an origin that the cues read. */
export const CUE_MEMORY = 73;

/**
 * What tells how large an error will be: the step, the time of day or year, where in its range each signal is
 * forecast and how far that is from its last value, and how much it has been moving.
 */
export function cuesOf(
  frames: readonly Frame[],
  origin: number,
  step: number,
  forecasts: readonly number[],
): number[] {
  const phase = phaseAt(frames[0].grid, origin + step);
  const cues = [Math.log(step + 1) / 2 - 0.5, Math.sin(phase), Math.cos(phase)];
  frames.forEach(({ filled }, index) => {
    cues.push(4 * clamp(forecasts[index], 0, 1) - 2, 5 * (forecasts[index] - filled[origin - 1]));
    let [moved, back] = [0, 0];
    for (const window of WINDOWS) {
      for (; back < Math.min(window, origin - 1); back++)
        moved += Math.abs(filled[origin - back - 1] - filled[origin - back - 2]);
      cues.push(Math.log(0.1 + (40 * moved) / Math.max(1, back)));
    }
  });
  return cues;
}
