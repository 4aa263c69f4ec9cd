import type { AlertRow, FarmRow } from '@alisio/db';
import { Args, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from 'type-graphql';
import { ifGiven } from '../checks.ts';
import { Farm } from '../farms/types.ts';
import { FilterArg, IdArg } from '../graphql/arguments.ts';
import type { Context } from '../graphql/context.ts';
import { given } from '../graphql/filters.ts';
import { farmById, rowsBy } from '../graphql/loaders.ts';
import { type Connection, newestFirst, PageArgs } from '../graphql/pagination.ts';
import { acknowledgeAlert } from './service.ts';
import { Alert, AlertConnection, AlertFilter } from './types.ts';

const openAlertsOfFarm = rowsBy(
  (row: AlertRow) => row.farmId,
  (db, farmId) => db.alert.findMany({ where: { farmId, resolvedAt: null }, orderBy: { id: 'desc' } }),
);

@Resolver(() => Alert)
export class AlertResolver {
  @Query(() => AlertConnection, { description: 'Alerts, newest first.' })
  alerts(
    @Args(() => PageArgs) page: PageArgs,
    @FilterArg(() => AlertFilter) filter: AlertFilter | null,
    @Ctx() { db }: Context,
  ): Promise<Connection<AlertRow>> {
    const { open, acknowledged, ...exact } = given(filter);
    const where = {
      ...exact,
      resolvedAt: ifGiven(open, (isOpen) => (isOpen ? null : { not: null })),
      acknowledgedAt: ifGiven(acknowledged, (seen) => (seen ? { not: null } : null)),
    };
    return newestFirst(db.alert, where, page);
  }

  @FieldResolver(() => Farm, { description: 'The farm that it is about.' })
  farm(@Root() alert: AlertRow, @Ctx() context: Context): Promise<FarmRow | null> {
    return farmById(context, alert.farmId);
  }

  @Mutation(() => Alert, { description: 'Marks an alert as seen. It stays open until its cause has gone.' })
  acknowledgeAlert(@IdArg('The alert.') id: string, @Ctx() { db }: Context): Promise<AlertRow> {
    return acknowledgeAlert(db, id);
  }
}

@Resolver(() => Farm)
export class FarmAlertResolver {
  @FieldResolver(() => [Alert], { description: 'Its alerts whose cause has not gone, newest first.' })
  openAlerts(@Root() farm: FarmRow, @Ctx() context: Context): Promise<AlertRow[]> {
    return openAlertsOfFarm(context, farm.id);
  }
}
