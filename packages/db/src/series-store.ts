import {
  AlisioError,
  countKnown,
  endOf,
  formatTime,
  type Grid,
  indexAt,
  indexFrom,
  isKnown,
  missingValues,
  quote,
  type Resolution,
  type Series,
  timeAt,
  trimSeries,
} from '@alisio/core';
import { overlay, type StoredChunk, toChunks } from './chunks.ts';
import type { Database, Queries } from './client.ts';
import type { Layer, Series as SeriesRow } from './generated/client.ts';

// Nothing is overwritten. Each import adds a layer, and a read overlays the layers that stood at a moment.

export interface SeriesQuery {
  readonly series: SeriesRow;
  /** Only intervals that start in [from, to). With both, the result spans them; else it is trimmed. */
  readonly window?: { readonly from: number; readonly to: number };
  /** The moment whose layers count. Now by default. */
  readonly asOf?: Date;
}

const LAYER_LOCK = 20_120_622;
const MAX_SERIES_LENGTH = 20_000_000;

export function gridOf({
  resolution,
  timeZone,
  anchor,
}: Pick<SeriesRow, 'resolution' | 'timeZone' | 'anchor'>): Grid {
  return { resolution: resolution as Resolution, timeZone, start: anchor.getTime() };
}

function assemble({ series, window }: SeriesQuery, chunks: readonly StoredChunk[]): Series {
  const grid = gridOf(series);
  if (!window && chunks.length === 0) return { ...grid, values: missingValues(0) };
  const from = indexFrom(grid, window?.from ?? Math.min(...chunks.map(({ start }) => start.getTime())));
  const to = indexFrom(grid, window?.to ?? Math.max(...chunks.map(({ end }) => end.getTime())));
  const result = { ...grid, start: timeAt(grid, from), values: missingValues(Math.max(0, to - from)) };
  for (const chunk of chunks) overlay(result, chunk);
  return window ? result : trimSeries(result);
}

/** Answers any number of reads with one query. */
export async function readSeries(db: Queries, queries: readonly SeriesQuery[]): Promise<Series[]> {
  const moment = (time: number | undefined, open: string): string =>
    time === undefined ? open : new Date(time).toISOString();
  const rows = await db.$queryRaw<(StoredChunk & { query: number })[]>`
    SELECT wanted.position::int - 1 AS query, chunk.start, chunk."end", chunk."values"
    FROM unnest(
      ${queries.map(({ series }) => series.id)}::uuid[],
      ${queries.map(({ window }) => moment(window?.from, '-infinity'))}::timestamptz[],
      ${queries.map(({ window }) => moment(window?.to, 'infinity'))}::timestamptz[],
      ${queries.map(({ asOf }) => moment(asOf?.getTime(), 'infinity'))}::timestamptz[]
    ) WITH ORDINALITY AS wanted(series, since, until, as_of, position)
    JOIN "Layer" layer ON layer."seriesId" = wanted.series
    JOIN "Import" import ON import.id = layer."importId"
    JOIN "Chunk" chunk ON chunk."layerId" = layer.id
    WHERE import."recordedAt" <= wanted.as_of
      AND (import."withdrawnAt" IS NULL OR import."withdrawnAt" > wanted.as_of)
      AND chunk."end" > wanted.since AND chunk.start < wanted.until
    ORDER BY import."recordedAt"`;
  const byQuery = queries.map((): StoredChunk[] => []);
  for (const row of rows) byQuery[row.query].push(row);
  return queries.map((query, index) => assemble(query, byQuery[index]));
}

/** The database's clock, held for two ticks so that no two holders of the lock get the same millisecond. */
async function lockedMoment(tx: Queries): Promise<Date> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${LAYER_LOCK})`;
  const [{ now }] = await tx.$queryRaw<
    { now: Date }[]
  >`SELECT date_trunc('milliseconds', clock_timestamp()) AS now FROM pg_sleep(0.002)`;
  return now;
}

/** A moment whose layers are settled: no import in progress can still appear before it. */
export function dataCutoff(db: Database): Promise<Date> {
  return db.$transaction(lockedMoment);
}

/** Adds or withdraws layers, all or nothing and one writer at a time. `now` is the time to record. */
export function changeLayers<Result>(
  db: Database,
  change: (tx: Queries, now: Date) => Promise<Result>,
): Promise<Result> {
  return db.$transaction(async (tx) => change(tx, await lockedMoment(tx)));
}

function checkFits(series: SeriesRow, values: Series): void {
  const grid = gridOf(series);
  const name = `The series ${quote(series.name)}`;
  if (values.resolution !== grid.resolution) {
    throw new AlisioError(
      'CONFLICT',
      `${name} has one value per ${grid.resolution}, and the new values one per ${values.resolution}.`,
    );
  }
  const first = indexAt(grid, values.start);
  if (timeAt(grid, first) !== values.start) {
    const [stored, given] = [timeAt(grid, first), values.start].map((time) => formatTime(time, grid));
    throw new AlisioError(
      'CONFLICT',
      `${name} has an interval that starts at ${stored}, so none can start at ${given}.`,
    );
  }
  const from = Math.min(first, indexAt(grid, series.start?.getTime() ?? values.start));
  const to = Math.max(first + values.values.length, indexAt(grid, series.end?.getTime() ?? values.start));
  if (to - from > MAX_SERIES_LENGTH)
    throw new AlisioError('CONFLICT', `${name} would span more than ${MAX_SERIES_LENGTH} steps.`);
}

/** Brings a series' span and count in line with its layers. */
async function summarise(tx: Queries, series: SeriesRow): Promise<void> {
  const [current] = await readSeries(tx, [{ series }]);
  const valueCount = countKnown(current.values);
  const span =
    valueCount > 0
      ? { start: new Date(current.start), end: new Date(endOf(current)) }
      : { start: null, end: null };
  await tx.series.update({ where: { id: series.id }, data: { ...span, valueCount } });
}

/** Call within `changeLayers`. Unchanged values are stored too: the layer under them may be withdrawn. */
export async function addLayer(
  tx: Queries,
  importId: string,
  series: SeriesRow,
  column: string,
  values: Series,
): Promise<Layer> {
  checkFits(series, values);
  const [before] = await readSeries(tx, [{ series, window: { from: values.start, to: endOf(values) } }]);
  const counts = { added: 0, changed: 0, unchanged: 0 };
  values.values.forEach((value, index) => {
    if (!isKnown(value)) return;
    if (!isKnown(before.values[index])) counts.added++;
    else if (before.values[index] === value) counts.unchanged++;
    else counts.changed++;
  });
  const layer = await tx.layer.create({ data: { importId, seriesId: series.id, column, ...counts } });
  await tx.chunk.createMany({ data: toChunks(values).map((chunk) => ({ layerId: layer.id, ...chunk })) });
  if (counts.added > 0) await summarise(tx, series);
  return layer;
}

/** Call within `changeLayers`. Reads as of earlier moments still see the import's layers. */
export async function withdrawLayers(tx: Queries, importId: string, now: Date): Promise<void> {
  await tx.import.update({ where: { id: importId }, data: { withdrawnAt: now } });
  for (const series of await tx.series.findMany({ where: { layers: { some: { importId } } } }))
    await summarise(tx, series);
}
