import { indexAt, timeAt } from '../calendar/grid.ts';
import { formatDate } from '../calendar/iso.ts';
import { AlisioError } from '../errors.ts';
import { type FarmHistory, type History, measuredEnd, stretchOf, withValues } from '../history/history.ts';
import { clamp } from '../numeric/statistics.ts';
import { isKnown, type Series, windowOf } from '../series/series.ts';
import { isStatedLeadNote } from '../weather/use.ts';
import { deliveredForecast } from './delivery.ts';
import { atLevels, blend, type Distribution, mapDistribution, onCompass } from './distribution.ts';
import type { Fitted, Model, Progress } from './model.ts';
import { DEFAULT_TASK, type Task, withLevels } from './task.ts';
import { type Training, trainingSetOf, trainingViewOf, type View, viewFor } from './training.ts';

// Live runs and backtests reach every model through this file, so both get the same cut and the same bounds.

/** A model with options that have passed its schema. */
export interface ConfiguredModel {
  readonly model: Model;
  readonly options: unknown;
  readonly onProgress?: Progress;
}

export interface Trained extends Fitted {
  readonly training: Training;
}

/** What is expected to be delivered in one interval. */
export interface ForecastStep extends Distribution {
  /** 1 for the interval that starts at the origin. */
  readonly step: number;
  readonly time: number;
  /** What the wind allows, where curtailment is recorded. */
  readonly available?: Distribution;
}

export function configure(model: Model, options: unknown = {}): ConfiguredModel {
  const parsed = model.options.safeParse(options);
  if (parsed.success) return { model, options: parsed.data };
  const causes = parsed.error.issues.map(({ path, message }) =>
    path.length ? `${path.join('.')}: ${message}` : message,
  );
  throw new AlisioError('BAD_INPUT', `Bad options for ${model.name}. ${causes.join('; ')}.`);
}

/** Await this before a fit, with options that may come from a user. */
export async function prepare({ model, options }: ConfiguredModel): Promise<void> {
  await model.prepare?.(options);
}

export function usesHindsight({ model, options }: ConfiguredModel): boolean {
  return model.measuredWind?.(options) === 'hindsight';
}

export function needsMeasuredWind({ model, options }: ConfiguredModel): boolean {
  return Boolean(model.measuredWind?.(options));
}

export function checkQuantity(model: Model, isDirection: boolean = false): void {
  if (isDirection && !model.forecastsDirections)
    throw new AlisioError(
      'BAD_INPUT',
      `${model.name} cannot forecast a direction. Use auto, hourly-mlp or wang-mendel.`,
    );
}

export function describeIgnored(model: Model, { neighbours, weather }: History): string[] {
  const ignored = !model.usesOutsideVariables && neighbours.length + weather.length > 0;
  return ignored ? [`${model.name} takes no outside variables, so they were not used.`] : [];
}

/** Fits on what was known at the origin, by default the end of the history. */
export function fitModel(
  { model, options, onProgress }: ConfiguredModel,
  farm: FarmHistory,
  task: Task,
  origin: number = farm.target.values.length,
): Trained {
  checkQuantity(model, farm.isDirection);
  onProgress?.(0);
  const { history, training } = trainingSetOf(farm, origin);
  const lead = model.learnsEachStep ? origin - measuredEnd(farm, origin) : 0;
  const fitted = model.fit(history, options, { ...task, horizon: lead + task.horizon }, onProgress);
  return {
    ...fitted,
    notes: [...training.notes, ...describeIgnored(model, history), ...fitted.notes],
    // A fit can also rest on other farms' weather, and then says so itself.
    training: fitted.notes.some(isStatedLeadNote) ? { ...training, statedLead: true } : training,
  };
}

/** A stored fit's notes for a later origin: those on its data give way to those on the data as it is now. */
export function notesAt({ notes, training }: Trained, farm: FarmHistory, origin: number): string[] {
  const now = trainingSetOf(farm, origin).training;
  const lastDay = formatDate(Date.parse(training.until) - 1, farm.target.timeZone);
  const own = notes
    .slice(training.notes.length)
    .map((note) =>
      now.until === training.until ? note : `At its training, on values up to ${lastDay}: ${note}`,
    );
  // The weather that it learnt from may no longer be at hand.
  const marks = training.notes.filter((note) => isStatedLeadNote(note) && !now.statedLead);
  return [...now.notes, ...marks, ...own];
}

function withinBounds(value: number, position: number, view: View): number {
  return clamp(value * view.scaleAt(position), 0, view.capacityAt(position) ?? Infinity);
}

/**
 * The distributions from the origin on. An interval in progress is completed with its own forecast. The
 * mean follows from that; the spread narrows only by the share that was measured.
 */
function forecastOverDelay(
  model: Model,
  fitted: Fitted,
  view: View,
  farm: FarmHistory,
  task: Task,
  origin: number,
): Distribution[] {
  const { history } = view;
  const end = measuredEnd(farm, origin);
  const ahead = (known: History, lead: number): Distribution[] =>
    model.forecast(fitted, known, { ...task, horizon: lead + task.horizon });
  const without = ahead(history, origin - end);
  const { share = 0, openings = [] } = farm.delay ?? {};
  const opening = (openings[end] ?? NaN) / view.scaleAt(end);
  if (!isKnown(opening)) return without.slice(-task.horizon);

  const { length } = history.target.values;
  const completed = windowOf(history.target.values, 0, length + 1);
  completed[length] = opening + (1 - share) * (without[0].mean - opening);
  const longer = stretchOf(history, 0, length + 1, origin + task.horizon - end - 1);
  return ahead(withValues(longer, completed), origin - end - 1)
    .map((informed, index) => {
      const wider = mapDistribution(
        without[index + 1],
        (value) => value + (informed.mean - without[index + 1].mean),
      );
      return blend([informed, wider], [share, 1 - share]);
    })
    .slice(-task.horizon);
}

/** Forecasts from what was known at the origin: ordered quantiles, within zero and the capacity. */
export function forecastModel(
  model: Model,
  fitted: Trained,
  farm: FarmHistory,
  task: Task,
  origin: number = farm.target.values.length,
): ForecastStep[] {
  const view = viewFor(fitted.training, farm, origin, task.horizon);
  // What is delivered depends on the whole distribution of the wind, however few levels were asked for.
  const wider = farm.available ? withLevels(task, DEFAULT_TASK.quantiles) : task;
  const allowed = forecastOverDelay(model, fitted, view, farm, wider, origin).map((distribution, ahead) => {
    const { mean, quantiles } = mapDistribution(distribution, (value) =>
      farm.isDirection ? value : withinBounds(value, origin + ahead, view),
    );
    if (!Number.isFinite(mean) || !quantiles.every(Number.isFinite)) {
      throw new AlisioError(
        'NOT_ENOUGH_DATA',
        `${fitted.summary} has no finite forecast at step ${ahead + 1}. Shorten the horizon or give the capacity.`,
      );
    }
    const ordered = { mean, quantiles: quantiles.toSorted((a, b) => a - b) };
    return farm.isDirection ? onCompass(ordered) : ordered;
  });
  const { target, available } = farm;
  const end = measuredEnd(farm, origin);
  const delivered = available
    ? deliveredForecast(
        allowed,
        wider.quantiles,
        target.values.subarray(0, end),
        available.subarray(0, end),
        origin - end,
      )
    : allowed;
  return delivered.map((distribution, ahead) => ({
    step: ahead + 1,
    time: timeAt(target, origin + ahead),
    ...atLevels(distribution, wider.quantiles, task.quantiles),
    ...(available && { available: atLevels(allowed[ahead], wider.quantiles, task.quantiles) }),
  }));
}

export interface InSample {
  /** The values that the fit learnt from, in the farm's own terms. */
  readonly measured: Series;
  /** Each as predicted one step before it; NaN where there is no prediction. */
  readonly predicted: Float64Array;
  /** The same values as the model got them. */
  readonly history: History;
}

export function inSampleOf(model: Model, fitted: Trained, farm: FarmHistory): InSample {
  const view = trainingViewOf(fitted.training, farm);
  const { history } = view;
  const from = indexAt(farm.target, history.target.start);
  return {
    history,
    measured: {
      ...history.target,
      values: windowOf(farm.available ?? farm.target.values, from, from + history.target.values.length),
    },
    predicted: model.oneStep(fitted, history).map((value, index) => withinBounds(value, from + index, view)),
  };
}
