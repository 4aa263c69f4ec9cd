import {
  AlisioError,
  type BacktestRow,
  countKnown,
  formatDate,
  prepare,
  startOfOperation,
} from '@alisio/core';
import { type Contest, holdContest, type Reign } from '../champions/contest.ts';
import type { RunStamp } from '../evaluations/service.ts';
import { type Evaluations, WeeklyBacktests } from '../evaluations/weekly.ts';
import type { Measurements } from '../models/history.ts';
import { choiceOf, configured } from '../models/service.ts';
import { comingWeeks } from './outlook.ts';
import { type Issue, issueOf } from './service.ts';
import type { WeeklyParameters } from './weekly-parameters.ts';

const LEAST_WEEKS = 8;

export interface WeeklyOrder {
  readonly run: RunStamp;
  readonly parameters: WeeklyParameters;
  readonly measurements: Measurements;
  readonly reign: Reign;
}

export interface WeeklyFits {
  readonly contest: Contest;
  /** The winner's forecast, before any weather forecast is added. */
  readonly issue: Issue;
  /** Of the winner's backtest. */
  readonly rows: readonly BacktestRow[];
  readonly evaluations: Evaluations;
}

/** All that is computed for one farm's week. It takes and gives plain data, so it can run in a thread. */
export async function fitWeek({ run, parameters, measurements, reign }: WeeklyOrder): Promise<WeeklyFits> {
  const { type, options, ...task } = parameters;
  const outlook = comingWeeks(measurements);
  const { target } = outlook.history;
  const weeks = countKnown(target.values.subarray(startOfOperation(target)));
  if (weeks < LEAST_WEEKS) {
    throw new AlisioError(
      'NOT_ENOUGH_DATA',
      `A weekly forecast needs ${LEAST_WEEKS} full weeks of generation, and there are ${weeks} by ${formatDate(measurements.asOf.getTime(), target.timeZone)}.`,
    );
  }

  const backtests = new WeeklyBacktests(outlook, task);
  const challenger = choiceOf(configured({ type, options }));
  for (const model of [challenger, reign.pinned, reign.champion?.model])
    if (model) await prepare(configured(model));
  const contest = holdContest(reign, challenger, { outlook, task, backtests });
  const issue = issueOf(contest.winner.trained, outlook, task);
  const entrants = [contest.winner, ...contest.trained, reign.champion].flatMap(
    (entrant) => entrant?.model ?? [],
  );
  const rows = backtests.of(contest.winner.model)?.rows ?? [];
  return { contest, issue, rows, evaluations: backtests.evaluate(run, entrants) };
}
