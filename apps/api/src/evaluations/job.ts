import { indexFrom, type Task } from '@alisio/core';
import { fromJson } from '@alisio/db';
import { ifGiven } from '../checks.ts';
import { loadHistory } from '../models/history.ts';
import { configured, loadModel } from '../models/service.ts';
import type { JobContext, JobResult } from '../runs/tasks.ts';
import { evaluate } from './service.ts';

export interface BacktestParameters extends Task {
  readonly modelId: string;
  /** An ISO 8601 instant. */
  readonly testFrom?: string;
  readonly refitEvery?: number;
}

export async function backtestJob(context: JobContext): Promise<JobResult> {
  const { modelId, testFrom, refitEvery, ...task } = fromJson<BacktestParameters>(context.run.parameters);
  const model = await loadModel(context.db, modelId);
  const history = await loadHistory(context, model);
  const plan = {
    testFrom: ifGiven(testFrom, (time) => indexFrom(history.target, Date.parse(time))),
    refitEvery,
  };
  const evaluation = evaluate(context.run, configured(model), history, task, plan);
  return { save: (tx) => tx.evaluation.create({ data: { ...evaluation, modelId } }) };
}
