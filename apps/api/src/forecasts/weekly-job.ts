import {
  AlisioError,
  AUTO_CANDIDATES,
  type ConfiguredModel,
  countKnown,
  endOf,
  fitModel,
  forecastModel,
  formatDate,
  type History,
  holdOutStart,
  indexFrom,
  isNotEnoughData,
  type Task,
} from '@alisio/core';
import { fromJson, type RunRow } from '@alisio/db';
import { evaluate, type EvaluationData } from '../evaluations/service.ts';
import { loadHistory } from '../models/history.ts';
import {
  choiceOf,
  configured,
  findOrCreateModel,
  generationSeriesId,
  saveVersion,
} from '../models/service.ts';
import type { JobContext, JobResult } from '../runs/tasks.ts';
import { scoreForecasts } from './scoring.ts';
import { isStale, saveForecast } from './service.ts';
import type { WeeklyParameters } from './weekly-parameters.ts';

const LEAST_WEEKS = 8;
const BACKTEST_WEEKS = 52;
const REFIT_EVERY = 26;

interface Comparison {
  readonly evaluated: { model: ConfiguredModel; evaluation: EvaluationData }[];
  readonly notes: string[];
}

/** Backtests the run's model and its rivals on the same origins: the last year, or the last fifth if shorter. */
function compare(run: RunRow, chosen: ConfiguredModel, history: History, task: Task): Comparison {
  const plan = {
    testFrom: Math.max(holdOutStart(history), history.target.values.length - BACKTEST_WEEKS),
    refitEvery: REFIT_EVERY,
  };
  const comparison: Comparison = { evaluated: [], notes: [] };
  for (const model of [chosen, ...AUTO_CANDIDATES.filter((rival) => rival.model !== chosen.model)]) {
    try {
      comparison.evaluated.push({ model, evaluation: evaluate(run, model, history, task, plan) });
    } catch (error) {
      if (!isNotEnoughData(error)) throw error;
      comparison.notes.push(`No backtest of ${model.model.name}: ${error.message}`);
    }
  }
  return comparison;
}

function describeDelay({ target }: History, stale: boolean, lead: number): string[] {
  const ended = `The last full week ended on ${formatDate(endOf(target) - 1, target.timeZone)}`;
  if (stale) return [`${ended}, so the forecast starts there.`];
  return lead > 1 ? [`${ended}, so the first week published is ${lead + 1} steps ahead.`] : [];
}

/** One farm's week: aggregate, retrain, backtest, publish, and score its earlier forecasts. */
export async function weeklyJob(context: JobContext): Promise<JobResult> {
  const { run, farm } = context;
  const { type, options, ...published } = fromJson<WeeklyParameters>(run.parameters);
  const data = { seriesId: generationSeriesId(farm), resolution: 'week', neighbourIds: [] };
  const history = await loadHistory(context, data);
  const { target } = history;
  const weeks = countKnown(target.values);
  if (weeks < LEAST_WEEKS) {
    throw new AlisioError(
      'NOT_ENOUGH_DATA',
      `A weekly forecast needs ${LEAST_WEEKS} full weeks of generation, and there are ${weeks} by ${formatDate(run.asOf.getTime(), target.timeZone)}.`,
    );
  }

  // The week in progress, and any that is late, lie between the origin and the first week to publish.
  const stale = isStale(history, run.asOf);
  const lead = stale ? 0 : indexFrom(target, run.asOf.getTime()) - target.values.length;
  const task = { ...published, horizon: lead + published.horizon };
  const model = configured({ type, options });
  const fitted = fitModel(model, history, task);
  const steps = forecastModel(model.model, fitted, history, task).slice(lead);
  const notes = [...describeDelay(history, stale, lead), ...fitted.notes];
  const comparison = compare(run, model, history, task);

  return {
    notes: [...notes, ...comparison.notes],
    async save(tx): Promise<void> {
      const { id: modelId } = await findOrCreateModel(tx, data, choiceOf(model));
      const version = await saveVersion(tx, run, modelId, { fitted, history, seed: task.seed });
      await saveForecast(tx, context, version.id, { history, task, steps, notes, published: true });
      for (const { model: rival, evaluation } of comparison.evaluated) {
        await tx.evaluation.create({
          data: { ...evaluation, modelId: (await findOrCreateModel(tx, data, choiceOf(rival))).id },
        });
      }
      await scoreForecasts(tx, farm.id);
    },
  };
}
