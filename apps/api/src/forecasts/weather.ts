import {
  type BacktestRow,
  DAY,
  type ForecastStep,
  statedLeadOf,
  type Trained,
  type WeatherRecord,
  type WeatherUse,
  weatherUseAt,
  type WeeklyTrial,
  WeeklyWeather,
} from '@alisio/core';
import { type Queries, readFeed } from '@alisio/db';
import type { Moment, Setup } from '../models/history.ts';
import type { Outlook } from './outlook.ts';

export interface StoredWeatherUse extends WeatherUse {
  readonly feedId: string;
  readonly statedLead: boolean;
}

export interface StoredWeeklyTrial extends WeeklyTrial {
  readonly feedId: string;
  readonly statedLead: boolean;
}

/** Undefined for a fit that reads no weather forecast. */
export function weatherUseOf(
  trained: Trained,
  { history, origin }: Outlook,
  horizon: number,
  { weather }: Setup,
): StoredWeatherUse | undefined {
  const use = weatherUseAt(trained, history, horizon, origin);
  if (!use || !weather) return undefined;
  return { ...use, feedId: weather.feedId, statedLead: trained.training.statedLead ?? use.statedSteps > 0 };
}

/** A year of backtest, and the year before it for the curve from wind to power. */
const WEEKLY_MEMORY = 760 * DAY;

/** The weather of a farm's weeks, as a run at a moment saw it. */
export async function loadWeeklyWeather(
  db: Queries,
  feedId: string,
  { history }: Outlook,
  start: number,
  { asOf, dataCutoff }: Moment,
): Promise<{ weather: WeeklyWeather; records: WeatherRecord[] }> {
  const records = await readFeed(db, feedId, { asOf, dataCutoff, since: new Date(start - WEEKLY_MEMORY) });
  return { weather: new WeeklyWeather(history, records, start - asOf.getTime()), records };
}

export interface WeeklyOutcome {
  readonly steps: readonly ForecastStep[];
  readonly notes: readonly string[];
  readonly trial?: StoredWeeklyTrial;
}

function describeTrial({
  rule,
  reach,
  origins,
  lossWith,
  lossWithout,
  statedLead,
}: StoredWeeklyTrial): string[] {
  const reached = `The weather forecast reaches ${Math.round(100 * reach)}% of the first week`;
  if (lossWith === null || lossWithout === null)
    return [`${reached}. It was not used: it can be tested on only ${origins} past weeks.`];
  const evidence = `a pinball loss of ${Number(lossWith.toPrecision(4))} against ${Number(lossWithout.toPrecision(4))} on ${origins} past weeks`;
  if (!rule) return [`${reached}. It was not used, since it shows no clear gain: ${evidence}.`];
  const mark = statedLead
    ? ' That rests on weather forecasts without issue times, and holds only if they were known as far ahead as stated.'
    : '';
  return [`${reached}, and was used: ${evidence}.${mark}`];
}

/** The weekly forecast with its first week moved by the weather forecast, where the backtest shows a gain. */
export async function withWeeklyWeather(
  db: Queries,
  feedId: string | null,
  moment: Moment,
  outlook: Outlook,
  forecast: {
    readonly steps: readonly ForecastStep[];
    readonly levels: readonly number[];
    readonly rows: readonly BacktestRow[];
  },
): Promise<WeeklyOutcome> {
  const { steps, levels, rows } = forecast;
  if (feedId === null || outlook.stale) return { steps, notes: [] };
  const { capacity } = outlook.history;
  const { weather, records } = await loadWeeklyWeather(db, feedId, outlook, steps[0].time, moment);
  const trial = {
    ...weather.trial(rows, levels, steps[0], capacity),
    feedId,
    statedLead: statedLeadOf(records) !== null,
  };
  if (trial.reach === 0) return { steps, notes: [] };
  return {
    steps: trial.rule ? weather.apply(steps, trial.rule, capacity) : steps,
    notes: describeTrial(trial),
    trial,
  };
}
