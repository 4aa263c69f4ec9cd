import { checkFolds, drawTrials, type FoldScore, taskOf } from '@alisio/core';
import { fromJson, type RunRow, type RunTaskRow, type TrialRow } from '@alisio/db';
import { Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { InputArg } from '../graphql/arguments.ts';
import type { Context } from '../graphql/context.ts';
import { given } from '../graphql/filters.ts';
import { rowsBy } from '../graphql/loaders.ts';
import { configured, resolveModel } from '../models/service.ts';
import { startRun } from '../runs/service.ts';
import { Run } from '../runs/types.ts';
import { bestOf, type TuneParameters } from './job.ts';
import { type TuningTrial, TuneInput, Tuning } from './types.ts';

const trialsOfRun = rowsBy(
  (row: TrialRow) => row.runId,
  (db, runId) => db.trial.findMany({ where: { runId }, orderBy: { number: 'asc' } }),
);
const tasksOfRun = rowsBy(
  (row: RunTaskRow) => row.runId,
  (db, runId) => db.runTask.findMany({ where: { runId } }),
);

@Resolver(() => Run)
export class TuningResolver {
  @FieldResolver(() => Tuning, { nullable: true, description: 'Its trials, for a run of the kind TUNE.' })
  async tuning(@Root() run: RunRow, @Ctx() context: Context): Promise<Tuning | null> {
    if (run.kind !== 'TUNE') return null;
    const [rows, tasks] = await Promise.all([trialsOfRun(context, run.id), tasksOfRun(context, run.id)]);
    const trialOf = (row: TrialRow): TuningTrial => ({
      ...row,
      folds: fromJson<FoldScore[]>(row.folds).map((fold) => ({
        ...fold,
        from: new Date(fold.from),
        until: new Date(fold.until),
      })),
      task: tasks.find(({ trial }) => trial === row.number),
    });
    const best = bestOf(rows);
    return {
      score: fromJson<TuneParameters>(run.parameters).score,
      trials: rows.map(trialOf),
      best: best && trialOf(best),
    };
  }

  @Needs('ANALYST')
  @Mutation(() => Run, {
    description:
      "Queues a random search, with a task for each trial. A last task trains the best options, and that version appears in the run's `modelVersions`.",
  })
  async tune(
    @InputArg(() => TuneInput, 'What to tune, and how.') input: TuneInput,
    @Ctx() context: Context,
  ): Promise<RunRow> {
    const task = taskOf(input);
    const folds = checkFolds(input.folds);
    const { type, options } = input.model;
    const trials = drawTrials(configured({ type, options }), input.space, input.trials, task.seed);
    const { modelId, farmId } = await resolveModel(context.db, input.model);
    const parameters: TuneParameters = { modelId, folds, score: input.score, ...task };
    return startRun(context, {
      kind: 'TUNE',
      parameters,
      farmIds: [farmId],
      asOf: given(input).asOf,
      trials: trials.map((trial) => trial.options),
    });
  }
}
