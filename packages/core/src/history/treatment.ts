import { indexAt, indexFrom, type Resolution, STEP_LENGTH, timeAt } from '../calendar/grid.ts';
import { firstInstantOf, wallTime } from '../calendar/zone.ts';
import { repair } from '../cleaning/clean.ts';
import { type Circumstances, findFaults, withoutFaults } from '../cleaning/faults.ts';
import { countFlags, describeCleaning } from '../cleaning/report.ts';
import { coarserGrid } from '../series/resample.ts';
import type { Series } from '../series/series.ts';

/** A series without the values that cannot be real, and what cleaning makes of it where that differs. */
export interface Treated {
  readonly delivered: Series;
  readonly repaired?: Series;
  readonly notes: readonly string[];
}

/** A fault counts only if it had shown by the end of its interval, so that no interval depends on a later one. */
export function cleanedFor(
  series: Series,
  resolution: Resolution,
  circumstances: Circumstances,
  delay: number,
): Treated {
  const faults = findFaults(series, circumstances);
  const grid = coarserGrid(series, resolution);
  const measured = (STEP_LENGTH[resolution] - (delay % STEP_LENGTH[resolution])) % STEP_LENGTH[resolution];
  const knownBy = (position: number): number => {
    const time = timeAt(series, position);
    const interval = indexAt(grid, time);
    // An interval in progress is used as far as the delay lets it be measured.
    const opening = firstInstantOf(wallTime(timeAt(grid, interval), grid.timeZone) + measured, grid.timeZone);
    return indexFrom(series, time < opening ? opening : timeAt(grid, interval + 1));
  };
  const cleaned = repair(series, faults, circumstances);
  const counts = countFlags(cleaned);
  const notes = describeCleaning(counts);
  return {
    delivered:
      counts.stuck + counts['out-of-range'] > 0
        ? { ...series, values: withoutFaults(series.values, faults, knownBy) }
        : series,
    repaired: notes.length > 0 ? { ...series, values: cleaned.values } : undefined,
    notes: [...faults.notes, ...notes],
  };
}
