import {
  AlisioError,
  AUTO_CANDIDATES,
  type Backtest,
  backtestFits,
  type BacktestPlan,
  type ConfiguredModel,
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
import { choiceOf, findOrCreateModel, keyOfModel } from '../models/service.ts';
import { type EvaluationData, evaluationOf, type RunStamp, withRows } from './service.ts';

interface Tested {
  readonly fits: Fits;
  readonly result: Backtest;
}

export interface Evaluations {
  readonly notes: readonly string[];
  save(tx: Queries, data: DataChoice): Promise<void>;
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
  of(model: ConfiguredModel): Backtest | null {
    const tested = this.test(model);
    return tested instanceof AlisioError ? null : tested.result;
  }

  /** Of the models that took part, the champion first, with their forecasts, and of each candidate of `auto` beside them. */
  evaluate(run: RunStamp, models: readonly ConfiguredModel[]): Evaluations {
    const entrants = [...new Map(models.map((model) => [keyOfModel(model), model])).values()];
    const rivals = AUTO_CANDIDATES.filter((rival) => entrants.every(({ model }) => model !== rival.model));
    const notes: string[] = [];
    const evaluated = new Map<ConfiguredModel, EvaluationData>();
    for (const model of [...entrants, ...rivals]) {
      const tested = this.test(model);
      if (tested instanceof AlisioError) {
        notes.push(`No backtest of ${model.model.name}: ${tested.message}`);
        continue;
      }
      const evaluation = {
        ...evaluationOf(run, tested.result, this.outlook.history, this.task, this.plan),
        delay: this.outlook.delay,
        withoutWeekInProgress:
          model === entrants[0] ? ifGiven(this.withoutWeekInProgress(tested), asJson) : undefined,
      };
      evaluated.set(model, entrants.includes(model) ? withRows(evaluation, tested.result) : evaluation);
    }
    return {
      notes,
      async save(tx, data): Promise<void> {
        for (const [model, evaluation] of evaluated) {
          const { id: modelId } = await findOrCreateModel(tx, data, choiceOf(model));
          await tx.evaluation.create({ data: { ...evaluation, modelId } });
        }
      },
    };
  }

  private withoutWeekInProgress({ fits }: Tested): Scores | null {
    const { history } = this.outlook;
    if (!history.delay?.share) return null;
    const delay = { ...history.delay, openings: missingValues(0) };
    return backtestFits(fits, { ...history, delay }, this.task, this.plan).overall;
  }

  private test(model: ConfiguredModel): Tested | AlisioError {
    const key = keyOfModel(model);
    const { history } = this.outlook;
    const tested =
      this.done.get(key) ??
      unlessTooShort(() => {
        const fits = fitsOver(model, history, this.task, this.plan);
        return { fits, result: backtestFits(fits, history, this.task, this.plan) };
      });
    this.done.set(key, tested);
    return tested;
  }
}
