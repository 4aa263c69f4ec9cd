import { checkDaysKnown, checkRefitInterval, checkStride, DAY, taskOf } from '@alisio/core';
import type { EvaluationRow, FarmRow, ModelRow, RunRow } from '@alisio/db';
import { Args, Ctx, FieldResolver, Float, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { ifGiven } from '../checks.ts';
import { Farm } from '../farms/types.ts';
import { FilterArg, IdArg, InputArg } from '../graphql/arguments.ts';
import type { Context } from '../graphql/context.ts';
import { Costly } from '../graphql/limits.ts';
import { given } from '../graphql/filters.ts';
import { evaluationById, farmOfModel, modelById, runById } from '../graphql/loaders.ts';
import { type Connection, newestFirst, PageArgs } from '../graphql/pagination.ts';
import { resolveModel } from '../models/service.ts';
import { Model } from '../models/types.ts';
import { startRun } from '../runs/service.ts';
import { Run } from '../runs/types.ts';
import { ComparisonArgs, ModelComparison, SkillTest } from './comparison-types.ts';
import { compareEvaluations, skillTestOf } from './comparison.ts';
import type { BacktestParameters } from './job.ts';
import { BacktestInput, Evaluation, EvaluationConnection, EvaluationFilter } from './types.ts';

@Resolver(() => Evaluation)
export class EvaluationResolver {
  @Needs('VIEWER')
  @Query(() => EvaluationConnection, { description: 'Backtests, newest first.' })
  evaluations(
    @Args(() => PageArgs) page: PageArgs,
    @FilterArg(() => EvaluationFilter) filter: EvaluationFilter | null,
    @Ctx() { db }: Context,
  ): Promise<Connection<EvaluationRow>> {
    const { ids, farmId, modelType, ...exact } = given(filter);
    return newestFirst(
      db.evaluation,
      { ...exact, id: { in: ids }, model: { type: modelType, series: { farmId } } },
      page,
    );
  }

  @Needs('VIEWER')
  @Query(() => Evaluation, { nullable: true, description: 'One evaluation, or null.' })
  evaluation(@IdArg('The evaluation.') id: string, @Ctx() context: Context): Promise<EvaluationRow | null> {
    return evaluationById(context, id);
  }

  @Costly('group')
  @Needs('VIEWER')
  @Query(() => ModelComparison, { description: "Sets backtests side by side, with ANOVA and Tukey's test." })
  compareEvaluations(
    @Args(() => ComparisonArgs) choice: ComparisonArgs,
    @Ctx() { db }: Context,
  ): Promise<ModelComparison> {
    return compareEvaluations(db, choice);
  }

  @FieldResolver(() => Float, {
    description: 'How long before each origin the measurements stopped, with days as the unit.',
  })
  delayDays(@Root() evaluation: EvaluationRow): number {
    return evaluation.delay / DAY;
  }

  @FieldResolver(() => SkillTest, {
    nullable: true,
    description: 'Null under three months, and where it never differs from persistence.',
  })
  skillTest(@Root() evaluation: EvaluationRow): SkillTest | null {
    return skillTestOf(evaluation);
  }

  @FieldResolver(() => Model, { description: 'The model that was tested.' })
  model(@Root() evaluation: EvaluationRow, @Ctx() context: Context): Promise<ModelRow | null> {
    return modelById(context, evaluation.modelId);
  }

  @FieldResolver(() => Farm, { description: "That model's farm." })
  async farm(@Root() evaluation: EvaluationRow, @Ctx() context: Context): Promise<FarmRow | null> {
    return farmOfModel(context, await modelById(context, evaluation.modelId));
  }

  @FieldResolver(() => Run, { description: 'The run that made it.' })
  run(@Root() evaluation: EvaluationRow, @Ctx() context: Context): Promise<RunRow | null> {
    return runById(context, evaluation.runId);
  }

  @Needs('ANALYST')
  @Mutation(() => Run, { description: "Queues a backtest. The result appears in the run's `evaluations`." })
  async backtest(
    @InputArg(() => BacktestInput, 'What to test, and on which origins.') input: BacktestInput,
    @Ctx() context: Context,
  ): Promise<RunRow> {
    const plan = {
      ...taskOf(input),
      testFrom: input.testFrom?.toISOString(),
      refitEvery: ifGiven(input.refitEvery, checkRefitInterval),
      originEvery: ifGiven(input.originEvery, checkStride),
      daysKnown: ifGiven(input.daysKnown, checkDaysKnown),
    };
    const { modelId, farmId } = await resolveModel(context.db, input.model);
    const parameters: BacktestParameters = { modelId, ...plan };
    return startRun(context, { kind: 'BACKTEST', parameters, farmIds: [farmId], asOf: given(input).asOf });
  }
}
