import {
  checkResampling,
  DAY,
  describeUse,
  formatTime,
  notesAt,
  taskOf,
  timeAt,
  weatherFitOf,
} from '@alisio/core';
import { fromJson, gridOf, type ModelRow } from '@alisio/db';
import type { Outlook } from '../forecasts/outlook.ts';
import { scoreForecasts, scoreSince } from '../forecasts/scoring.ts';
import { issueOf, saveForecast } from '../forecasts/service.ts';
import { weatherUseOf } from '../forecasts/weather.ts';
import { loadSeriesRows } from '../models/history.ts';
import { configured, findOrCreateModel, generationSeriesId } from '../models/service.ts';
import type { JobContext, JobResult } from '../runs/tasks.ts';
import type { DailyParameters } from './parameters.ts';
import { newFit, recentFit } from './version.ts';

/** A scheduled run scores the forecasts of so long before. The weekly run sees to older corrections. */
const SCORED_FOR = 30 * DAY;

async function dailyModel({ db, farm }: JobContext, parameters: DailyParameters): Promise<ModelRow> {
  const [series] = await loadSeriesRows(db, [generationSeriesId(farm)]);
  checkResampling(gridOf(series).resolution, 'hour');
  const weather = farm.weatherFeedId !== null && configured(parameters).model.usesOutsideVariables;
  return db.$transaction((tx) =>
    findOrCreateModel(tx, { seriesId: series.id, resolution: 'hour', neighbourIds: [], weather }, parameters),
  );
}

function describeLateness({ history: { target }, origin, measuredUntil }: Outlook): string[] {
  return timeAt(target, origin) - measuredUntil > DAY
    ? [`The measurements stop at ${formatTime(measuredUntil, target)}.`]
    : [];
}

/** One farm's day: the next hours from the latest weather forecast, with a version that is trained once a week. */
export async function dailyJob(context: JobContext): Promise<JobResult> {
  const { run, farm } = context;
  const parameters = fromJson<DailyParameters>(run.parameters);
  const task = taskOf(parameters);
  const model = await dailyModel(context, parameters);
  const fit =
    (parameters.retrain ? null : await recentFit(context, model, task)) ??
    (await newFit(context, model, task));
  const { trained, setup, outlook } = fit;
  const { history, origin } = outlook;
  const issue = issueOf(trained, outlook, task);
  const notes = [
    ...new Set([
      ...(weatherFitOf(trained) ? [] : ['It uses no weather forecast, and rests on measurements alone.']),
      ...describeUse(trained, history, task.horizon, origin),
      ...describeLateness(outlook),
      ...notesAt(trained, history, history.target.values.length),
    ]),
  ];
  const weather = weatherUseOf(trained, outlook, task.horizon, setup);
  return {
    notes: [...notes, ...fit.notes],
    async save(tx): Promise<void> {
      const modelVersionId = await fit.save(tx);
      await saveForecast(tx, context, issue, {
        modelVersionId,
        setup,
        notes,
        published: false,
        daily: true,
        weather,
      });
      if (run.scheduledFor) await scoreSince(tx, model, history, new Date(run.asOf.getTime() - SCORED_FOR));
      else await scoreForecasts(tx, farm);
    },
  };
}
