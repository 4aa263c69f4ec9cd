import {
  backtest,
  type BacktestPlan,
  type ConfiguredModel,
  type History,
  indexAt,
  scoreInSample,
  type Task,
} from '@alisio/core';
import { asJson, type Prisma, type RunRow } from '@alisio/db';

export type EvaluationData = Omit<Prisma.EvaluationCreateManyInput, 'modelId'>;

/** Backtests a model, and returns the row to store. An empty plan is the 80/20 hold-out. */
export function evaluate(
  run: RunRow,
  model: ConfiguredModel,
  history: History,
  task: Task,
  plan: BacktestPlan,
): EvaluationData {
  const { firstOrigin, lastOrigin, origins, skipped, fits, overall, byStep } = backtest(
    model,
    history,
    task,
    plan,
  );
  return {
    runId: run.id,
    method: plan.testFrom === undefined && plan.refitEvery === undefined ? 'HOLD_OUT' : 'ROLLING_ORIGIN',
    summary: fits[fits.length - 1].summary,
    horizon: task.horizon,
    levels: [...task.quantiles],
    refitEvery: plan.refitEvery,
    firstOrigin: new Date(firstOrigin),
    lastOrigin: new Date(lastOrigin),
    origins,
    skipped,
    dataCutoff: run.dataCutoff,
    overall: asJson(overall),
    byStep: asJson(byStep),
    inSample: asJson(scoreInSample(model.model, fits[0], history, indexAt(history.target, firstOrigin))),
  };
}
