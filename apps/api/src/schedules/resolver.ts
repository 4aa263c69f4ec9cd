import { checkTimeZone, checkWholeNumber, type Resolution } from '@alisio/core';
import { type FarmRow, type ModelRow, Prisma, type RunRow, type ScheduleRow } from '@alisio/db';
import { Arg, Args, Ctx, FieldResolver, Float, ID, Int, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { ifGiven } from '../checks.ts';
import { Farm } from '../farms/types.ts';
import { FilterArg, IdArg, InputArg } from '../graphql/arguments.ts';
import { childPages } from '../graphql/children.ts';
import type { Context } from '../graphql/context.ts';
import { given } from '../graphql/filters.ts';
import { modelById, rowsBy, runById, scheduleById } from '../graphql/loaders.ts';
import { type Connection, newestFirst, PageArgs } from '../graphql/pagination.ts';
import { DateTime, Json } from '../graphql/scalars.ts';
import type { FarmTarget } from '../models/source.ts';
import { Model } from '../models/types.ts';
import { Run, RunConnection } from '../runs/types.ts';
import { ResolutionEnum } from '../series/intervals.ts';
import { nextTimes } from './cron.ts';
import { createSchedule, deleteSchedule, parametersOf, runSchedule, updateSchedule } from './service.ts';
import {
  CreateScheduleInput,
  FarmTargetEnum,
  Schedule,
  ScheduleConnection,
  ScheduleFilter,
  UpdateScheduleInput,
} from './types.ts';

const runsOfSchedule = childPages('Run', Prisma.sql`child."scheduleId" = parent.id`, runById);
const withFarms = rowsBy(
  (row: { id: string; farms: FarmRow[] }) => row.id,
  (db, id) =>
    db.schedule.findMany({ where: { id }, select: { id: true, farms: { orderBy: { name: 'asc' } } } }),
);

@Resolver(() => Schedule)
export class ScheduleResolver {
  @Needs('VIEWER')
  @Query(() => ScheduleConnection, { description: 'Schedules, newest first.' })
  schedules(
    @Args(() => PageArgs) page: PageArgs,
    @FilterArg(() => ScheduleFilter) filter: ScheduleFilter | null,
    @Ctx() { db }: Context,
  ): Promise<Connection<ScheduleRow>> {
    const { name, kind, enabled } = given(filter);
    return newestFirst(
      db.schedule,
      { name, kind, nextRunAt: ifGiven(enabled, (on) => (on ? { not: null } : null)) },
      page,
    );
  }

  @Needs('VIEWER')
  @Query(() => Schedule, { nullable: true, description: 'One schedule, or null.' })
  schedule(@IdArg('The schedule.') id: string, @Ctx() context: Context): Promise<ScheduleRow | null> {
    return scheduleById(context, id);
  }

  @Needs('VIEWER')
  @Query(() => [DateTime], { description: 'When a schedule with this timing would next be due.' })
  nextTimes(
    @Arg('cron', () => String, { description: 'As a schedule takes it.' }) cron: string,
    @Arg('timeZone', () => String, { description: 'The IANA zone in which it is read.' }) timeZone: string,
    @Arg('count', () => Int, { defaultValue: 3, description: 'How many, from 1 to 50.' }) count: number,
  ): Date[] {
    return nextTimes(
      { cron, timeZone: checkTimeZone(timeZone) },
      new Date(),
      checkWholeNumber('`count`', count, 1, 50),
    );
  }

  @FieldResolver(() => Boolean, { description: 'Whether it starts runs.' })
  enabled(@Root() schedule: ScheduleRow): boolean {
    return schedule.nextRunAt !== null;
  }

  @FieldResolver(() => String, {
    description: 'The ModelType that its runs train. It means nothing for WEATHER.',
  })
  modelType(@Root() schedule: ScheduleRow): string {
    return parametersOf(schedule).type;
  }

  @FieldResolver(() => Json, { description: "That model's options." })
  options(@Root() schedule: ScheduleRow): unknown {
    return parametersOf(schedule).options;
  }

  @FieldResolver(() => Int, { description: 'The number of steps that its runs publish.' })
  horizon(@Root() schedule: ScheduleRow): number {
    return parametersOf(schedule).horizon;
  }

  @FieldResolver(() => [Float], { description: 'The quantile levels that they publish, 0 to 1.' })
  quantiles(@Root() schedule: ScheduleRow): readonly number[] {
    return parametersOf(schedule).quantiles;
  }

  @FieldResolver(() => FarmTargetEnum, {
    nullable: true,
    description: 'The series of each farm; null where `model` settles it.',
  })
  target(@Root() schedule: ScheduleRow): FarmTarget | null {
    return ['WEEKLY', 'DAILY'].includes(schedule.kind)
      ? 'generation'
      : (parametersOf(schedule).target ?? null);
  }

  @FieldResolver(() => ResolutionEnum, {
    nullable: true,
    description: "The step of its forecasts; null is each series' own.",
  })
  resolution(@Root() schedule: ScheduleRow): Resolution | null {
    if (schedule.kind === 'WEEKLY') return 'week';
    return ['DAILY', 'WEATHER'].includes(schedule.kind)
      ? 'hour'
      : (parametersOf(schedule).resolution ?? null);
  }

  @FieldResolver(() => Model, { nullable: true, description: 'The one model that it was given, if any.' })
  model(@Root() schedule: ScheduleRow, @Ctx() context: Context): Promise<ModelRow | null> {
    return modelById(context, parametersOf(schedule).modelId ?? null);
  }

  @FieldResolver(() => [Farm], {
    nullable: true,
    description: 'Its farms, by name. Null is every farm, those added later too.',
  })
  async farms(@Root() schedule: ScheduleRow, @Ctx() context: Context): Promise<FarmRow[] | null> {
    return schedule.allFarms ? null : (await withFarms(context, schedule.id)).flatMap(({ farms }) => farms);
  }

  @FieldResolver(() => RunConnection, { description: 'Its runs, newest first.' })
  runs(
    @Root() schedule: ScheduleRow,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Connection<RunRow>> {
    return runsOfSchedule(context, schedule.id, page);
  }

  @Needs('ANALYST')
  @Mutation(() => Schedule, { description: 'Adds a schedule.' })
  createSchedule(
    @InputArg(() => CreateScheduleInput, 'The schedule.') input: CreateScheduleInput,
    @Ctx() { db }: Context,
  ): Promise<ScheduleRow> {
    return createSchedule(db, input);
  }

  @Needs('ANALYST')
  @Mutation(() => Schedule, { description: 'Changes a schedule. Runs already started keep their settings.' })
  updateSchedule(
    @IdArg('The schedule.') id: string,
    @InputArg(() => UpdateScheduleInput, 'What to change.') input: UpdateScheduleInput,
    @Ctx() { db }: Context,
  ): Promise<ScheduleRow> {
    return updateSchedule(db, id, input);
  }

  @Needs('ANALYST')
  @Mutation(() => ID, { description: 'Deletes a schedule and keeps its runs. Returns its id.' })
  async deleteSchedule(@IdArg('The schedule.') id: string, @Ctx() { db }: Context): Promise<string> {
    await deleteSchedule(db, id);
    return id;
  }

  @Needs('ANALYST')
  @Mutation(() => Run, {
    description: "Starts a run with a schedule's settings, beside those that it starts by itself.",
  })
  runSchedule(
    @IdArg('The schedule.') id: string,
    @Arg('asOf', () => DateTime, { nullable: true, description: 'Run as on this date. Now by default.' })
    asOf: Date | null,
    @Arg('farmIds', () => [ID], { nullable: true, description: "These farms in place of the schedule's." })
    farmIds: string[] | null,
    @Ctx() context: Context,
  ): Promise<RunRow> {
    return runSchedule(context, id, given({ asOf, farmIds }));
  }
}
