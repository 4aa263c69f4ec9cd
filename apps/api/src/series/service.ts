import {
  AlisioError,
  checkResampling,
  checkWholeNumber,
  coarserGrid,
  endOf,
  finishedIntervals,
  finiteOrNull,
  indexAt,
  indexFrom,
  type Quantity,
  range,
  resample,
  timeAt,
} from '@alisio/core';
import { gridOf, readSeries, type SeriesQuery, type SeriesRow } from '@alisio/db';
import { batched, type Context } from '../graphql/context.ts';
import { given } from '../graphql/filters.ts';
import { checkPageSize, type Connection, connectionOf, keyOf } from '../graphql/pagination.ts';
import { intervalAt } from './intervals.ts';
import { MAX_POINTS, type PointsArgs, type SeriesPoint } from './types.ts';

const read = batched((queries: readonly SeriesQuery[], { db }) => readSeries(db, queries));

/** From the first value's start to the last one's end. That of an earlier moment takes a read. */
async function spanOf(
  context: Context,
  series: SeriesRow,
  asOf: Date | undefined,
): Promise<[number, number]> {
  if (!asOf) return [(series.start ?? series.anchor).getTime(), (series.end ?? series.anchor).getTime()];
  const whole = await read(context, { series, asOf });
  return [whole.start, endOf(whole)];
}

/** A page of a series' intervals. It reads only the stored values that fall within the page. */
export async function pointsOf(
  context: Context,
  series: SeriesRow,
  args: PointsArgs,
): Promise<Connection<SeriesPoint>> {
  const stored = gridOf(series);
  const { resolution = stored.resolution, from, to, latest, recordedBy } = given(args);
  const { minCoverage } = args;
  checkResampling(stored.resolution, resolution);
  if (!(minCoverage >= 0 && minCoverage <= 1))
    throw new AlisioError('BAD_INPUT', `\`minCoverage\` must be from 0 to 1, not ${minCoverage}.`);

  const [start, end] = await spanOf(context, series, recordedBy);
  const grid = coarserGrid({ ...stored, start }, resolution);
  const upper = Math.min(finishedIntervals(grid, end), to ? indexFrom(grid, to.getTime()) : Infinity);
  const lower = Math.max(
    0,
    from ? indexFrom(grid, from.getTime()) : 0,
    latest === undefined ? 0 : upper - checkWholeNumber('`latest`', latest, 0, 2 ** 31),
  );
  const after = keyOf(args.after, /^-?\d{1,14}$/);
  const first = Math.max(lower, after === undefined ? 0 : indexAt(grid, Number(after)) + 1);
  const count = Math.max(0, Math.min(upper - first, checkPageSize(args.first, MAX_POINTS) + 1));

  const window = { from: timeAt(grid, first), to: timeAt(grid, first + count) };
  const means = resample(await read(context, { series, window, asOf: recordedBy }), resolution, {
    minCoverage,
    quantity: series.quantity as Quantity,
  });
  const points = range(count).map((index) => ({
    ...intervalAt(grid, first + index),
    value: finiteOrNull(means.values[index]),
  }));
  return connectionOf(
    points,
    args,
    ({ time }) => String(time),
    () => Promise.resolve(Math.max(0, upper - lower)),
  );
}
