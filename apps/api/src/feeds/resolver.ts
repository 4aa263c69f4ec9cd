import { finiteOrNull, HOUR } from '@alisio/core';
import {
  type FarmRow,
  type FeedIssueRow,
  type FeedKind,
  type FeedRow,
  type ImportRow,
  Prisma,
  variablesOf,
} from '@alisio/db';
import { Arg, Args, Ctx, FieldResolver, Float, ID, Mutation, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { found, ifGiven } from '../checks.ts';
import { Farm } from '../farms/types.ts';
import { IdArg, InputArg } from '../graphql/arguments.ts';
import { childPages } from '../graphql/children.ts';
import { batched, type Context } from '../graphql/context.ts';
import { given } from '../graphql/filters.ts';
import { farmById, feedById, feedIssueById, importById, rowsBy } from '../graphql/loaders.ts';
import { type Connection, PageArgs } from '../graphql/pagination.ts';
import { optionsOf } from '../imports/inputs.ts';
import { MAX_PUSHED_VALUES } from '../imports/push.ts';
import { Import } from '../imports/types.ts';
import type { Delivered } from './delivery.ts';
import { importForecasts } from './importing.ts';
import { pushForecasts } from './push.ts';
import {
  Feed,
  FeedIssue,
  FeedIssueConnection,
  FeedKindEnum,
  FeedVariable,
  ForecastDelivery,
  ImportForecastsInput,
  PushedIssueInput,
} from './types.ts';

const feedsOfFarm = rowsBy(
  (row: FeedRow) => row.farmId,
  (db, farmId) => db.feed.findMany({ where: { farmId }, orderBy: [{ kind: 'asc' }, { name: 'asc' }] }),
);
const issuesOfFeed = childPages(
  'FeedIssue',
  Prisma.sql`child."feedId" = parent.id AND NOT EXISTS (SELECT FROM "Import" WHERE id = child."importId" AND "withdrawnAt" IS NOT NULL)`,
  feedIssueById,
);
const feedIdsOfImport = batched(async (ids: readonly string[], { db }) => {
  const pairs = await db.feedIssue.groupBy({
    by: ['importId', 'feedId'],
    where: { importId: { in: [...ids] } },
    orderBy: { feedId: 'asc' },
  });
  return ids.map((id) => pairs.filter(({ importId }) => importId === id).map(({ feedId }) => feedId));
});

@Resolver(() => Feed)
export class FeedResolver {
  @FieldResolver(() => Farm, { description: 'The farm that it is for.' })
  farm(@Root() feed: FeedRow, @Ctx() context: Context): Promise<FarmRow | null> {
    return farmById(context, feed.farmId);
  }

  @FieldResolver(() => FeedIssueConnection, {
    description: 'Those that have not been withdrawn, the last stored first.',
  })
  issues(
    @Root() feed: FeedRow,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Connection<FeedIssueRow>> {
    return issuesOfFeed(context, feed.id, page);
  }

  @Needs('ANALYST')
  @Mutation(() => ForecastDelivery, {
    description:
      "Loads a file of weather forecasts, or of someone else's forecasts of power, all or nothing.",
  })
  importForecasts(
    @InputArg(() => ImportForecastsInput, 'The file, and how to read it.') input: ImportForecastsInput,
    @Ctx() context: Context,
  ): Promise<Delivered> {
    const { uploadId, content, fileName, kind, farm, feed, columns, issuedAt, knownAheadHours, ...reading } =
      input;
    const request = given({ uploadId, content, fileName, farm, feed, columns, issuedAt, knownAheadHours });
    return importForecasts(context, { ...request, kind }, optionsOf(reading));
  }

  @Needs('ANALYST')
  @Mutation(() => ForecastDelivery, {
    description: `Adds issues of up to ${MAX_PUSHED_VALUES} values as one import, all or nothing. With its issue time, one that is sent again changes nothing.`,
  })
  pushForecasts(
    @InputArg(() => [PushedIssueInput], 'The issues.') input: PushedIssueInput[],
    @Arg('kind', () => FeedKindEnum, { defaultValue: 'WEATHER', description: 'What they forecast.' })
    kind: FeedKind,
    @Ctx() { db }: Context,
  ): Promise<Delivered> {
    return pushForecasts(db, kind, input);
  }

  @Needs('ANALYST')
  @Mutation(() => ID, {
    description:
      'Deletes a feed for good, with its issues. Forecasts that rest on it stay, and can no longer be reproduced. Returns its id.',
  })
  async deleteFeed(@IdArg('The feed.') id: string, @Ctx() { db }: Context): Promise<string> {
    found((await db.feed.deleteMany({ where: { id } })).count, 'feed', id);
    return id;
  }
}

@Resolver(() => FeedIssue)
export class FeedIssueResolver {
  @FieldResolver(() => Float, {
    nullable: true,
    description:
      'How long before its interval each value is said to have been known, with hours as the unit.',
  })
  knownAheadHours(@Root() { knownAhead }: FeedIssueRow): number | undefined {
    return ifGiven(knownAhead, (lead) => lead / HOUR);
  }

  @FieldResolver(() => [FeedVariable], { description: 'Its values.' })
  variables(@Root() issue: FeedIssueRow): FeedVariable[] {
    return variablesOf(issue).map(({ name, quantity = 'other', series }) => ({
      name,
      quantity,
      values: Array.from(series.values, finiteOrNull),
    }));
  }

  @FieldResolver(() => Import, {
    nullable: true,
    description: 'The import that brought it; null for one that was fetched.',
  })
  import(@Root() issue: FeedIssueRow, @Ctx() context: Context): Promise<ImportRow | null> {
    return importById(context, issue.importId);
  }
}

@Resolver(() => Farm)
export class FarmFeedResolver {
  @FieldResolver(() => [Feed], {
    description: "Its weather forecasts and others' forecasts of its power, by kind and name.",
  })
  feeds(@Root() farm: FarmRow, @Ctx() context: Context): Promise<FeedRow[]> {
    return feedsOfFarm(context, farm.id);
  }

  @FieldResolver(() => Feed, { nullable: true, description: 'The weather forecasts that its models read.' })
  weatherFeed(@Root() farm: FarmRow, @Ctx() context: Context): Promise<FeedRow | null> {
    return feedById(context, farm.weatherFeedId);
  }
}

@Resolver(() => Import)
export class ImportFeedResolver {
  @FieldResolver(() => [Feed], { description: 'The feeds that it brought forecasts to.' })
  async feeds(@Root() row: ImportRow, @Ctx() context: Context): Promise<(FeedRow | null)[]> {
    return Promise.all((await feedIdsOfImport(context, row.id)).map((id) => feedById(context, id)));
  }
}
