import { timeAt } from '../calendar/grid.ts';
import { formatTime } from '../calendar/iso.ts';
import { AlisioError } from '../errors.ts';
import { clamp } from '../numeric/statistics.ts';
import { findGaps, type Series } from '../series/series.ts';
import { type History, historyBefore } from './history.ts';
import type { Distribution, Fitted, Model } from './model.ts';
import type { Task } from './task.ts';

// Live runs and backtests reach every model through this file, so both get the same cut and the same bounds.

/** A model with options that have passed its schema. */
export interface ConfiguredModel {
  readonly model: Model;
  readonly options: unknown;
}

export interface ForecastStep extends Distribution {
  /** 1 for the interval that starts at the origin. */
  readonly step: number;
  readonly time: number;
}

export function configure(model: Model, options: unknown = {}): ConfiguredModel {
  const parsed = model.options.safeParse(options);
  if (parsed.success) return { model, options: parsed.data };
  const causes = parsed.error.issues.map(({ path, message }) =>
    path.length ? `${path.join('.')}: ${message}` : message,
  );
  throw new AlisioError('BAD_INPUT', `Bad options for ${model.name}. ${causes.join('; ')}.`);
}

function describeGaps(target: Series): string[] {
  const gaps = findGaps(target.values);
  if (gaps.length === 0) return [];
  const missing = gaps.reduce((total, gap) => total + gap.length, 0);
  const longest = gaps.reduce((best, gap) => (gap.length > best.length ? gap : best));
  const from = formatTime(timeAt(target, longest.from), target);
  return [
    `The history lacks ${missing} of ${target.values.length} values. Its longest gap is ${longest.length}, from ${from}.`,
  ];
}

function describeOutOfBounds({ target: { values }, capacity }: History): string[] {
  const notes: string[] = [];
  const above = values.filter((value) => value > 1.1 * (capacity ?? Infinity)).length;
  if (above > 0)
    notes.push(
      `${above} values are more than 10% above the capacity of ${capacity ?? 0}. Check the unit and the capacity.`,
    );
  // An idle farm draws a little power, so a few values under zero are normal.
  const below = values.filter((value) => value < 0).length;
  if (below > values.length / 4)
    notes.push(`${below} of ${values.length} values are below zero, and no forecast can be.`);
  return notes;
}

export function describeIgnored(model: Model, { neighbours, weather }: History): string[] {
  const ignored = !model.usesOutsideVariables && neighbours.length + weather.length > 0;
  return ignored ? [`${model.name} takes no outside variables, so they were not used.`] : [];
}

/** Fits on what was known at the origin, by default the end of the history. */
export function fitModel(
  { model, options }: ConfiguredModel,
  history: History,
  task: Task,
  origin: number = history.target.values.length,
): Fitted {
  const known = historyBefore(history, origin, 0);
  const fitted = model.fit(known, options, task);
  const notes = [
    ...describeGaps(known.target),
    ...describeOutOfBounds(known),
    ...describeIgnored(model, known),
    ...fitted.notes,
  ];
  return { ...fitted, notes };
}

export function withinBounds(value: number, { capacity }: History): number {
  return clamp(value, 0, capacity ?? Infinity);
}

/** Forecasts from what was known at the origin: ordered quantiles, within zero and the capacity. */
export function forecastModel(
  model: Model,
  fitted: Fitted,
  history: History,
  task: Task,
  origin: number = history.target.values.length,
): ForecastStep[] {
  return model
    .forecast(fitted, historyBefore(history, origin, task.horizon), task)
    .map((distribution, ahead) => {
      const mean = withinBounds(distribution.mean, history);
      const quantiles = distribution.quantiles
        .map((value) => withinBounds(value, history))
        .sort((a, b) => a - b);
      if (!Number.isFinite(mean) || !quantiles.every(Number.isFinite)) {
        throw new AlisioError(
          'NOT_ENOUGH_DATA',
          `${fitted.summary} has no finite forecast at step ${ahead + 1}. Shorten the horizon or give the capacity.`,
        );
      }
      return { step: ahead + 1, time: timeAt(history.target, origin + ahead), mean, quantiles };
    });
}
