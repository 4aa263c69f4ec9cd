import { createHash } from 'node:crypto';
import {
  endOf,
  groupBy,
  indexAt,
  indexFrom,
  isKnown,
  type Issued,
  range,
  type Series,
  sliceSeries,
  timeAt,
  type Timing,
  type WeatherRecord,
} from '@alisio/core';
import { inBatches } from './bulk.ts';
import { fromBytes, toBytes } from './chunks.ts';
import { asJson, fromJson, type Queries } from './client.ts';
import type { FeedIssue, Prisma } from './generated/client.ts';
import { gridOf } from './series-store.ts';

type Variable = Pick<WeatherRecord, 'name' | 'quantity'>;
type Piece = Issued & Variable;
type Content = Omit<Prisma.FeedIssueCreateManyInput, 'feedId' | 'recordedAt'> & {
  start: Date;
  issuedAt: Date | null;
};

/** Values without issue times are stored in stretches of so many, so that a read of the latest is short. */
const STRETCH = 4096;

/** What is in hand is known, so values further ahead than their stated lead count as issued when they were recorded. */
function piecesOf(issue: Issued, recordedAt: number): Issued[] {
  const { series, knownAhead } = issue;
  if (knownAhead === undefined) return [issue];
  const { length } = series.values;
  const stated = Math.max(0, Math.min(length, indexFrom(series, recordedAt + knownAhead)));
  return [
    ...range(Math.ceil(stated / STRETCH)).map((index) => ({
      knownAhead,
      series: sliceSeries(series, index * STRETCH, Math.min(stated, (index + 1) * STRETCH)),
    })),
    { issuedAt: recordedAt, series: sliceSeries(series, stated, length) },
  ];
}

function contentOf(pieces: readonly Piece[]): Content {
  const [{ issuedAt, knownAhead, series: first }] = pieces;
  const start = Math.min(...pieces.map(({ series }) => series.start));
  const end = Math.max(...pieces.map(({ series }) => endOf(series)));
  const columns = pieces.map(
    ({ series }) => sliceSeries(series, indexAt(series, start), indexAt(series, end)).values,
  );
  const values = new Float64Array(columns.length * columns[0].length);
  columns.forEach((column, index) => values.set(column, index * column.length));
  const about = {
    issuedAt: issuedAt === undefined ? null : new Date(issuedAt),
    knownAhead: knownAhead ?? null,
    resolution: first.resolution,
    timeZone: first.timeZone,
    start: new Date(start),
    end: new Date(end),
    variables: asJson(pieces.map(({ name, quantity = 'other' }) => ({ name, quantity }))),
  };
  const bytes = toBytes(values);
  const fingerprint = createHash('sha256').update(JSON.stringify(about)).update(bytes).digest('base64url');
  return { ...about, values: bytes, fingerprint };
}

/** Variables that were issued together, on one grid, share a row. */
function contentsOf(records: readonly WeatherRecord[], recordedAt: Date): Content[] {
  const pieces = records.flatMap(({ name, quantity, issues }) =>
    issues
      .flatMap((issue) => piecesOf(issue, recordedAt.getTime()))
      .filter(({ series }) => series.values.some(isKnown))
      .map((issue) => ({ ...issue, name, quantity })),
  );
  const keyOf = ({ issuedAt, knownAhead, series }: Piece): string =>
    [
      issuedAt ?? `${knownAhead} ${series.start}`,
      series.resolution,
      timeAt(series, indexAt(series, 0)),
    ].join();
  return [...groupBy(pieces, keyOf).values()].map(contentOf);
}

/** The issues that count at a moment: recorded by then, and not withdrawn. */
export function standingAt(moment: Date): Prisma.FeedIssueWhereInput {
  return {
    recordedAt: { lte: moment },
    OR: [{ importId: null }, { import: { withdrawnAt: null } }, { import: { withdrawnAt: { gt: moment } } }],
  };
}

export interface NewIssues {
  readonly rows: readonly Prisma.FeedIssueCreateManyInput[];
  readonly repeated: number;
}

/** A delivery as rows, less those that say what a row on top says already. */
export async function newIssues(
  tx: Queries,
  feedId: string,
  records: readonly WeatherRecord[],
  recordedAt: Date,
): Promise<NewIssues> {
  const contents = contentsOf(records, recordedAt);
  const earliest = contents.reduce((time, { start }) => (start < time ? start : time), recordedAt);
  const stored = await tx.feedIssue.findMany({
    where: { feedId, end: { gt: earliest }, ...standingAt(recordedAt) },
    select: { issuedAt: true, start: true, end: true, fingerprint: true, recordedAt: true },
    orderBy: { recordedAt: 'asc' },
  });
  const byIssue = groupBy(stored, ({ issuedAt }) => issuedAt?.getTime());
  const isRepeat = ({ issuedAt, start, end, fingerprint }: Content): boolean => {
    const under = byIssue.get(issuedAt?.getTime())?.filter((row) => row.start < end && row.end > start) ?? [];
    const top = under.at(-1)?.recordedAt.getTime();
    return under.some((row) => row.fingerprint === fingerprint && row.recordedAt.getTime() === top);
  };
  const rows = contents
    .filter((content) => !isRepeat(content))
    .map((content) => ({ ...content, feedId, recordedAt }));
  return { rows, repeated: contents.length - rows.length };
}

export async function addIssues(tx: Queries, { rows }: NewIssues, importId: string | null): Promise<void> {
  for (const batch of inBatches(rows, ({ values }) => values.length / 8))
    await tx.feedIssue.createMany({ data: batch.map((row) => ({ ...row, importId })) });
}

export function variablesOf(row: FeedIssue): (Variable & { readonly series: Series })[] {
  const variables = fromJson<Variable[]>(row.variables);
  const values = fromBytes(row.values);
  const length = values.length / variables.length;
  const grid = gridOf({ ...row, anchor: row.start });
  return variables.map((variable, index) => ({
    ...variable,
    series: { ...grid, values: values.subarray(index * length, (index + 1) * length) },
  }));
}

export interface FeedQuery {
  /** Only what had been issued by then. */
  readonly asOf: Date;
  /** Only what had been recorded by then. */
  readonly dataCutoff: Date;
  /** Only issues that reach past this. */
  readonly since?: Date;
}

/** A feed's variables in the order in which they first came, each with its issues in the order in which they were recorded. */
export async function readFeed(
  db: Queries,
  feedId: string,
  { asOf, dataCutoff, since }: FeedQuery,
): Promise<WeatherRecord[]> {
  const rows = await db.feedIssue.findMany({
    where: {
      feedId,
      end: { gt: since },
      AND: [standingAt(dataCutoff), { OR: [{ issuedAt: null }, { issuedAt: { lte: asOf } }] }],
    },
    orderBy: [{ recordedAt: 'asc' }, { id: 'asc' }],
  });
  const pieces = rows.flatMap((row) => {
    const timing: Timing = row.issuedAt
      ? { issuedAt: row.issuedAt.getTime() }
      : { knownAhead: row.knownAhead ?? 0 };
    return variablesOf(row).map(({ series, ...variable }) => ({ variable, issue: { ...timing, series } }));
  });
  return [...groupBy(pieces, ({ variable }) => variable.name).values()].map((own) => ({
    ...own[own.length - 1].variable,
    issues: own.map(({ issue }) => issue),
  }));
}
