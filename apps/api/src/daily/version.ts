import {
  AlisioError,
  backtest,
  dailyPlan,
  DAY,
  fitModel,
  hasChangedSince,
  leadErrorsOf,
  splitAt,
  type Task,
  type Trained,
  unlessTooShort,
} from '@alisio/core';
import { asJson, fromJson, type ModelRow, packLeadErrors, packRows, type Queries } from '@alisio/db';
import { ifGiven } from '../checks.ts';
import { evaluationOf, saveEvaluation } from '../evaluations/service.ts';
import { comingHours, type Outlook } from '../forecasts/outlook.ts';
import { loadFor, loadMeasurements, loadSetup, type Setup, withLatestWeather } from '../models/history.ts';
import { readyToFit, saveVersion } from '../models/service.ts';
import type { JobContext } from '../runs/tasks.ts';

/** The fit that makes a day's forecast, with what it is to read. */
export interface DailyFit {
  readonly trained: Trained;
  readonly setup: Setup;
  readonly outlook: Outlook;
  readonly notes: readonly string[];
  /** Stores it if it is new, and returns the id of its version. */
  save(tx: Queries): Promise<string>;
}

/** Under a week, so that the seventh day's run trains anew whatever its minute. */
const KEPT_FOR = 6.5 * DAY;

/** Whether a feed's past has been added to or withdrawn since a moment, as by importing its history. */
async function hasNewPast(
  { db, run }: JobContext,
  feedId: string,
  since: Date,
  until: Date,
): Promise<boolean> {
  const lately = { gt: since, lte: run.dataCutoff };
  const changed = await db.feedIssue.findFirst({
    where: {
      feedId,
      start: { lt: new Date(until.getTime() - 2 * DAY) },
      OR: [{ recordedAt: lately }, { import: { withdrawnAt: lately } }],
    },
    select: { id: true },
  });
  return changed !== null;
}

/** The version of a daily run of the week before, unless what it learnt from has changed. */
export async function recentFit(context: JobContext, model: ModelRow, task: Task): Promise<DailyFit | null> {
  const { db, run, farm } = context;
  const setup = await loadSetup(db, farm, model, run);
  const version = await db.modelVersion.findFirst({
    where: {
      modelId: model.id,
      run: {
        kind: 'DAILY',
        asOf: { lte: run.asOf, gt: new Date(run.asOf.getTime() - KEPT_FOR) },
        AND: [
          { parameters: { path: ['horizon'], gte: task.horizon } },
          { parameters: { path: ['quantiles'], equals: asJson(task.quantiles) } },
        ],
      },
    },
    orderBy: [{ run: { asOf: 'desc' } }, { number: 'desc' }],
  });
  if (!version) return null;
  const { weather } = fromJson<Setup>(version.setup);
  if (weather?.feedId !== setup.weather?.feedId) return null;
  if (weather && (await hasNewPast(context, weather.feedId, version.dataCutoff, version.trainedUntil)))
    return null;
  const kept = { ...setup, weather };
  const outlook = comingHours(await loadMeasurements(db, model, kept, withLatestWeather(run, run.asOf)));
  const trained = fromJson<Trained>(version.fitted);
  if (hasChangedSince(trained.training, outlook.history)) return null;
  return { trained, setup: kept, outlook, notes: [], save: () => Promise.resolve(version.id) };
}

/** Trains a version, and backtests its model on the last weeks from the same time of day. */
export async function newFit(
  { db, run, farm, onProgress }: JobContext,
  model: ModelRow,
  task: Task,
): Promise<DailyFit> {
  const { setup, measurements } = await loadFor(db, farm, model, run);
  const outlook = comingHours(measurements);
  const { history, origin } = outlook;
  const [training, testing] = splitAt(onProgress, 0.4);
  const trained = fitModel(await readyToFit(model, training), history, task, origin);
  const plan = dailyPlan(history, origin);
  const tested = await readyToFit(model, testing);
  const result = unlessTooShort(() => backtest(tested, history, task, plan));
  const evaluation =
    result instanceof AlisioError
      ? null
      : {
          ...evaluationOf(run, result, history, task, plan),
          rows: {
            ...packRows(result.rows),
            leadErrors: ifGiven(leadErrorsOf(result.rows, task.quantiles), packLeadErrors),
          },
        };
  return {
    trained,
    setup,
    outlook,
    notes: result instanceof AlisioError ? [`No backtest: ${result.message}`] : [],
    async save(tx): Promise<string> {
      if (evaluation) await saveEvaluation(tx, model.id, evaluation);
      return (await saveVersion(tx, run, model.id, trained, { setup, seed: task.seed })).id;
    },
  };
}
