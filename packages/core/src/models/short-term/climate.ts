import { type Grid, timeAt } from '../../calendar/grid.ts';
import { cycleLength, seasonalWaves } from '../../calendar/season.ts';
import { ColumnSpace } from '../../numeric/least-squares.ts';
import { dot, mean, quantileOfSorted, range } from '../../numeric/statistics.ts';
import { meanAngle } from '../../series/resample.ts';
import { differenceOf, isKnown, type Series } from '../../series/series.ts';
import { blend, type Distribution, mapDistribution } from '../distribution.ts';
import { SPREAD_LEVELS } from './spread.ts';

/** What is usual, for the steps past a model's reach. */
export interface Climate {
  readonly level: number;
  /** Of the cycle's first harmonics; none for a direction, or with under two cycles. */
  readonly waves: readonly number[];
  /** Of the distances from the usual value, at `SPREAD_LEVELS`. */
  readonly quantiles: readonly number[];
  readonly deviation: number;
}

const PAIRS = 2;

export function climateOf(series: Series, isDirection: boolean): Climate {
  const times = range(series.values.length).filter((time) => isKnown(series.values[time]));
  const known = (values: Float64Array): Float64Array => Float64Array.from(times, (time) => values[time]);
  const values = known(series.values);
  const level = isDirection ? meanAngle(values) || 0 : mean(values);
  const anomalies = values.map((value) => differenceOf(level, value, isDirection));
  const hasCycle = !isDirection && times.length >= 2 * cycleLength(series.resolution);
  const space = new ColumnSpace(seasonalWaves(series, series.values.length, hasCycle ? PAIRS : 0).map(known));
  const rest = space.residuals(anomalies).sort();
  return {
    level,
    waves: space.coefficients(anomalies).map((value) => value + 0),
    quantiles: SPREAD_LEVELS.map((share) => quantileOfSorted(rest, share) + 0),
    deviation: Math.sqrt(dot(rest, rest) / rest.length),
  };
}

/** The last step that a model reaches. */
export interface Edge {
  readonly distribution: Distribution;
  readonly position: number;
  readonly reach: number;
  readonly deviation: number;
}

/** The forecast at a later position. The edge's anomaly fades at the rate at which skill faded up to it. */
export function beyondReach(
  climate: Climate,
  edge: Edge,
  grid: Grid,
  position: number,
  isDirection: boolean,
): Distribution {
  const usualAt = (at: number): number =>
    seasonalWaves({ ...grid, start: timeAt(grid, at) }, 1, climate.waves.length / 2).reduce(
      (total, [wave], index) => total + wave * climate.waves[index],
      climate.level,
    );
  const explained = Math.max(0, 1 - (edge.deviation / climate.deviation) ** 2) || 0;
  const kept = explained ** ((position - edge.position) / edge.reach);
  const { mean: last } = edge.distribution;
  const centre =
    usualAt(position) + Math.sqrt(kept) * differenceOf(usualAt(edge.position), last, isDirection);
  const errors = blend(
    [mapDistribution(edge.distribution, (value) => value - last), { mean: 0, quantiles: climate.quantiles }],
    [kept, 1 - kept],
  );
  return mapDistribution(errors, (error) => centre + error);
}
