import { indexAt, timeAt } from '../calendar/grid.ts';
import { DAY, HOUR } from '../calendar/zone.ts';
import { quote } from '../errors.ts';
import type { Backtest } from '../evaluation/backtest.ts';
import type { FarmHistory, History } from '../history/history.ts';
import type { DayAheadFit, WeatherFit } from '../models/day-ahead/fitted.ts';
import { extrasOf } from '../models/day-ahead/recipe.ts';
import type { Fitted } from '../models/model.ts';
import type { GamFit } from '../models/quantile-gam/index.ts';
import type { Trained } from '../models/run.ts';
import { describeMissing, describeSteps, type ShortTermFit } from '../models/short-term/fitted.ts';
import { viewOf } from '../models/training.ts';
import { countKnown } from '../series/series.ts';
import { variablesAt } from '../weather/reading.ts';
import { describeLacking, describeWeatherUse, type WeatherUse, weatherUseOf } from '../weather/use.ts';
import { isTree, membersOf } from './fit.ts';

// What a fit has to do without in one forecast.

const isShortTerm = (fitted: Fitted): fitted is ShortTermFit => 'signals' in fitted;
const isDayAhead = (fitted: Fitted): fitted is DayAheadFit => 'recipe' in fitted;
export const isGam = (fitted: Fitted): fitted is GamFit => fitted.model === 'quantile-gam';

/** The part of a fit that forecasts from the weather, if one does. */
export function weatherFitOf(trained: Trained): WeatherFit | null {
  const [{ fitted }] = membersOf(trained);
  return isDayAhead(fitted) || (isGam(fitted) && fitted.mode !== 'M1') ? fitted : null;
}

const knownAt = (farm: FarmHistory, origin: number, horizon: number): History =>
  viewOf(farm, 0, origin, horizon, null).history;

export function weatherUseAt(
  trained: Trained,
  farm: FarmHistory,
  horizon: number,
  origin: number,
): WeatherUse | null {
  const fitted = weatherFitOf(trained);
  return fitted && weatherUseOf(knownAt(farm, origin, horizon), fitted.wind, origin, horizon);
}

function describeWeather(fitted: WeatherFit, history: History, horizon: number, origin: number): string[] {
  const use = weatherUseOf(history, fitted.wind, origin, horizon);
  const notes = describeWeatherUse(use, history, horizon);
  if (!isDayAhead(fitted)) return notes;
  const { longestLead, wind, recipe } = fitted;
  const lead = timeAt(history.target, origin + horizon - use.missingSteps) - (use.issuedAt ?? Infinity);
  if (lead > longestLead + DAY)
    notes.push(
      `It learnt from weather forecasts of up to ${Math.round(longestLead / HOUR)} hours ahead. Further ones err by more than its quantiles say.`,
    );
  return [...notes, ...describeLacking(history, wind, extrasOf(recipe), origin, horizon)];
}

function describeMeansUsed(history: History, horizon: number, origin: number): string[] {
  return variablesAt(history).flatMap(({ name, values }) => {
    const missing = horizon - countKnown(values.subarray(origin, origin + horizon));
    return missing > 0
      ? `${quote(name)} is missing for ${missing} of the ${horizon} steps. Its mean stands in.`
      : [];
  });
}

export function describeUse(
  trained: Trained,
  farm: FarmHistory,
  horizon: number,
  origin: number = farm.target.values.length,
): string[] {
  const members = membersOf(trained).map(({ fitted }) => fitted);
  const [first] = members;
  if (isShortTerm(first)) return [...describeSteps(first.reach, horizon), ...describeMissing(first, farm)];
  const fitted = weatherFitOf(trained);
  if (fitted) return describeWeather(fitted, knownAt(farm, origin, horizon), horizon, origin);
  return members.some(isTree) ? describeMeansUsed(knownAt(farm, origin, horizon), horizon, origin) : [];
}

/** The same for a backtest of a model that forecasts from the weather, by its first origin. */
export function describeFirstUse(
  { fits: [first], firstOrigin, byStep }: Backtest,
  farm: FarmHistory,
): string[] {
  if (!weatherFitOf(first)) return [];
  return describeUse(first, farm, byStep.length, indexAt(farm.target, firstOrigin)).map(
    (note) => `At the first origin: ${note}`,
  );
}
