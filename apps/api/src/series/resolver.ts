import type { FarmRow, SeriesRow } from '@alisio/db';
import { Args, Ctx, FieldResolver, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { Farm } from '../farms/types.ts';
import { FilterArg } from '../graphql/arguments.ts';
import type { Context } from '../graphql/context.ts';
import { given } from '../graphql/filters.ts';
import { farmById } from '../graphql/loaders.ts';
import { type Connection, newestFirst, PageArgs } from '../graphql/pagination.ts';
import { pointsOf } from './service.ts';
import {
  PointsArgs,
  Series,
  SeriesConnection,
  SeriesFilter,
  type SeriesPoint,
  SeriesPointConnection,
} from './types.ts';

@Resolver(() => Series)
export class SeriesResolver {
  @Needs('VIEWER')
  @Query(() => SeriesConnection, { description: 'Measured series, newest first.' })
  series(
    @Args(() => PageArgs) page: PageArgs,
    @FilterArg(() => SeriesFilter) filter: SeriesFilter | null,
    @Ctx() { db }: Context,
  ): Promise<Connection<SeriesRow>> {
    return newestFirst(db.series, given(filter), page);
  }

  @FieldResolver(() => Farm, { description: 'The farm that it belongs to.' })
  farm(@Root() series: SeriesRow, @Ctx() context: Context): Promise<FarmRow | null> {
    return farmById(context, series.farmId);
  }

  @FieldResolver(() => SeriesPointConnection, {
    description: 'Its values in time order, gaps included, resampled on request.',
  })
  points(
    @Root() series: SeriesRow,
    @Args(() => PointsArgs) args: PointsArgs,
    @Ctx() context: Context,
  ): Promise<Connection<SeriesPoint>> {
    return pointsOf(context, series, args);
  }
}
