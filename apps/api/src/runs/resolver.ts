import {
  type EvaluationRow,
  type FarmRow,
  type ForecastRow,
  type ModelVersionRow,
  Prisma,
  type RunRow,
  type RunTaskRow,
  type ScheduleRow,
  type TaskStatus,
} from '@alisio/db';
import { Arg, Args, Ctx, FieldResolver, Float, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { EvaluationConnection } from '../evaluations/types.ts';
import { Farm } from '../farms/types.ts';
import { ForecastConnection } from '../forecasts/types.ts';
import { FilterArg, IdArg, WaitArg, waitOf } from '../graphql/arguments.ts';
import { type ChildPages, childPages } from '../graphql/children.ts';
import { batched, type Context } from '../graphql/context.ts';
import { given } from '../graphql/filters.ts';
import {
  evaluationById,
  farmById,
  forecastById,
  runById,
  scheduleById,
  taskById,
  versionById,
} from '../graphql/loaders.ts';
import { type Connection, newestFirst, PageArgs } from '../graphql/pagination.ts';
import { DateTime } from '../graphql/scalars.ts';
import { ModelVersionConnection } from '../models/types.ts';
import { Schedule } from '../schedules/types.ts';
import { cancelRun, retryRun, waitForRun } from './service.ts';
import { type Counts, HAS_STATUS, type RunStatus, statusOf } from './status.ts';
import {
  Run,
  RunConnection,
  RunFilter,
  RunStatusEnum,
  RunTask,
  RunTaskConnection,
  TaskCounts,
  TaskStatusEnum,
} from './types.ts';

const ofRun = Prisma.sql`child."runId" = parent.id`;
const versionsOfRun = childPages('ModelVersion', ofRun, versionById);
const forecastsOfRun = childPages('Forecast', ofRun, forecastById);
const evaluationsOfRun = childPages('Evaluation', ofRun, evaluationById);
const tasksOfRun = childPages('RunTask', ofRun, taskById);
const withStatus = (status: TaskStatus): ChildPages<RunTaskRow> =>
  childPages('RunTask', Prisma.sql`${ofRun} AND child.status::text = ${status}`, taskById);
const tasksByStatus = {
  QUEUED: withStatus('QUEUED'),
  RUNNING: withStatus('RUNNING'),
  SUCCEEDED: withStatus('SUCCEEDED'),
  FAILED: withStatus('FAILED'),
  CANCELLED: withStatus('CANCELLED'),
};

const progressOf = batched(
  (runIds: readonly string[], { db }) =>
    db.$queryRaw<(Counts & { progress: number; lastFinished: Date | null })[]>`
    SELECT count(task.id)::int AS total,
      count(*) FILTER (WHERE status = 'QUEUED')::int AS queued,
      count(*) FILTER (WHERE status = 'RUNNING')::int AS running,
      count(*) FILTER (WHERE status = 'SUCCEEDED')::int AS succeeded,
      count(*) FILTER (WHERE status = 'FAILED')::int AS failed,
      count(*) FILTER (WHERE status = 'CANCELLED')::int AS cancelled,
      coalesce(avg(CASE status WHEN 'QUEUED' THEN 0 WHEN 'SUCCEEDED' THEN 1 WHEN 'FAILED' THEN 1 ELSE task.progress END), 1) AS progress,
      max(task."finishedAt") AS "lastFinished"
    FROM unnest(${runIds}::uuid[]) WITH ORDINALITY AS run(id, position)
    LEFT JOIN "RunTask" task ON task."runId" = run.id
    GROUP BY run.position ORDER BY run.position`,
);

@Resolver(() => Run)
export class RunResolver {
  @Needs('VIEWER')
  @Query(() => RunConnection, { description: 'Runs, newest first.' })
  runs(
    @Args(() => PageArgs) page: PageArgs,
    @FilterArg(() => RunFilter) filter: RunFilter | null,
    @Ctx() { db }: Context,
  ): Promise<Connection<RunRow>> {
    const { status, farmId, kinds, ...exact } = given(filter);
    const where = {
      ...exact,
      tasks: farmId === undefined ? undefined : { some: { farmId } },
      AND: [{ kind: { in: kinds } }, ...(status ? HAS_STATUS[status] : [])],
    };
    return newestFirst(db.run, where, page);
  }

  @Needs('VIEWER')
  @Query(() => Run, { nullable: true, description: 'One run, or null.' })
  async run(
    @IdArg('The run.') id: string,
    @WaitArg()
    waitSeconds: number,
    @Ctx() context: Context,
  ): Promise<RunRow | null> {
    await waitForRun(context.db, id, waitOf(waitSeconds));
    return runById(context, id);
  }

  @FieldResolver(() => RunStatusEnum, { description: 'How far it has come.' })
  async status(@Root() run: RunRow, @Ctx() context: Context): Promise<RunStatus> {
    return statusOf(await progressOf(context, run.id));
  }

  @FieldResolver(() => Float, {
    description: 'The share of its work that is done, 0 to 1. It leaps where a network stops early.',
  })
  async progress(@Root() run: RunRow, @Ctx() context: Context): Promise<number> {
    return (await progressOf(context, run.id)).progress;
  }

  @Needs('ANALYST')
  @Mutation(() => Run, {
    description: "Stops a run's unfinished tasks. A network in training stops within seconds.",
  })
  cancelRun(@IdArg('The run.') id: string, @Ctx() { db }: Context): Promise<RunRow> {
    return cancelRun(db, id);
  }

  @Needs('ANALYST')
  @Mutation(() => Run, {
    description: "Starts a run with another's settings, for the farms that failed in it, on today's data.",
  })
  retryRun(@IdArg('The run.') id: string, @Ctx() context: Context): Promise<RunRow> {
    return retryRun(context, id);
  }

  @FieldResolver(() => TaskCounts, { description: 'Its tasks, counted by status.' })
  taskCounts(@Root() run: RunRow, @Ctx() context: Context): Promise<Counts> {
    return progressOf(context, run.id);
  }

  @FieldResolver(() => DateTime, {
    nullable: true,
    description: 'When its last task finished; null until then.',
  })
  async finishedAt(@Root() run: RunRow, @Ctx() context: Context): Promise<Date | null> {
    const { queued, running, lastFinished } = await progressOf(context, run.id);
    return queued + running > 0 ? null : (lastFinished ?? run.createdAt);
  }

  @FieldResolver(() => Schedule, { nullable: true, description: 'The schedule that it came from, if any.' })
  schedule(@Root() run: RunRow, @Ctx() context: Context): Promise<ScheduleRow | null> {
    return scheduleById(context, run.scheduleId);
  }

  @FieldResolver(() => RunTaskConnection, { description: 'One task for each farm, and one for each trial.' })
  tasks(
    @Root() run: RunRow,
    @Args(() => PageArgs) page: PageArgs,
    @Arg('status', () => TaskStatusEnum, { nullable: true, description: 'Only those with this status.' })
    status: TaskStatus | null,
    @Ctx() context: Context,
  ): Promise<Connection<RunTaskRow>> {
    return (status ? tasksByStatus[status] : tasksOfRun)(context, run.id, page);
  }

  @FieldResolver(() => ModelVersionConnection, { description: 'The versions that it trained.' })
  modelVersions(
    @Root() run: RunRow,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Connection<ModelVersionRow>> {
    return versionsOfRun(context, run.id, page);
  }

  @FieldResolver(() => ForecastConnection, { description: 'The forecasts that it made.' })
  forecasts(
    @Root() run: RunRow,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Connection<ForecastRow>> {
    return forecastsOfRun(context, run.id, page);
  }

  @FieldResolver(() => EvaluationConnection, { description: 'The backtests that it made.' })
  evaluations(
    @Root() run: RunRow,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Connection<EvaluationRow>> {
    return evaluationsOfRun(context, run.id, page);
  }
}

@Resolver(() => RunTask)
export class RunTaskResolver {
  @FieldResolver(() => Float, { description: 'The share of its fits that is done, 0 to 1.' })
  progress(@Root() { status, progress }: RunTaskRow): number {
    return status === 'SUCCEEDED' ? 1 : progress;
  }

  @FieldResolver(() => Farm, { description: 'The farm that it is for.' })
  farm(@Root() task: RunTaskRow, @Ctx() context: Context): Promise<FarmRow | null> {
    return farmById(context, task.farmId);
  }

  @FieldResolver(() => Run, { description: 'The run that it is part of.' })
  run(@Root() task: RunTaskRow, @Ctx() context: Context): Promise<RunRow | null> {
    return runById(context, task.runId);
  }
}
