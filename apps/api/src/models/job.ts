import { fitModel, type Task } from '@alisio/core';
import { fromJson } from '@alisio/db';
import type { JobContext, JobResult } from '../runs/tasks.ts';
import { historyFrom, loadFor } from './history.ts';
import { configured, loadModel, saveVersion } from './service.ts';

export interface TrainParameters extends Task {
  readonly modelId: string;
}

export async function trainJob({ db, run, farm }: JobContext): Promise<JobResult> {
  const { modelId, ...task } = fromJson<TrainParameters>(run.parameters);
  const model = await loadModel(db, modelId);
  const { setup, measurements } = await loadFor(db, farm, model, run);
  const trained = fitModel(configured(model), historyFrom(measurements), task);
  return {
    notes: trained.notes,
    save: (tx) => saveVersion(tx, run, modelId, trained, { setup, seed: task.seed }),
  };
}
