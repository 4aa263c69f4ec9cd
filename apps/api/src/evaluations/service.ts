import {
  type Backtest,
  type BacktestPlan,
  errorPatternOf,
  type FarmHistory,
  modelNamed,
  scoreInSample,
  type Task,
} from '@alisio/core';
import { asJson, packRows, Prisma, type Queries, type RunRow } from '@alisio/db';
import { v7 as newId } from 'uuid';
import { ifGiven } from '../checks.ts';

export type EvaluationData = Omit<Prisma.EvaluationCreateManyInput, 'modelId'> & {
  readonly rows?: Omit<Prisma.EvaluationRowsCreateManyInput, 'evaluationId'>;
};

/** A backtest with more forecasts than this keeps only its scores. */
const MAX_STORED_ROWS = 100_000;

/** What an evaluation keeps of its run. */
export type RunStamp = Pick<RunRow, 'id' | 'dataCutoff'>;

/** The scores to store for a backtest. An empty plan is the 80/20 hold-out. */
export function evaluationOf(
  run: RunStamp,
  result: Backtest,
  history: FarmHistory,
  task: Task,
  plan: BacktestPlan,
): EvaluationData {
  const { firstOrigin, lastOrigin, origins, skipped, fits, overall, byStep, curtailment } = result;
  return {
    runId: run.id,
    method: plan.testFrom === undefined && plan.refitEvery === undefined ? 'HOLD_OUT' : 'ROLLING_ORIGIN',
    summary: fits[fits.length - 1].summary,
    horizon: task.horizon,
    levels: [...task.quantiles],
    refitEvery: plan.refitEvery,
    originEvery: plan.stride,
    statedLead: fits.some(({ training }) => training.statedLead),
    firstOrigin: new Date(firstOrigin),
    lastOrigin: new Date(lastOrigin),
    origins,
    skipped,
    dataCutoff: run.dataCutoff,
    overall: asJson(overall),
    byStep: asJson(byStep),
    byMonth: asJson(result.byMonth),
    persistence: ifGiven(result.persistence, asJson),
    inSample: asJson(scoreInSample(modelNamed(fits[0].model), fits[0], history)),
    curtailment: ifGiven(curtailment, asJson),
    errorPattern: history.isDirection ? undefined : ifGiven(errorPatternOf(result.rows), asJson),
  };
}

export function withRows(evaluation: EvaluationData, { rows }: Backtest): EvaluationData {
  return rows.length > MAX_STORED_ROWS ? evaluation : { ...evaluation, rows: packRows(rows) };
}

/** In SQL, since Prisma goes through the scores one number at a time, which takes longer than storing them. */
export async function saveEvaluation(
  tx: Queries,
  modelId: string,
  { rows, ...scores }: EvaluationData,
): Promise<void> {
  const evaluation = { ...scores, modelId, id: newId() };
  const given = Object.entries<unknown>(evaluation).filter(([, value]) => value !== undefined);
  const columns = Prisma.raw(given.map(([column]) => `"${column}"`).join());
  await tx.$executeRaw`
    INSERT INTO "Evaluation" (${columns})
    SELECT ${columns} FROM jsonb_populate_record(NULL::"Evaluation", ${JSON.stringify(evaluation)}::jsonb)`;
  if (rows) await tx.evaluationRows.createMany({ data: { ...rows, evaluationId: evaluation.id } });
}
