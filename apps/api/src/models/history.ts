import {
  AlisioError,
  endedBy,
  type History,
  historyOf,
  isKnown,
  type Quantity,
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

/** In the order of the ids, each of which must exist. */
export async function loadSeriesRows(db: Queries, ids: string[]): Promise<SeriesRow[]> {
  const rows = new Map(
    (await db.series.findMany({ where: { id: { in: ids } } })).map((row) => [row.id, row]),
  );
  return ids.map((id) => found(rows.get(id), 'series', id));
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
      resample(known, resolution as Resolution, { quantity: rows[index].quantity as Quantity }),
      asOf,
    );
  });
}

/** What a run may know of a model's series. */
export async function loadHistory(
  { db, run, farm }: JobContext,
  { seriesId, resolution, neighbourIds }: DataChoice,
): Promise<History> {
  const rows = await loadSeriesRows(db, [seriesId, ...neighbourIds]);
  const [target, ...neighbours] = await loadAggregated(db, rows, resolution, run);
  if (!target.values.some(isKnown)) {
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
