import { AlisioError, scoreTrial, type Task, type TuningScore } from '@alisio/core';
import { asJson, fromJson, type ModelRow, type TrialRow } from '@alisio/db';
import { historyFrom, loadFor } from '../models/history.ts';
import { trainVersion } from '../models/job.ts';
import { choiceOf, configured, findOrCreateModel, loadModel, readyToFit } from '../models/service.ts';
import type { JobContext, JobResult } from '../runs/tasks.ts';

export interface TuneParameters extends Task {
  /** The model whose options the search starts from. */
  readonly modelId: string;
  readonly folds: number;
  readonly score: TuningScore;
}

/** Of equal losses, the earliest. */
export function bestOf(trials: readonly TrialRow[]): TrialRow | null {
  return trials.reduce<TrialRow | null>(
    (best, trial) => ((trial.loss ?? Infinity) < (best?.loss ?? Infinity) ? trial : best),
    null,
  );
}

async function trainBest(context: JobContext, base: ModelRow, task: Task): Promise<JobResult> {
  const { db, run } = context;
  const best = bestOf(await db.trial.findMany({ where: { runId: run.id }, orderBy: { number: 'asc' } }));
  if (!best) {
    const failed = await db.runTask.findFirst({
      where: { runId: run.id, status: 'FAILED' },
      orderBy: { trial: 'asc' },
    });
    throw new AlisioError(
      'NOT_ENOUGH_DATA',
      `No trial succeeded. The first said: ${failed?.errorMessage ?? ''}`,
    );
  }
  const choice = choiceOf(configured({ type: base.type, options: best.options }));
  return trainVersion(context, await db.$transaction((tx) => findOrCreateModel(tx, base, choice)), task);
}

/** One trial of a search or, once they have all finished, the training of the best. */
export async function tuneJob(context: JobContext): Promise<JobResult> {
  const { db, run, farm, trial: number } = context;
  const { modelId, folds, score, ...task } = fromJson<TuneParameters>(run.parameters);
  const base = await loadModel(db, modelId);
  if (number === 0) return trainBest(context, base, task);
  const where = { runId_number: { runId: run.id, number } };
  const { options } = await db.trial.findUniqueOrThrow({ where });
  const { measurements } = await loadFor(db, farm, base, run);
  const trial = await readyToFit({ type: base.type, options }, context.onProgress);
  const result = scoreTrial(trial, historyFrom(measurements), task, folds, score);
  return {
    save: (tx) => tx.trial.update({ where, data: { loss: result.loss, folds: asJson(result.folds) } }),
  };
}
