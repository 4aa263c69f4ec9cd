import type { AlertCauseRow, AlertEventRow, AlertRow, FarmRow, RampRuleRow, RunRow } from '@alisio/db';
import {
  Args,
  Ctx,
  FieldResolver,
  Mutation,
  Query,
  Resolver,
  Root,
  type SubscribeResolverData,
  Subscription,
} from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { ifGiven } from '../checks.ts';
import { Farm } from '../farms/types.ts';
import { FilterArg, IdArg } from '../graphql/arguments.ts';
import { batched, type Context } from '../graphql/context.ts';
import { given } from '../graphql/filters.ts';
import { alertById, farmById, rampRuleById, rowsBy, runById } from '../graphql/loaders.ts';
import { type Connection, cursorOf, keyOf, newestFirst, PageArgs } from '../graphql/pagination.ts';
import { RampRule } from '../ramps/rule-types.ts';
import { Run } from '../runs/types.ts';
import { aboutFarm } from './events.ts';
import { acknowledgeAlert } from './service.ts';
import { Alert, AlertCause, AlertConnection, AlertEvent, AlertEventArgs, AlertFilter } from './types.ts';

const openAlertsOfFarm = batched(async (farmIds: readonly string[], { db }) => {
  const farmId = { in: [...farmIds] };
  const lasting = { farmId, clearedAt: null };
  const alerts = await db.alert.findMany({
    where: { resolvedAt: null, OR: [{ farmId }, { causes: { some: lasting } }] },
    include: { causes: { where: lasting, select: { farmId: true } } },
    orderBy: { id: 'desc' },
  });
  const farmsOf = alerts.map((alert) => new Set([alert, ...alert.causes].map((about) => about.farmId)));
  return farmIds.map((id) => alerts.filter((_, index) => farmsOf[index].has(id)));
});

const causesOfAlert = rowsBy(
  (row: AlertCauseRow) => row.alertId,
  (db, alertId) => db.alertCause.findMany({ where: { alertId }, orderBy: { farm: { name: 'asc' } } }),
);

@Resolver(() => Alert)
export class AlertResolver {
  @Needs('VIEWER')
  @Query(() => AlertConnection, { description: 'Alerts, newest first.' })
  alerts(
    @Args(() => PageArgs) page: PageArgs,
    @FilterArg(() => AlertFilter) filter: AlertFilter | null,
    @Ctx() { db }: Context,
  ): Promise<Connection<AlertRow>> {
    const { open, acknowledged, farmId, ...exact } = given(filter);
    const where = {
      ...exact,
      ...aboutFarm(farmId),
      resolvedAt: ifGiven(open, (isOpen) => (isOpen ? null : { not: null })),
      acknowledgedAt: ifGiven(acknowledged, (seen) => (seen ? { not: null } : null)),
    };
    return newestFirst(db.alert, where, page);
  }

  @Needs('VIEWER')
  @Query(() => Alert, { nullable: true, description: 'One alert, or null.' })
  alert(@IdArg('The alert.') id: string, @Ctx() context: Context): Promise<AlertRow | null> {
    return alertById(context, id);
  }

  @FieldResolver(() => Farm, {
    nullable: true,
    description: 'The farm that it is about; null for several, or none.',
  })
  farm(@Root() alert: AlertRow, @Ctx() context: Context): Promise<FarmRow | null> {
    return farmById(context, alert.farmId);
  }

  @FieldResolver(() => [AlertCause], { description: 'For a failed run or stale data: each farm, by name.' })
  causes(@Root() alert: AlertRow, @Ctx() context: Context): Promise<AlertCauseRow[]> {
    return causesOfAlert(context, alert.id);
  }

  @FieldResolver(() => RampRule, {
    nullable: true,
    description: 'The ramp rule that raised it, unless deleted.',
  })
  rule(@Root() alert: AlertRow, @Ctx() context: Context): Promise<RampRuleRow | null> {
    return rampRuleById(context, alert.ruleId);
  }

  @FieldResolver(() => Run, { nullable: true, description: 'The run that failed.' })
  run(@Root() alert: AlertRow, @Ctx() context: Context): Promise<RunRow | null> {
    return runById(context, alert.runId);
  }

  @Needs('ANALYST')
  @Mutation(() => Alert, { description: 'Marks an alert as seen. It stays open until its cause has gone.' })
  acknowledgeAlert(@IdArg('The alert.') id: string, @Ctx() { db }: Context): Promise<AlertRow> {
    return acknowledgeAlert(db, id);
  }
}

@Resolver(() => AlertCause)
export class AlertCauseResolver {
  @FieldResolver(() => Farm, { description: 'The farm.' })
  farm(@Root() cause: AlertCauseRow, @Ctx() context: Context): Promise<FarmRow | null> {
    return farmById(context, cause.farmId);
  }
}

async function follow({
  args,
  context: { alertFeed },
}: SubscribeResolverData<unknown, AlertEventArgs, Context>): Promise<AsyncIterable<AlertEventRow>> {
  const { farmId, kinds } = given(args);
  const alert = { ...aboutFarm(farmId), kind: { in: kinds } };
  const latest = await alertFeed.latest();
  // A cursor from another store must not silence this one.
  const after = Math.min(latest, Number(keyOf(args.after, /^\d{1,9}$/) ?? latest));
  return alertFeed.follow({ change: { in: args.changes }, alert }, after);
}

@Resolver(() => AlertEvent)
export class AlertEventResolver {
  @Needs('VIEWER')
  @Subscription(() => AlertEvent, {
    description:
      'Alerts as they are raised, and if asked as they change. Over a WebSocket, by graphql-transport-ws.',
    subscribe: follow,
  })
  alertEvents(@Root() event: AlertEventRow, @Args(() => AlertEventArgs) _: AlertEventArgs): AlertEventRow {
    return event;
  }

  @Needs('VIEWER')
  @Query(() => String, { description: 'The cursor of now, from which `alertEvents` can go on.' })
  async alertCursor(@Ctx() { alertFeed }: Context): Promise<string> {
    return cursorOf(String(await alertFeed.latest()));
  }

  @FieldResolver(() => String, { description: 'Pass it as `after` to go on from here.' })
  cursor(@Root() event: AlertEventRow): string {
    return cursorOf(String(event.id));
  }

  @FieldResolver(() => Alert, {
    nullable: true,
    description: 'The alert as it is now; null if its farm has just been deleted.',
  })
  alert(@Root() event: AlertEventRow, @Ctx() context: Context): Promise<AlertRow | null> {
    return alertById(context, event.alertId);
  }
}

@Resolver(() => Farm)
export class FarmAlertResolver {
  @FieldResolver(() => [Alert], { description: 'Its alerts whose cause has not gone, newest first.' })
  openAlerts(@Root() farm: FarmRow, @Ctx() context: Context): Promise<AlertRow[]> {
    return openAlertsOfFarm(context, farm.id);
  }
}
