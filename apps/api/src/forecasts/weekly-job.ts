import { formatDate, notesAt } from '@alisio/core';
import { fromJson } from '@alisio/db';
import { watchDrift } from '../alerts/drift.ts';
import { loadReign, saveContest } from '../champions/service.ts';
import { FIT_THREAD } from '../entries.ts';
import { saveEvaluations } from '../evaluations/weekly.ts';
import { loadFor } from '../models/history.ts';
import { weeklyDataOf } from '../models/service.ts';
import type { JobContext, JobResult } from '../runs/tasks.ts';
import { callerOf } from '../threads.ts';
import type { Outlook } from './outlook.ts';
import { scoreForecasts } from './scoring.ts';
import { saveForecast } from './service.ts';
import { withWeeklyWeather } from './weather.ts';
import type { fitWeek } from './weekly-fits.ts';
import type { WeeklyParameters } from './weekly-parameters.ts';

// Prisma's query compiler grows a WebAssembly memory. From then on V8 checks every typed array of that thread
// for a detached buffer, which slows the fits.
const inThread = callerOf<{ fitWeek: typeof fitWeek }>(FIT_THREAD);

function describeDelay({ history: { target, delay }, measuredUntil, stale }: Outlook): string[] {
  const lastDay = formatDate(measuredUntil - 1, target.timeZone);
  if (stale) return [`The last full week ended on ${lastDay}, so the forecast starts there.`];
  return delay && delay.intervals > 1
    ? [`The measurements stop on ${lastDay}, before the week in progress.`]
    : [];
}

/** One farm's week: retrain, backtest, settle the champion, publish, and check the earlier forecasts. */
export async function weeklyJob(context: JobContext): Promise<JobResult> {
  const { db, run, farm } = context;
  const parameters = fromJson<WeeklyParameters>(run.parameters);
  const data = weeklyDataOf(farm);
  const { setup, measurements } = await loadFor(db, farm, data, run);
  const reign = await loadReign(db, farm, run.asOf);
  const {
    contest,
    issue: plain,
    rows,
    evaluations,
  } = await inThread('fitWeek', { run, parameters, measurements, reign });
  const { outlook } = plain;
  const { history, origin } = outlook;
  const { steps, trial, ...weather } = await withWeeklyWeather(db, farm.weatherFeedId, run, outlook, {
    steps: plain.steps,
    levels: parameters.quantiles,
    rows,
  });
  const notes = [
    ...describeDelay(outlook),
    ...(contest.notes ?? []),
    ...notesAt(contest.winner.trained, history, origin),
    ...weather.notes,
  ];

  return {
    notes: [...notes, ...evaluations.notes],
    async save(tx): Promise<void> {
      const modelVersionId = await saveContest(tx, context, reign, contest, { setup, seed: parameters.seed });
      await saveForecast(
        tx,
        context,
        { ...plain, steps },
        { modelVersionId, setup, notes, published: true, weeklyWeather: trial },
      );
      await saveEvaluations(tx, data, evaluations);
      await scoreForecasts(tx, farm);
      await watchDrift(tx, farm, run.asOf, outlook.measuredUntil);
    },
  };
}
