import { AlisioError, countKnown, formatDate, notesAt, prepare, startOfOperation } from '@alisio/core';
import { fromJson } from '@alisio/db';
import { watchDrift } from '../alerts/drift.ts';
import { holdContest } from '../champions/contest.ts';
import { loadReign, saveContest } from '../champions/service.ts';
import { WeeklyBacktests } from '../evaluations/weekly.ts';
import { loadFor } from '../models/history.ts';
import { configured, weeklyDataOf } from '../models/service.ts';
import type { JobContext, JobResult } from '../runs/tasks.ts';
import { comingWeeks, type Outlook } from './outlook.ts';
import { scoreForecasts } from './scoring.ts';
import { issueOf, saveForecast } from './service.ts';
import { withWeeklyWeather } from './weather.ts';
import type { WeeklyParameters } from './weekly-parameters.ts';

const LEAST_WEEKS = 8;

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
  const { type, options, ...task } = fromJson<WeeklyParameters>(run.parameters);
  const data = weeklyDataOf(farm);
  const { setup, measurements } = await loadFor(db, farm, data, run);
  const outlook = comingWeeks(measurements);
  const { history, origin } = outlook;
  const weeks = countKnown(history.target.values.subarray(startOfOperation(history.target)));
  if (weeks < LEAST_WEEKS) {
    throw new AlisioError(
      'NOT_ENOUGH_DATA',
      `A weekly forecast needs ${LEAST_WEEKS} full weeks of generation, and there are ${weeks} by ${formatDate(run.asOf.getTime(), history.target.timeZone)}.`,
    );
  }

  const backtests = new WeeklyBacktests(outlook, task);
  const reign = await loadReign(db, farm, run.asOf);
  const challenger = configured({ type, options });
  for (const model of [challenger, reign.pinned, reign.champion?.model]) if (model) await prepare(model);
  const contest = holdContest(reign, challenger, { outlook, task, backtests });
  const plain = issueOf(contest.winner.trained, outlook, task);
  const { steps, trial, ...weather } = await withWeeklyWeather(db, farm.weatherFeedId, run, outlook, {
    steps: plain.steps,
    levels: task.quantiles,
    rows: backtests.of(contest.winner.model)?.rows ?? [],
  });
  const notes = [
    ...describeDelay(outlook),
    ...(contest.notes ?? []),
    ...notesAt(contest.winner.trained, history, origin),
    ...weather.notes,
  ];
  const evaluations = backtests.evaluate(
    run,
    [contest.winner, ...contest.trained, reign.champion].flatMap((entrant) => entrant?.model ?? []),
  );

  return {
    notes: [...notes, ...evaluations.notes],
    async save(tx): Promise<void> {
      const modelVersionId = await saveContest(tx, context, reign, contest, { setup, seed: task.seed });
      await saveForecast(
        tx,
        context,
        { ...plain, steps },
        { modelVersionId, setup, notes, published: true, weeklyWeather: trial },
      );
      await evaluations.save(tx, data);
      await scoreForecasts(tx, farm);
      await watchDrift(tx, farm, run.asOf, outlook.measuredUntil);
    },
  };
}
