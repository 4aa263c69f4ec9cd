import { MODELS, optionsSchemaOf, taskOf } from '@alisio/core';
import {
  type EvaluationRow,
  type FarmRow,
  type ModelRow,
  type ModelVersionRow,
  Prisma,
  type RunRow,
  type SeriesRow,
} from '@alisio/db';
import { Args, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { Evaluation, EvaluationConnection } from '../evaluations/types.ts';
import { Farm } from '../farms/types.ts';
import { FilterArg, IdArg, InputArg } from '../graphql/arguments.ts';
import { childPages, newestChild } from '../graphql/children.ts';
import type { Context } from '../graphql/context.ts';
import { given } from '../graphql/filters.ts';
import { evaluationById, farmOfModel, modelById, seriesById, versionById } from '../graphql/loaders.ts';
import { type Connection, newestFirst, PageArgs } from '../graphql/pagination.ts';
import { startRun } from '../runs/service.ts';
import { Run } from '../runs/types.ts';
import { Series } from '../series/types.ts';
import type { TrainParameters } from './job.ts';
import { resolveModel } from './service.ts';
import {
  Model,
  ModelConnection,
  ModelFilter,
  ModelType,
  ModelVersion,
  ModelVersionConnection,
  TrainInput,
} from './types.ts';

const versionsOfModel = childPages('ModelVersion', Prisma.sql`child."modelId" = parent.id`, versionById);
const evaluationsOfModel = childPages('Evaluation', Prisma.sql`child."modelId" = parent.id`, evaluationById);

@Resolver(() => Model)
export class ModelResolver {
  @Needs('VIEWER')
  @Query(() => [ModelType], { description: 'The forecasting methods on offer, with their options.' })
  modelTypes(): ModelType[] {
    return MODELS.map((model) => ({
      forecastsDirections: false,
      needsWeather: false,
      ...model,
      optionsSchema: optionsSchemaOf(model),
    }));
  }

  @Needs('VIEWER')
  @Query(() => ModelConnection, { description: 'Models, newest first.' })
  models(
    @Args(() => PageArgs) page: PageArgs,
    @FilterArg(() => ModelFilter) filter: ModelFilter | null,
    @Ctx() { db }: Context,
  ): Promise<Connection<ModelRow>> {
    const { farmId, ...exact } = given(filter);
    return newestFirst(db.model, { ...exact, series: { farmId } }, page);
  }

  @Needs('VIEWER')
  @Query(() => Model, { nullable: true, description: 'One model, or null.' })
  model(@IdArg('The model.') id: string, @Ctx() context: Context): Promise<ModelRow | null> {
    return modelById(context, id);
  }

  @FieldResolver(() => Series, { description: 'The series that it forecasts.' })
  series(@Root() model: ModelRow, @Ctx() context: Context): Promise<SeriesRow | null> {
    return seriesById(context, model.seriesId);
  }

  @FieldResolver(() => Farm, { description: "That series' farm." })
  farm(@Root() model: ModelRow, @Ctx() context: Context): Promise<FarmRow | null> {
    return farmOfModel(context, model);
  }

  @FieldResolver(() => [Series], {
    nullable: 'items',
    description: 'Its outside variables, in order; null for one that has been deleted.',
  })
  neighbours(@Root() model: ModelRow, @Ctx() context: Context): Promise<(SeriesRow | null)[]> {
    return Promise.all(model.neighbourIds.map((id) => seriesById(context, id)));
  }

  @FieldResolver(() => ModelVersionConnection, { description: 'Its versions, newest first.' })
  versions(
    @Root() model: ModelRow,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Connection<ModelVersionRow>> {
    return versionsOfModel(context, model.id, page);
  }

  @FieldResolver(() => ModelVersion, {
    nullable: true,
    description: 'The version trained last; null for a model that was only backtested.',
  })
  latestVersion(@Root() model: ModelRow, @Ctx() context: Context): Promise<ModelVersionRow | null> {
    return newestChild(versionsOfModel, context, model.id);
  }

  @FieldResolver(() => EvaluationConnection, { description: 'Its backtests, newest first.' })
  evaluations(
    @Root() model: ModelRow,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Connection<EvaluationRow>> {
    return evaluationsOfModel(context, model.id, page);
  }

  @FieldResolver(() => Evaluation, { nullable: true, description: 'The backtest made last.' })
  latestEvaluation(@Root() model: ModelRow, @Ctx() context: Context): Promise<EvaluationRow | null> {
    return newestChild(evaluationsOfModel, context, model.id);
  }

  @Needs('ANALYST')
  @Mutation(() => Run, {
    description: "Queues a training. The new version appears in the run's `modelVersions`.",
  })
  async train(
    @InputArg(() => TrainInput, 'What to train.') input: TrainInput,
    @Ctx() context: Context,
  ): Promise<RunRow> {
    const task = taskOf(input);
    const { modelId, farmId } = await resolveModel(context.db, input.model);
    const parameters: TrainParameters = { modelId, ...task };
    return startRun(context, { kind: 'TRAIN', parameters, farmIds: [farmId], asOf: given(input).asOf });
  }
}
