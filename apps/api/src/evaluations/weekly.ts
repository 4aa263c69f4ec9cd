import {
  AlisioError,
  AUTO_CANDIDATES,
  type Backtest,
  backtestFits,
  type BacktestPlan,
  type Fits,
  fitsOver,
  unlessTooShort,
  missingValues,
  recentPlan,
  type Scores,
  type Task,
} from '@alisio/core';
import { asJson, type Queries } from '@alisio/db';
import { ifGiven } from '../checks.ts';
import type { Outlook } from '../forecasts/outlook.ts';
import type { DataChoice } from '../models/history.ts';
import { choiceOf, configured, findOrCreateModel, keyOfModel, type ModelChoice } from '../models/service.ts';
import { type EvaluationData, evaluationOf, type RunStamp, saveEvaluation, withRows } from './service.ts';

interface Tested {
  readonly fits: Fits;
  readonly result: Backtest;
}

export interface Evaluations {
  readonly notes: readonly string[];
  readonly byModel: ReadonlyMap<ModelChoice, EvaluationData>;
}

export async function saveEvaluations(
  tx: Queries,
  data: DataChoice,
  { byModel }: Evaluations,
): Promise<void> {
  for (const [model, evaluation] of byModel)
    await saveEvaluation(tx, (await findOrCreateModel(tx, data, model)).id, evaluation);
}

/**
 * The backtests of one farm's week, each made once and all on the same origins. At each origin as little of
 * the week before is known as in the run itself.
 */
export class WeeklyBacktests {
  private readonly outlook: Outlook;
  private readonly task: Task;
  private readonly plan: BacktestPlan;
  private readonly done = new Map<string, Tested | AlisioError>();

  constructor(outlook: Outlook, task: Task) {
    this.outlook = outlook;
    this.task = task;
    this.plan = recentPlan(outlook.history);
  }

  /** Null where the history is too short for the model. */
  of(model: ModelChoice): Backtest | null {
    const tested = this.test(model);
    return tested instanceof AlisioError ? null : tested.result;
  }

  /** Of the models that took part, the champion first, with their forecasts, and of each candidate of `auto` beside them. */
  evaluate(run: RunStamp, models: readonly ModelChoice[]): Evaluations {
    const entrants = [...new Map(models.map((model) => [keyOfModel(model), model])).values()];
    const rivals = AUTO_CANDIDATES.map(choiceOf).filter((rival) =>
      entrants.every(({ type }) => type !== rival.type),
    );
    const notes: string[] = [];
    const byModel = new Map<ModelChoice, EvaluationData>();
    for (const model of [...entrants, ...rivals]) {
      const tested = this.test(model);
      if (tested instanceof AlisioError) {
        notes.push(`No backtest of ${model.type}: ${tested.message}`);
        continue;
      }
      const evaluation = {
        ...evaluationOf(run, tested.result, this.outlook.history, this.task, this.plan),
        delay: this.outlook.delay,
        withoutWeekInProgress:
          model === entrants[0] ? ifGiven(this.withoutWeekInProgress(tested), asJson) : undefined,
      };
      byModel.set(model, entrants.includes(model) ? withRows(evaluation, tested.result) : evaluation);
    }
    return { notes, byModel };
  }

  private withoutWeekInProgress({ fits }: Tested): Scores | null {
    const { history } = this.outlook;
    if (!history.delay?.share) return null;
    const delay = { ...history.delay, openings: missingValues(0) };
    return backtestFits(fits, { ...history, delay }, this.task, this.plan).overall;
  }

  private test(model: ModelChoice): Tested | AlisioError {
    const key = keyOfModel(model);
    const { history } = this.outlook;
    const tested =
      this.done.get(key) ??
      unlessTooShort(() => {
        const fits = fitsOver(configured(model), history, this.task, this.plan);
        return { fits, result: backtestFits(fits, history, this.task, this.plan) };
      });
    this.done.set(key, tested);
    return tested;
  }
}
