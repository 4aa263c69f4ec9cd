import { AlisioError, findWinds, groupBy, sum, type WeatherRecord } from '@alisio/core';
import {
  addIssues,
  type FarmRow,
  type FeedKind,
  type FeedRow,
  type ImportRow,
  type NewIssues,
  newIssues,
  type Queries,
} from '@alisio/db';
import { ensureDailySchedule } from '../schedules/service.ts';
import { describeUnread, feedNamed } from './service.ts';
import { asPowerForecast } from './power.ts';

/** What a file or a mutation brings for one farm. */
export interface Parcel {
  readonly farm: FarmRow;
  readonly feed: string | undefined;
  readonly variables: readonly WeatherRecord[];
}

export interface DeliveredFeed {
  readonly feed: FeedRow;
  readonly variables: readonly string[];
  readonly added: number;
  readonly repeated: number;
}

export interface Delivered {
  /** Null where all of it was there already. */
  readonly import: ImportRow | null;
  readonly feeds: readonly DeliveredFeed[];
  readonly warnings: readonly string[];
}

/** A sender's clock may run a little ahead. */
const CLOCK_ERROR = 5 * 60_000;

function checkIssued({ variables }: Parcel, now: Date): void {
  const future = variables
    .flatMap(({ issues }) => issues)
    .find(({ issuedAt = 0 }) => issuedAt > now.getTime() + CLOCK_ERROR);
  if (future?.issuedAt === undefined) return;
  throw new AlisioError(
    'BAD_INPUT',
    `A forecast cannot have been issued at ${new Date(future.issuedAt).toISOString()}, which is still to come. Check the time zone.`,
  );
}

async function feedFor(tx: Queries, kind: FeedKind, { farm, feed }: Parcel): Promise<FeedRow> {
  if (feed !== undefined) return feedNamed(tx, farm.id, kind, feed);
  if (kind === 'POWER') throw new AlisioError('BAD_INPUT', 'Name the feed (--feed): whose forecast this is.');
  const chosen =
    farm.weatherFeedId === null ? null : await tx.feed.findUnique({ where: { id: farm.weatherFeedId } });
  return chosen ?? feedNamed(tx, farm.id, kind, 'weather');
}

async function describeWeather(tx: Queries, { farm, variables }: Parcel, feed: FeedRow): Promise<string[]> {
  return [
    ...(findWinds(variables).length > 0
      ? []
      : [
          'No variable was taken for the wind: a speed, or components named as u100 and v100 are. If one is a speed, state its unit (--unit).',
        ]),
    ...(await describeUnread(tx, farm, feed.name)),
  ];
}

/** Stores parcels as one import, under the lock of `changeLayers`. */
export async function deliver(
  tx: Queries,
  recordedAt: Date,
  about: { readonly fileName: string; readonly kind: FeedKind; readonly warnings: readonly string[] },
  parcels: readonly Parcel[],
): Promise<Delivered> {
  const { fileName, kind } = about;
  const warnings = new Set(about.warnings);
  const pending: (Omit<DeliveredFeed, 'added' | 'repeated'> & { issues: NewIssues })[] = [];
  for (const parcel of parcels) {
    if (parcel.variables.length === 0) continue;
    checkIssued(parcel, recordedAt);
    const feed = await feedFor(tx, kind, parcel);
    const variables = kind === 'POWER' ? asPowerForecast(parcel.variables) : parcel.variables;
    if (kind === 'WEATHER')
      for (const warning of await describeWeather(tx, parcel, feed)) warnings.add(warning);
    pending.push({
      feed,
      variables: variables.map(({ name }) => name),
      issues: await newIssues(tx, feed.id, variables, recordedAt),
    });
  }
  if (pending.length === 0) throw new AlisioError('BAD_INPUT', 'There is no forecast value to store.');
  const isNew = pending.some(({ issues }) => issues.rows.length > 0);
  const row = isNew
    ? await tx.import.create({ data: { fileName, recordedAt, warnings: [...warnings] } })
    : null;
  if (kind === 'WEATHER') await ensureDailySchedule(tx);
  if (row) for (const { issues } of pending) await addIssues(tx, issues, row.id);
  const feeds = [...groupBy(pending, ({ feed }) => feed.id).values()].map((own) => ({
    feed: own[0].feed,
    variables: [...new Set(own.flatMap(({ variables }) => variables))],
    added: sum(own.map(({ issues }) => issues.rows.length)),
    repeated: sum(own.map(({ issues }) => issues.repeated)),
  }));
  return { import: row, feeds, warnings: [...warnings] };
}
