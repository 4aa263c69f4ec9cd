import {
  backtest,
  delayOfDaysKnown,
  describeFirstUse,
  indexFrom,
  type Task,
  usesHindsight,
} from '@alisio/core';
import { fromJson } from '@alisio/db';
import { ifGiven } from '../checks.ts';
import { historyFrom, loadFor } from '../models/history.ts';
import { loadModel, readyToFit } from '../models/service.ts';
import type { JobContext, JobResult } from '../runs/tasks.ts';
import { evaluationOf, saveEvaluation, withRows } from './service.ts';

export interface BacktestParameters extends Task {
  readonly modelId: string;
  /** An ISO 8601 instant. */
  readonly testFrom?: string;
  readonly refitEvery?: number;
  readonly originEvery?: number;
  readonly daysKnown?: number;
}

export async function backtestJob({ db, run, farm, onProgress }: JobContext): Promise<JobResult> {
  const { modelId, testFrom, refitEvery, originEvery, daysKnown, ...task } = fromJson<BacktestParameters>(
    run.parameters,
  );
  const model = await loadModel(db, modelId);
  const { measurements } = await loadFor(db, farm, model, run);
  const delay = ifGiven(daysKnown, (days) =>
    delayOfDaysKnown(days, measurements.series.resolution, model.resolution),
  );
  const configured = await readyToFit(model, onProgress);
  const extras = { ...measurements.extras, hindsight: usesHindsight(configured) };
  const history = historyFrom({ ...measurements, extras }, delay);
  const plan = {
    testFrom: ifGiven(testFrom, (time) => indexFrom(history.target, Date.parse(time))),
    refitEvery,
    stride: originEvery,
  };
  const result = backtest(configured, history, task, plan);
  const evaluation = withRows(evaluationOf(run, result, history, task, plan), result);
  return {
    notes: [...result.fits[result.fits.length - 1].notes, ...describeFirstUse(result, history)],
    save: (tx) => saveEvaluation(tx, modelId, { ...evaluation, delay }),
  };
}
