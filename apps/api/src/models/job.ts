import { fitModel, type Task, taskOf } from '@alisio/core';
import { fromJson, type ModelRow } from '@alisio/db';
import { scoreForecasts } from '../forecasts/scoring.ts';
import type { JobContext, JobResult } from '../runs/tasks.ts';
import { historyFrom, loadFor } from './history.ts';
import { readyToFit, saveVersion } from './service.ts';
import { modelFor, type ModelSource } from './source.ts';

export type TrainParameters = Task & ModelSource;

export async function trainVersion(
  { db, run, farm, onProgress }: JobContext,
  model: ModelRow,
  task: Task,
): Promise<JobResult> {
  const { setup, measurements } = await loadFor(db, farm, model, run);
  const trained = fitModel(await readyToFit(model, onProgress), historyFrom(measurements), task);
  return {
    notes: trained.notes,
    save: (tx) => saveVersion(tx, run, model.id, trained, { setup, seed: task.seed }),
  };
}

export async function trainJob(context: JobContext): Promise<JobResult> {
  const { db, run, farm } = context;
  const parameters = fromJson<TrainParameters>(run.parameters);
  const training = await trainVersion(context, await modelFor(db, farm, parameters), taskOf(parameters));
  return {
    ...training,
    async save(tx, recordedAt): Promise<void> {
      await training.save(tx, recordedAt);
      // Scheduled forecasts score only the latest ones, so older corrections wait for this.
      if (run.scheduleId !== null) await scoreForecasts(tx, farm);
    },
  };
}
