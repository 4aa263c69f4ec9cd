import { timeAt } from '../calendar/grid.ts';
import { finiteOrNull, mean, range } from '../numeric/statistics.ts';
import { meanAngle } from './resample.ts';
import { isKnown, type Series } from './series.ts';

/** A run of intervals, as one point of a chart. Null is a run without a value. */
export interface TracePoint {
  readonly time: number;
  readonly end: number;
  readonly low: number | null;
  readonly high: number | null;
  readonly mean: number | null;
  readonly cleaned: number | null;
}

function meanOfKnown(values: Float64Array, isDirection: boolean): number | null {
  return finiteOrNull((isDirection ? meanAngle : mean)(values.filter(isKnown)));
}

/** A series in at most so many points. Each keeps its extremes, so that no spike is lost. */
export function traceOf(
  stored: Series,
  cleaned: Float64Array,
  most: number,
  isDirection: boolean,
): TracePoint[] {
  const { length } = stored.values;
  const size = Math.max(1, Math.ceil(length / most));
  return range(Math.ceil(length / size)).map((point) => {
    const [from, to] = [point * size, Math.min(length, (point + 1) * size)];
    const values = stored.values.subarray(from, to);
    let [low, high] = [Infinity, -Infinity];
    for (const value of values) {
      if (value < low) low = value;
      if (value > high) high = value;
    }
    return {
      time: timeAt(stored, from),
      end: timeAt(stored, to),
      low: finiteOrNull(low),
      high: finiteOrNull(high),
      mean: meanOfKnown(values, isDirection),
      cleaned: meanOfKnown(cleaned.subarray(from, to), isDirection),
    };
  });
}
