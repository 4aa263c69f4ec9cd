import { Prisma } from '@alisio/db';
import { batched, type Context, type Loader } from './context.ts';
import {
  checkPageSize,
  type Connection,
  connectionOf,
  ID_PATTERN,
  keyOf,
  type PageArgs,
} from './pagination.ts';

interface PageRequest {
  readonly parentId: string;
  readonly before: string;
  readonly limit: number;
}

export type ChildPages<Row> = (
  context: Context,
  parentId: string,
  args: PageArgs,
) => Promise<Connection<Row>>;

const LAST_ID = 'ffffffff-ffff-ffff-ffff-ffffffffffff';

/**
 * Pages of a parent's rows, newest first, for any number of parents in one query. Prisma's nested `take`
 * would fetch every row and cut afterwards. `belongs` is a condition on the table that names `parent.id`.
 */
export function childPages<Row extends { id: string }>(
  table: Prisma.ModelName,
  belongs: Prisma.Sql,
  rowById: Loader<string, Row | null>,
): ChildPages<Row> {
  const children = Prisma.sql`FROM ${Prisma.raw(`"${table}"`)} child WHERE ${belongs}`;
  const idsOf = batched(async (requests: readonly PageRequest[], { db }) => {
    const pages = await db.$queryRaw<{ ids: string[] }[]>`
      SELECT ARRAY(SELECT child.id::text ${children} AND child.id < parent.before ORDER BY child.id DESC LIMIT parent.size) AS ids
      FROM unnest(
        ${requests.map(({ parentId }) => parentId)}::uuid[],
        ${requests.map(({ before }) => before)}::uuid[],
        ${requests.map(({ limit }) => limit)}::int[]
      ) WITH ORDINALITY AS parent(id, before, size, position)
      ORDER BY parent.position`;
    return pages.map(({ ids }) => ids);
  });
  const countOf = batched(async (parentIds: readonly string[], { db }) => {
    const counts = await db.$queryRaw<{ count: number }[]>`
      SELECT (SELECT count(*)::int ${children}) AS count
      FROM unnest(${parentIds}::uuid[]) WITH ORDINALITY AS parent(id, position)
      ORDER BY parent.position`;
    return counts.map(({ count }) => count);
  });
  return async (context, parentId, args) => {
    const ids = await idsOf(context, {
      parentId,
      before: keyOf(args.after, ID_PATTERN) ?? LAST_ID,
      limit: checkPageSize(args.first) + 1,
    });
    const rows = await Promise.all(ids.map((id) => rowById(context, id)));
    return connectionOf(
      rows.filter((row) => row !== null),
      args,
      ({ id }) => id,
      () => countOf(context, parentId),
    );
  };
}

export async function newestChild<Row>(
  pages: ChildPages<Row>,
  context: Context,
  parentId: string,
): Promise<Row | null> {
  return (await pages(context, parentId, { first: 1 })).nodes.at(0) ?? null;
}

/** For each farm, the one id that a query about `farm.id` selects. */
export function idPerFarm(query: Prisma.Sql): Loader<string, string | null> {
  return batched(async (farmIds, { db }) => {
    const rows = await db.$queryRaw<{ id: string | null }[]>`
      SELECT (${query} LIMIT 1) AS id FROM unnest(${farmIds}::uuid[]) WITH ORDINALITY AS farm(id, position)
      ORDER BY farm.position`;
    return rows.map(({ id }) => id);
  });
}
