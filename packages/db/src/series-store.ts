import {
  type Grid,
  indexFrom,
  missingValues,
  type Resolution,
  type Series,
  timeAt,
  trimSeries,
} from '@alisio/core';
import { overlay, type StoredChunk } from './chunks.ts';
import type { Queries } from './client.ts';
import type { Series as SeriesRow } from './generated/client.ts';

// Nothing is overwritten. Each import adds a layer, and a read overlays the layers that stood at a moment.

export interface SeriesQuery {
  readonly series: SeriesRow;
  /** Only intervals that start in [from, to). With both, the result spans them; else it is trimmed. */
  readonly window?: { readonly from: number; readonly to: number };
  /** The moment whose layers count. Now by default. */
  readonly asOf?: Date;
}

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
