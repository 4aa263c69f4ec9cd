import { fitModel, type Task } from '@alisio/core';
import { fromJson } from '@alisio/db';
import type { JobContext, JobResult } from '../runs/tasks.ts';
import { loadHistory } from './history.ts';
import { configured, loadModel, saveVersion } from './service.ts';

export interface TrainParameters extends Task {
  readonly modelId: string;
}

export async function trainJob(context: JobContext): Promise<JobResult> {
  const { modelId, ...task } = fromJson<TrainParameters>(context.run.parameters);
  const model = await loadModel(context.db, modelId);
  const history = await loadHistory(context, model);
  const fitted = fitModel(configured(model), history, task);
  return {
    notes: fitted.notes,
    save: (tx) => saveVersion(tx, context.run, modelId, { fitted, history, seed: task.seed }),
  };
}
