import { followsCalendar, timeAt } from '../calendar/grid.ts';
import { DAY, HOUR, wallTime } from '../calendar/zone.ts';
import { autocorrelations } from '../diagnostics/correlation.ts';
import { finiteOrNull, mean, quantileOfSorted, range } from '../numeric/statistics.ts';
import { meanAngle, RADIAN } from '../series/resample.ts';
import { isKnown, type Quantity, type Series } from '../series/series.ts';

export interface ProfilePoint {
  /** The hour of the day from 0, or the month from 1. */
  readonly position: number;
  readonly count: number;
  readonly mean: number | null;
  /** The 10th and the 90th percentile, which a direction does not have. */
  readonly low: number | null;
  readonly high: number | null;
}

function profileOf(
  series: Series,
  quantity: Quantity,
  positions: readonly number[],
  positionOf: (wall: number) => number,
): ProfilePoint[] {
  const groups = new Map(positions.map((position) => [position, [] as number[]]));
  series.values.forEach((value, index) => {
    if (isKnown(value)) groups.get(positionOf(wallTime(timeAt(series, index), series.timeZone)))?.push(value);
  });
  return [...groups].map(([position, values]) => {
    const sorted = Float64Array.from(values).sort();
    const isAngle = quantity === 'direction';
    const [low, high] = [0.1, 0.9].map((level) =>
      isAngle ? null : finiteOrNull(quantileOfSorted(sorted, level)),
    );
    return {
      position,
      count: values.length,
      mean: finiteOrNull(isAngle ? meanAngle(sorted) : mean(sorted)),
      low,
      high,
    };
  });
}

/** By the local hour in which each interval starts. Empty for days and weeks. */
export function dailyProfile(series: Series, quantity: Quantity): ProfilePoint[] {
  return followsCalendar(series.resolution)
    ? []
    : profileOf(series, quantity, range(24), (wall) => Math.floor((wall % DAY) / HOUR));
}

export function monthlyProfile(series: Series, quantity: Quantity): ProfilePoint[] {
  const months = range(12).map((month) => month + 1);
  return profileOf(series, quantity, months, (wall) => new Date(wall).getUTCMonth() + 1);
}

/** At lags 1 to `lags`. That of a direction is the mean of its two components', which takes no notice of where north is passed. */
export function autocorrelationOf({ values }: Series, quantity: Quantity, lags: number): number[] {
  const reach = Math.max(0, Math.min(lags, values.length - 1));
  if (quantity !== 'direction') return autocorrelations(values, reach);
  const [east, north] = [Math.sin, Math.cos].map((part) =>
    autocorrelations(
      values.map((angle) => part(angle * RADIAN)),
      reach,
    ),
  );
  return east.slice(0, north.length).map((correlation, lag) => (correlation + north[lag]) / 2);
}
