import {
  AlisioError,
  endedBy,
  type History,
  historyOf,
  quote,
  resample,
  type Resolution,
  type Series,
  trimSeries,
} from '@alisio/core';
import { type Queries, readSeries, type SeriesRow } from '@alisio/db';
import { found } from '../checks.ts';
import type { JobContext } from '../runs/tasks.ts';

/** Which series a model reads, and at what step. */
export interface DataChoice {
  readonly seriesId: string;
  readonly resolution: string;
  readonly neighbourIds: readonly string[];
}

export interface Moment {
  /** Only intervals that had ended by then. */
  readonly asOf: Date;
  /** Only imports that had been recorded by then. */
  readonly dataCutoff: Date;
}

export async function loadAggregated(
  db: Queries,
  rows: readonly SeriesRow[],
  resolution: string,
  moment: Moment,
): Promise<Series[]> {
  const stored = await readSeries(
    db,
    rows.map((series) => ({ series, asOf: moment.dataCutoff })),
  );
  const asOf = moment.asOf.getTime();
  return stored.map((series, index) => {
    // Trimmed, so that a run for a past date ends where a run on that date would have.
    const known = trimSeries(endedBy(series, asOf));
    return endedBy(
      resample(known, resolution as Resolution, { circular: rows[index].quantity === 'direction' }),
      asOf,
    );
  });
}

/** What a run may know of a model's series. */
export async function loadHistory(
  { db, run, farm }: JobContext,
  { seriesId, resolution, neighbourIds }: DataChoice,
): Promise<History> {
  const ids = [seriesId, ...neighbourIds];
  const unordered = await db.series.findMany({ where: { id: { in: ids } } });
  const rows = ids.map((id) =>
    found(
      unordered.find((row) => row.id === id),
      'series',
      id,
    ),
  );
  const [target, ...neighbours] = await loadAggregated(db, rows, resolution, run);
  if (trimSeries(target).values.length === 0) {
    throw new AlisioError(
      'NOT_ENOUGH_DATA',
      `${quote(rows[0].name)} has no whole ${resolution} of values before ${run.asOf.toISOString()}.`,
    );
  }
  return historyOf(target, {
    capacity: rows[0].quantity === 'power' ? farm.capacityMw : null,
    // Named by position: a series' name need not be unique, and its farm can be renamed.
    neighbours: neighbours.map((series, index) => ({ name: `neighbour${index + 1}`, series })),
  });
}
