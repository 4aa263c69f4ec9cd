import { AlisioError, taskOf } from '@alisio/core';
import {
  type Database,
  type EvaluationRow,
  type FarmRow,
  type ForecastPointRow,
  type ForecastRow,
  fromJson,
  type ModelVersionRow,
  type RunRow,
} from '@alisio/db';
import { Arg, Args, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { found, ifGiven } from '../checks.ts';
import { Evaluation } from '../evaluations/types.ts';
import { Farm } from '../farms/types.ts';
import { FilterArg, IdArg, InputArg } from '../graphql/arguments.ts';
import { batched, type Context } from '../graphql/context.ts';
import { Costly } from '../graphql/limits.ts';
import { given } from '../graphql/filters.ts';
import {
  farmById,
  forecastById,
  modelById,
  rowsBy,
  runById,
  seriesById,
  versionById,
} from '../graphql/loaders.ts';
import { type Connection, newestFirst, PageArgs } from '../graphql/pagination.ts';
import { resolveModel } from '../models/service.ts';
import { ModelVersion } from '../models/types.ts';
import { startRun } from '../runs/service.ts';
import { Run } from '../runs/types.ts';

import type { ForecastParameters } from './job.ts';
import { capacityPlanOf, gridOfForecast, halfHourPoints, pointOf, storedPoints } from './points.ts';
import { reproduce } from './reproduction.ts';
import { stepOf } from './service.ts';
import {
  Forecast,
  ForecastConnection,
  ForecastFilter,
  ForecastInput,
  ForecastPoint,
  Reproduction,
  WeeklyRunInput,
  WeeklyWeather,
} from './types.ts';
import type { StoredWeeklyTrial } from './weather.ts';
import { weeklyParameters } from './weekly-parameters.ts';

const pointsOfForecast = rowsBy(
  (row: ForecastPointRow) => row.forecastId,
  (db, forecastId) => db.forecastPoint.findMany({ where: { forecastId }, orderBy: { step: 'asc' } }),
);

const evaluationOf = batched(async (keys: readonly { runId: string; modelId: string }[], { db }) => {
  const where = {
    runId: { in: keys.map(({ runId }) => runId) },
    modelId: { in: keys.map(({ modelId }) => modelId) },
  };
  const rows = new Map(
    (await db.evaluation.findMany({ where })).map((row) => [row.runId + row.modelId, row]),
  );
  return keys.map(({ runId, modelId }) => rows.get(runId + modelId) ?? null);
});

async function isOfDirection(context: Context, { modelVersionId }: ForecastRow): Promise<boolean> {
  const model = await modelById(context, (await versionById(context, modelVersionId))?.modelId ?? null);
  return (await seriesById(context, model?.seriesId ?? null))?.quantity === 'direction';
}

async function sourceOf(
  db: Database,
  { model, modelVersionId }: ForecastInput,
): Promise<{ farmId: string; modelId: string; modelVersionId?: string }> {
  if (model && !modelVersionId) return resolveModel(db, model);
  if (model || !modelVersionId)
    throw new AlisioError('BAD_INPUT', 'Give either a model or a modelVersionId.');
  const owner = await db.model.findFirst({
    where: { versions: { some: { id: modelVersionId } } },
    include: { series: true },
  });
  const { id, series } = found(owner, 'model version', modelVersionId);
  return { farmId: series.farmId, modelId: id, modelVersionId };
}

@Resolver(() => Forecast)
export class ForecastResolver {
  @Needs('VIEWER')
  @Query(() => ForecastConnection, { description: 'Forecasts, newest first.' })
  forecasts(
    @Args(() => PageArgs) page: PageArgs,
    @FilterArg(() => ForecastFilter) filter: ForecastFilter | null,
    @Ctx() { db }: Context,
  ): Promise<Connection<ForecastRow>> {
    const { modelId, asOfFrom, asOfTo, ...exact } = given(filter);
    return newestFirst(
      db.forecast,
      { ...exact, modelVersion: { modelId }, asOf: { gte: asOfFrom, lt: asOfTo } },
      page,
    );
  }

  @Needs('VIEWER')
  @Query(() => Forecast, { name: 'forecast', nullable: true, description: 'One forecast, or null.' })
  one(@IdArg('The forecast.') id: string, @Ctx() context: Context): Promise<ForecastRow | null> {
    return forecastById(context, id);
  }

  @FieldResolver(() => [ForecastPoint], { description: 'In time order.' })
  async points(@Root() forecast: ForecastRow, @Ctx() context: Context): Promise<ForecastPoint[]> {
    return storedPoints({ ...forecast, points: await pointsOfForecast(context, forecast.id) });
  }

  @FieldResolver(() => [ForecastPoint], {
    nullable: true,
    description:
      "For a forecast by the hour: its half-hours, which keep each hour's energy in the mean and at every level. They have no `actual`.",
  })
  async halfHours(@Root() forecast: ForecastRow, @Ctx() context: Context): Promise<ForecastPoint[] | null> {
    const { id, resolution, timeZone, levels } = forecast;
    if (resolution !== 'hour' || (!forecast.daily && (await isOfDirection(context, forecast)))) return null;
    return halfHourPoints(
      timeZone,
      levels,
      (await pointsOfForecast(context, id)).map(stepOf),
      capacityPlanOf(forecast),
    );
  }

  @FieldResolver(() => WeeklyWeather, {
    nullable: true,
    description: 'Null unless a weather forecast reached its first week.',
  })
  weeklyWeather(@Root() forecast: ForecastRow): WeeklyWeather | undefined {
    const trial = ifGiven(forecast.weeklyWeather, fromJson<StoredWeeklyTrial>);
    return trial && { ...trial, used: trial.rule !== null };
  }

  @FieldResolver(() => Farm, { description: 'The farm that it is for.' })
  farm(@Root() forecast: ForecastRow, @Ctx() context: Context): Promise<FarmRow | null> {
    return farmById(context, forecast.farmId);
  }

  @FieldResolver(() => ModelVersion, { description: 'The fit that made it.' })
  modelVersion(@Root() forecast: ForecastRow, @Ctx() context: Context): Promise<ModelVersionRow | null> {
    return versionById(context, forecast.modelVersionId);
  }

  @FieldResolver(() => Evaluation, {
    nullable: true,
    description:
      "Its model's backtest from the same weekly run, or from the daily run that trained its version: how well such forecasts have done.",
  })
  async evaluation(@Root() forecast: ForecastRow, @Ctx() context: Context): Promise<EvaluationRow | null> {
    const version = await versionById(context, forecast.modelVersionId);
    return (
      version &&
      evaluationOf(context, {
        runId: forecast.daily ? version.runId : forecast.runId,
        modelId: version.modelId,
      })
    );
  }

  @FieldResolver(() => Run, { description: 'The run that made it.' })
  run(@Root() forecast: ForecastRow, @Ctx() context: Context): Promise<RunRow | null> {
    return runById(context, forecast.runId);
  }

  @Needs('ANALYST')
  @Mutation(() => Run, {
    description:
      "Queues one forecast, which is stored but not published. It appears in the run's `forecasts`.",
  })
  async forecast(
    @InputArg(() => ForecastInput, 'What to forecast, and with what.') input: ForecastInput,
    @Ctx() context: Context,
  ): Promise<RunRow> {
    const task = taskOf(input);
    const { farmId, ...source } = await sourceOf(context.db, input);
    const parameters: ForecastParameters = { ...source, ...task };
    return startRun(context, { kind: 'FORECAST', parameters, farmIds: [farmId], asOf: given(input).asOf });
  }

  @Costly('series')
  @Needs('ANALYST')
  @Mutation(() => Reproduction, {
    description:
      "Computes a forecast again from its model version, its data cut-off and the farm's settings of that time. It stores nothing.",
  })
  async reproduceForecast(@IdArg('The forecast.') id: string, @Ctx() { db }: Context): Promise<Reproduction> {
    const { steps, ...result } = await reproduce(db, id);
    return {
      ...result,
      points: steps.map((step) => pointOf(gridOfForecast(result.forecast), result.forecast.levels, step)),
    };
  }

  @Needs('ANALYST')
  @Mutation(() => Run, {
    description:
      'Queues the weekly job: for each farm, retrain, backtest, publish by its champion, and score its earlier forecasts. To try a model without publishing, use `forecast`.',
  })
  startWeeklyRun(
    @Arg('input', () => WeeklyRunInput, {
      nullable: true,
      description: 'By default every farm, now, with `auto`.',
    })
    input: WeeklyRunInput | null,
    @Ctx() context: Context,
  ): Promise<RunRow> {
    const { farmIds, asOf, ...request } = given(input);
    return startRun(context, { kind: 'WEEKLY', parameters: weeklyParameters(request), farmIds, asOf });
  }
}
