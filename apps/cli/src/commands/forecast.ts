import {
  AlisioError,
  countKnown,
  describeUse,
  fitModel,
  fitsOver,
  forecastModel,
  type ForecastStep,
  forecastTotal,
  formatTime,
  quote,
  recentPlan,
  replay,
  type Trained,
  unlessTooShort,
} from '@alisio/core';

import type { Command } from 'commander';
import { printForecasts, type SeriesRows } from '../forecast-table.ts';
import { exportNetworks } from '../networks.ts';
import { inform, print, warn } from '../output.ts';
import {
  type Case,
  checkSameIntervals,
  forEachFarm,
  modelCommand,
  type ModelFlags,
  naming,
  onlyFarm,
  TOTAL,
  TOTAL_OPTION,
} from './cases.ts';

const ORIGIN = [
  '--origin <time>',
  'the start of the first interval forecast (default: just after the last value)',
] as const;

interface Forecast extends Case {
  readonly steps: readonly ForecastStep[];
}

function fitAtOrigin({ path, history, model, task, origin }: Case): Trained {
  const fitted = fitModel(model, history, task, origin);
  warn(path, fitted.notes);
  return fitted;
}

function describeMissingWeather({ history, origin, task: { horizon } }: Case): string[] {
  return history.weather.flatMap(({ name, values }) => {
    const missing = horizon - countKnown(values.subarray(origin, origin + horizon));
    return missing > 0
      ? [`${quote(name)} is missing for ${missing} of the ${horizon} steps. Its mean stands in.`]
      : [];
  });
}

function forecastOf(item: Case): Forecast {
  const { path, name, history, model, task, origin } = item;
  const fitted = fitAtOrigin(item);
  inform(`${name}: ${fitted.summary}`);
  const unsaid = describeUse(fitted, history, task.horizon).filter((note) => !fitted.notes.includes(note));
  warn(path, [...describeMissingWeather(item), ...unsaid]);
  return { ...item, steps: forecastModel(model.model, fitted, history, task, origin) };
}

/** The joint errors come from a backtest of each farm. */
function totalOf(forecasts: readonly Forecast[]): readonly ForecastStep[] {
  checkSameIntervals(forecasts);
  const origins = [
    ...new Set(forecasts.map(({ steps, history }) => formatTime(steps[0].time, history.target))),
  ].sort();
  if (origins.length > 1)
    throw new AlisioError(
      'BAD_INPUT',
      `The files end at different times, from ${origins[0]} to ${origins[origins.length - 1]}. Give the total one --origin.`,
    );
  const farms = forecasts.map(({ path, history, model, task, steps }) => {
    const rows = unlessTooShort(() =>
      replay(fitsOver(model, history, task, recentPlan(history)), history, task),
    );
    if (rows instanceof AlisioError) warn(path, [`It has no past errors for the total: ${rows.message}`]);
    return {
      steps,
      levels: task.quantiles,
      capacity: history.capacity,
      rows: rows instanceof AlisioError ? [] : rows,
    };
  });
  return forecastTotal(farms, farms[0].levels);
}

export function fitCommand(): Command {
  return modelCommand('fit', 'Print a fitted model as JSON')
    .argument('<file>')
    .option(...ORIGIN)
    .option('--export <folder>', 'write its networks there, as TensorFlow.js layers models')
    .action(async (path: string, flags: ModelFlags & { readonly export?: string }) => {
      const item = await onlyFarm(path, flags);
      const fitted = naming(path, () => fitAtOrigin(item));
      print(JSON.stringify(fitted, null, 2));
      if (flags.export !== undefined) exportNetworks(fitted, flags.export);
    });
}

export function forecastCommand(): Command {
  return modelCommand('forecast', 'Print forecasts as CSV; several files are several farms')
    .argument('<file...>')
    .option(...ORIGIN)
    .option(...TOTAL_OPTION)
    .action(async (paths: string[], flags: ModelFlags) => {
      const forecasts = await forEachFarm(paths, flags, forecastOf);
      const rowsOf = (name: string, { history, steps }: Forecast): SeriesRows => ({
        name,
        grid: history.target,
        rows: steps.map((step) => ({ ...step, origin: steps[0].time })),
      });
      const all = forecasts.map((forecast) => rowsOf(forecast.name, forecast));
      if (flags.total) all.push(rowsOf(TOTAL, { ...forecasts[0], steps: totalOf(forecasts) }));
      await printForecasts(all, forecasts[0].task.quantiles, false);
    });
}
