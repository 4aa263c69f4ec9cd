import {
  type EvaluationRow,
  type FarmRow,
  type ForecastRow,
  type ModelRow,
  Prisma,
  type RunTaskRow,
  type SeriesRow,
} from '@alisio/db';
import { Args, Ctx, FieldResolver, Float, ID, Int, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { found } from '../checks.ts';
import { EvaluationConnection } from '../evaluations/types.ts';
import { publishedIdsQuery } from '../forecasts/service.ts';
import { Forecast, ForecastConnection } from '../forecasts/types.ts';
import { FilterArg, IdArg, InputArg } from '../graphql/arguments.ts';
import { childPages, idPerFarm } from '../graphql/children.ts';
import type { Context } from '../graphql/context.ts';
import { containing, given } from '../graphql/filters.ts';
import { evaluationById, farmById, forecastById, rowsBy, seriesById, taskById } from '../graphql/loaders.ts';
import { checkPageSize, type Connection, connectionOf, keyOf, PageArgs } from '../graphql/pagination.ts';
import { Model } from '../models/types.ts';
import { LATEST_WEEKLY_TASK } from '../runs/service.ts';
import { RunTask } from '../runs/types.ts';
import { Series } from '../series/types.ts';
import { currentCapacity } from './capacity.ts';
import { createFarm, deleteFarms, updateFarm } from './service.ts';
import { CreateFarmInput, Farm, FarmConnection, FarmFilter, UpdateFarmInput } from './types.ts';

const seriesOfFarm = rowsBy(
  (row: SeriesRow) => row.farmId,
  (db, farmId) => db.series.findMany({ where: { farmId }, orderBy: { name: 'asc' } }),
);
const modelsOfFarm = rowsBy(
  (row: ModelRow & { series: { farmId: string } }) => row.series.farmId,
  (db, farmId) =>
    db.model.findMany({
      where: { series: { farmId } },
      include: { series: { select: { farmId: true } } },
      orderBy: { id: 'asc' },
    }),
);
const forecastsOfFarm = childPages('Forecast', Prisma.sql`child."farmId" = parent.id`, forecastById);
const evaluationsOfFarm = childPages(
  'Evaluation',
  Prisma.sql`child."modelId" IN (SELECT model.id FROM "Model" model JOIN "Series" series ON series.id = model."seriesId" WHERE series."farmId" = parent.id)`,
  evaluationById,
);

const latestForecastId = idPerFarm(publishedIdsQuery());
const latestWeeklyTaskId = idPerFarm(LATEST_WEEKLY_TASK);
const latestShortTermId = idPerFarm(Prisma.sql`
  SELECT forecast.id FROM "Forecast" forecast
  JOIN "ModelVersion" version ON version.id = forecast."modelVersionId"
  JOIN "Model" model ON model.id = version."modelId"
  JOIN "Farm" own ON own.id = farm.id AND own."generationSeriesId" = model."seriesId"
  WHERE forecast."farmId" = farm.id AND NOT forecast.daily AND forecast.resolution NOT IN ('day', 'week')
  ORDER BY forecast."asOf" DESC, forecast.id DESC`);

@Resolver(() => Farm)
export class FarmResolver {
  @Needs('VIEWER')
  @Query(() => FarmConnection, { description: 'Farms, by name.' })
  async farms(
    @Args(() => PageArgs) page: PageArgs,
    @FilterArg(() => FarmFilter) filter: FarmFilter | null,
    @Ctx() { db }: Context,
  ): Promise<Connection<FarmRow>> {
    const { ids, search, ...exact } = given(filter);
    const where = { AND: [exact, { id: { in: ids }, name: containing(search) }] };
    const rows = await db.farm.findMany({
      where: { ...where, name: { gt: keyOf(page.after, /^\P{Cc}+$/u) } },
      orderBy: { name: 'asc' },
      take: checkPageSize(page.first) + 1,
    });
    return connectionOf(
      rows,
      page,
      ({ name }) => name,
      () => db.farm.count({ where }),
    );
  }

  @Needs('VIEWER')
  @Query(() => Farm, { nullable: true, description: 'One farm, or null.' })
  farm(@IdArg('The farm.') id: string, @Ctx() context: Context): Promise<FarmRow | null> {
    return farmById(context, id);
  }

  @FieldResolver(() => [Series], { description: 'Its series, by name.' })
  series(@Root() farm: FarmRow, @Ctx() context: Context): Promise<SeriesRow[]> {
    return seriesOfFarm(context, farm.id);
  }

  @FieldResolver(() => Series, { nullable: true, description: 'The series that the weekly job forecasts.' })
  generationSeries(@Root() farm: FarmRow, @Ctx() context: Context): Promise<SeriesRow | null> {
    return seriesById(context, farm.generationSeriesId);
  }

  @FieldResolver(() => Series, {
    nullable: true,
    description: 'Above zero wherever the farm was ordered to produce less.',
  })
  curtailmentFlagsSeries(@Root() farm: FarmRow, @Ctx() context: Context): Promise<SeriesRow | null> {
    return seriesById(context, farm.curtailmentFlagsSeriesId);
  }

  @FieldResolver(() => Series, {
    nullable: true,
    description: "What the wind allowed, such as ONS's reference generation.",
  })
  referenceSeries(@Root() farm: FarmRow, @Ctx() context: Context): Promise<SeriesRow | null> {
    return seriesById(context, farm.referenceSeriesId);
  }

  @FieldResolver(() => Series, {
    nullable: true,
    description: 'The measured wind, by which its power is cleaned.',
  })
  windSpeedSeries(@Root() farm: FarmRow, @Ctx() context: Context): Promise<SeriesRow | null> {
    return seriesById(context, farm.windSpeedSeriesId);
  }

  @FieldResolver(() => Float, {
    nullable: true,
    description:
      'Installed capacity today, in MW. Forecasts of its power stay at or below the capacity of their time.',
  })
  capacityMw(@Root() farm: FarmRow): number | null {
    return currentCapacity(farm);
  }

  @FieldResolver(() => [Model], { description: 'The models of its series, oldest first.' })
  models(@Root() farm: FarmRow, @Ctx() context: Context): Promise<ModelRow[]> {
    return modelsOfFarm(context, farm.id);
  }

  @FieldResolver(() => Forecast, {
    nullable: true,
    description:
      'The published weekly forecast with the latest `asOf`. A run for a past date does not displace it.',
  })
  async latestForecast(@Root() farm: FarmRow, @Ctx() context: Context): Promise<ForecastRow | null> {
    return forecastById(context, await latestForecastId(context, farm.id));
  }

  @FieldResolver(() => Forecast, {
    nullable: true,
    description:
      "The forecast of its generation by the hour or finer with the latest `asOf`, the daily job's aside.",
  })
  async latestShortTermForecast(@Root() farm: FarmRow, @Ctx() context: Context): Promise<ForecastRow | null> {
    return forecastById(context, await latestShortTermId(context, farm.id));
  }

  @FieldResolver(() => ForecastConnection, { description: 'All its forecasts, newest first.' })
  forecasts(
    @Root() farm: FarmRow,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Connection<ForecastRow>> {
    return forecastsOfFarm(context, farm.id, page);
  }

  @FieldResolver(() => EvaluationConnection, { description: "Its models' backtests, newest first." })
  evaluations(
    @Root() farm: FarmRow,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Connection<EvaluationRow>> {
    return evaluationsOfFarm(context, farm.id, page);
  }

  @FieldResolver(() => RunTask, {
    nullable: true,
    description: 'Its share of the weekly run with the latest `asOf`: whether it worked, and if not, why.',
  })
  async latestWeeklyTask(@Root() farm: FarmRow, @Ctx() context: Context): Promise<RunTaskRow | null> {
    return taskById(context, await latestWeeklyTaskId(context, farm.id));
  }

  @Needs('ANALYST')
  @Mutation(() => Farm, { description: 'Adds a farm.' })
  createFarm(
    @InputArg(() => CreateFarmInput, 'The farm.') input: CreateFarmInput,
    @Ctx() { db }: Context,
  ): Promise<FarmRow> {
    return createFarm(db, input);
  }

  @Needs('ANALYST')
  @Mutation(() => Farm, { description: 'Changes a farm. Forecasts already made stay as they are.' })
  updateFarm(
    @IdArg('The farm.') id: string,
    @InputArg(() => UpdateFarmInput, 'What to change.') input: UpdateFarmInput,
    @Ctx() { db }: Context,
  ): Promise<FarmRow> {
    return updateFarm(db, id, input);
  }

  @Needs('ANALYST')
  @Mutation(() => ID, {
    description:
      'Deletes a farm for good, with its series, models, forecasts and evaluations. Returns its id.',
  })
  async deleteFarm(@IdArg('The farm.') id: string, @Ctx() { db }: Context): Promise<string> {
    found(await deleteFarms(db, { id }), 'farm', id);
    return id;
  }

  @Needs('ANALYST')
  @Mutation(() => Int, { description: 'Deletes every simulated farm, and returns how many there were.' })
  removeSimulatedFleet(@Ctx() { db }: Context): Promise<number> {
    return deleteFarms(db, { simulated: true });
  }
}
