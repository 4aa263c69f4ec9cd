import { AlisioError, quote, type WeatherRecord } from '@alisio/core';
import {
  type FarmRow,
  type FeedKind,
  type FeedQuery,
  type FeedRow,
  type Queries,
  readFeed,
} from '@alisio/db';
import { checkName, found } from '../checks.ts';

/** The feeds that a model reads: the farm's own, and those of the farms around it. */
export interface WeatherSetup {
  readonly feedId: string;
  readonly nearbyFeedIds: readonly string[];
}

const MOST_NEARBY = 8;
const FURTHEST_KM = 400;
const KM_PER_DEGREE = 111.2;

const EMPTY = { issues: { none: { OR: [{ importId: null }, { import: { withdrawnAt: null } }] } } };

export async function describeUnread(db: Queries, farm: FarmRow, feed: string): Promise<string[]> {
  const other = await db.feed.findFirst({
    where: { chosenBy: { id: farm.id }, name: { not: feed }, NOT: EMPTY },
  });
  return other
    ? [
        `The models of ${quote(farm.name)} read the feed ${quote(other.name)}. To read ${quote(feed)}, set the farm's weatherFeedId.`,
      ]
    : [];
}

/** A farm's first weather feed becomes the one that its models read. */
export async function feedNamed(tx: Queries, farmId: string, kind: FeedKind, text: string): Promise<FeedRow> {
  const key = { farmId, kind, name: checkName("A feed's name", text) };
  const feed =
    (await tx.feed.findUnique({ where: { farmId_kind_name: key } })) ?? (await tx.feed.create({ data: key }));
  if (kind === 'WEATHER') {
    await tx.farm.updateMany({
      where: { id: farmId, OR: [{ weatherFeedId: null }, { weatherFeed: EMPTY }] },
      data: { weatherFeedId: feed.id },
    });
  }
  return feed;
}

export async function feedOfFarm(db: Queries, farmId: string, kind: FeedKind, id: string): Promise<FeedRow> {
  const feed = found(await db.feed.findFirst({ where: { id, farmId } }), 'feed of this farm', id);
  if (feed.kind === kind) return feed;
  throw new AlisioError(
    'BAD_INPUT',
    `${quote(feed.name)} is a forecast of ${feed.kind.toLowerCase()}, not of ${kind.toLowerCase()}.`,
  );
}

/** One farm for each cell of a tenth of a degree, since a complex's farms share their weather. */
async function nearbyFeedIds(
  db: Queries,
  { id, latitude, longitude, simulated }: FarmRow,
): Promise<string[]> {
  if (latitude === null || longitude === null) return [];
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM (
      SELECT DISTINCT ON (round(latitude * 10), round(longitude * 10)) "weatherFeedId" AS id,
        ${KM_PER_DEGREE} * sqrt((latitude - ${latitude}) ^ 2 + ((longitude - ${longitude}) * cosd(${latitude})) ^ 2) AS km
      FROM "Farm" WHERE "weatherFeedId" IS NOT NULL AND id <> ${id}::uuid AND simulated = ${simulated}
      ORDER BY round(latitude * 10), round(longitude * 10), "weatherFeedId"
    ) cell WHERE km <= ${FURTHEST_KM} ORDER BY km, id LIMIT ${MOST_NEARBY}`;
  return rows.map((row) => row.id).sort();
}

export async function weatherSetupOf(db: Queries, farm: FarmRow): Promise<WeatherSetup | undefined> {
  const { weatherFeedId: feedId } = farm;
  return feedId === null ? undefined : { feedId, nearbyFeedIds: await nearbyFeedIds(db, farm) };
}

/** Another farm's site is the id of its feed, which outlasts a change of name. */
export async function loadWeather(
  db: Queries,
  { feedId, nearbyFeedIds: sites }: WeatherSetup,
  query: FeedQuery,
): Promise<WeatherRecord[]> {
  const records = await readFeed(db, feedId, query);
  for (const site of sites)
    records.push(...(await readFeed(db, site, query)).map((record) => ({ ...record, site })));
  return records;
}
