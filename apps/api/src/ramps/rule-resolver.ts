import { MINUTE } from '@alisio/core';
import {
  type FarmRow,
  Prisma,
  type RampChancesRow,
  type RampModelRow,
  type RampRuleRow,
  type SeriesRow,
} from '@alisio/db';
import { Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { Farm } from '../farms/types.ts';
import { FilterArg, IdArg, InputArg } from '../graphql/arguments.ts';
import { childPages, newestChild } from '../graphql/children.ts';
import type { Context } from '../graphql/context.ts';
import { given } from '../graphql/filters.ts';
import { byId, farmById, rampModelById, rampRuleById, rowsBy, seriesById } from '../graphql/loaders.ts';
import { type Connection, newestFirst, PageArgs } from '../graphql/pagination.ts';
import { DateTime } from '../graphql/scalars.ts';
import { Series } from '../series/types.ts';
import { RampDefinition } from './definition-types.ts';
import {
  CreateRampRuleInput,
  RampChances,
  RampChancesConnection,
  RampModel,
  RampRule,
  RampRuleConnection,
  RampRuleFilter,
  UpdateRampRuleInput,
} from './rule-types.ts';
import { createRule, deleteRule, updateRule } from './rules.ts';

const chancesOfModel = childPages(
  'RampChances',
  Prisma.sql`child."modelId" = parent.id`,
  byId((db, id) => db.rampChances.findMany({ where: { id } })),
);
const fitById = byId((db, id) =>
  db.rampFit.findMany({ where: { id }, select: { id: true, notes: true, dataCutoff: true } }),
);
const rulesOfFarm = rowsBy(
  (row: RampRuleRow) => row.farmId,
  (db, farmId) => db.rampRule.findMany({ where: { farmId }, orderBy: { id: 'asc' } }),
);

/** Less those that have been deleted. */
async function seriesOf(context: Context, ids: readonly string[]): Promise<SeriesRow[]> {
  return (await Promise.all(ids.map((id) => seriesById(context, id)))).filter((row) => row !== null);
}

@Resolver(() => RampRule)
export class RampRuleResolver {
  @Needs('VIEWER')
  @Query(() => RampRuleConnection, { description: 'Ramp rules, newest first.' })
  rampRules(
    @Args(() => PageArgs) page: PageArgs,
    @FilterArg(() => RampRuleFilter) filter: RampRuleFilter | null,
    @Ctx() { db }: Context,
  ): Promise<Connection<RampRuleRow>> {
    return newestFirst(db.rampRule, given(filter), page);
  }

  @Needs('VIEWER')
  @Query(() => RampRule, { nullable: true, description: 'One ramp rule, or null.' })
  rampRule(@IdArg('The rule.') id: string, @Ctx() context: Context): Promise<RampRuleRow | null> {
    return rampRuleById(context, id);
  }

  @FieldResolver(() => Farm, { description: 'The farm that it watches.' })
  farm(@Root() rule: RampRuleRow, @Ctx() context: Context): Promise<FarmRow | null> {
    return farmById(context, rule.farmId);
  }

  @FieldResolver(() => RampModel, { description: 'Its definition, neighbours, chances and preview.' })
  model(@Root() rule: RampRuleRow, @Ctx() context: Context): Promise<RampModelRow | null> {
    return rampModelById(context, rule.modelId);
  }

  @Needs('ANALYST')
  @Mutation(() => RampRule, {
    description: 'Adds a rule. A worker trains its model, and its first chances follow.',
  })
  createRampRule(
    @InputArg(() => CreateRampRuleInput, 'The rule.') input: CreateRampRuleInput,
    @Ctx() { db }: Context,
  ): Promise<RampRuleRow> {
    return createRule(db, input);
  }

  @Needs('ANALYST')
  @Mutation(() => RampRule, {
    description: 'Changes a rule. Turning it off or changing its model closes its alerts.',
  })
  updateRampRule(
    @IdArg('The rule.') id: string,
    @InputArg(() => UpdateRampRuleInput, 'What to change.') input: UpdateRampRuleInput,
    @Ctx() { db }: Context,
  ): Promise<RampRuleRow> {
    return updateRule(db, id, input);
  }

  @Needs('ANALYST')
  @Mutation(() => ID, { description: 'Deletes a rule, and returns its id. Its alerts are closed and kept.' })
  async deleteRampRule(@IdArg('The rule.') id: string, @Ctx() { db }: Context): Promise<string> {
    await deleteRule(db, id);
    return id;
  }
}

@Resolver(() => RampModel)
export class RampModelResolver {
  @FieldResolver(() => RampDefinition, { description: 'What counts as a ramp.' })
  definition(@Root() model: RampModelRow): RampDefinition {
    return model;
  }

  @FieldResolver(() => Farm, { description: 'The farm whose generation it forecasts.' })
  farm(@Root() model: RampModelRow, @Ctx() context: Context): Promise<FarmRow | null> {
    return farmById(context, model.farmId);
  }

  @FieldResolver(() => [Series], { description: 'The other series that it reads.' })
  neighbours(@Root() model: RampModelRow, @Ctx() context: Context): Promise<SeriesRow[]> {
    return seriesOf(context, model.neighbourIds);
  }

  @FieldResolver(() => RampChances, { nullable: true, description: 'Null until a rule has been checked.' })
  latestChances(@Root() model: RampModelRow, @Ctx() context: Context): Promise<RampChancesRow | null> {
    return newestChild(chancesOfModel, context, model.id);
  }

  @FieldResolver(() => RampChancesConnection, {
    description: 'Newest first. An origin comes again where a late neighbour changed them.',
  })
  chances(
    @Root() model: RampModelRow,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Connection<RampChancesRow>> {
    return chancesOfModel(context, model.id, page);
  }
}

@Resolver(() => RampChances)
export class RampChancesResolver {
  @FieldResolver(() => RampModel, { description: 'What they are of.' })
  model(@Root() chances: RampChancesRow, @Ctx() context: Context): Promise<RampModelRow | null> {
    return rampModelById(context, chances.modelId);
  }

  @FieldResolver(() => DateTime, {
    description: "When the ramp's time ends. After that they are out of date.",
  })
  async until(@Root() { modelId, origin }: RampChancesRow, @Ctx() context: Context): Promise<number> {
    return origin.getTime() + ((await rampModelById(context, modelId))?.minutes ?? 0) * MINUTE;
  }

  @FieldResolver(() => [Series], {
    description: 'The neighbours that had no value at the origin, and that they did without.',
  })
  lateNeighbours(@Root() chances: RampChancesRow, @Ctx() context: Context): Promise<SeriesRow[]> {
    return seriesOf(context, chances.missingIds);
  }

  @FieldResolver(() => DateTime, { description: 'The data cut-off of the training behind them.' })
  async trainedAt(@Root() chances: RampChancesRow, @Ctx() context: Context): Promise<Date | undefined> {
    return (await fitById(context, chances.fitId))?.dataCutoff;
  }

  @FieldResolver(() => [String], { description: 'What to know of that training.' })
  async notes(@Root() chances: RampChancesRow, @Ctx() context: Context): Promise<string[]> {
    return (await fitById(context, chances.fitId))?.notes ?? [];
  }
}

@Resolver(() => Farm)
export class FarmRampResolver {
  @FieldResolver(() => [RampRule], { description: 'Its ramp rules, oldest first.' })
  rampRules(@Root() farm: FarmRow, @Ctx() context: Context): Promise<RampRuleRow[]> {
    return rulesOfFarm(context, farm.id);
  }

  @FieldResolver(() => [RampChances], {
    description: 'The latest chances of a ramp, for each model of its rules that are on.',
  })
  async rampChances(@Root() farm: FarmRow, @Ctx() context: Context): Promise<RampChancesRow[]> {
    const modelIds = new Set(
      (await rulesOfFarm(context, farm.id)).flatMap(({ enabled, modelId }) => (enabled ? modelId : [])),
    );
    const latest = await Promise.all([...modelIds].map((id) => newestChild(chancesOfModel, context, id)));
    return latest.filter((row) => row !== null);
  }
}
