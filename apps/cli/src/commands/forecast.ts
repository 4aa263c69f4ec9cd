import {
  AlisioError,
  dailyPlan,
  DAY,
  dayAheadTotal,
  describeUse,
  followsCalendar,
  leadErrorsOf,
  MOST_LEAD_DAYS,
  STEP_LENGTH,
  totalCapacity,
  weatherUseAt,
  fitModel,
  fitsOver,
  forecastModel,
  type ForecastStep,
  forecastTotal,
  formatTime,
  recentPlan,
  replay,
  type Trained,
  unlessTooShort,
} from '@alisio/core';

import type { Command } from 'commander';

import { exportNetworks } from '../networks.ts';
import { inform, print, warn } from '../output.ts';
import {
  checkHourly,
  checkProductFlags,
  printProducts,
  type ProductFlags,
  withProductFlags,
  writeDessem,
} from '../products.ts';
import { informModeErrors } from '../score-table.ts';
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
  readonly fitted: Trained;
  readonly steps: readonly ForecastStep[];
}

function fitAtOrigin({ path, history, model, task, origin }: Case): Trained {
  const fitted = fitModel(model, history, task, origin);
  warn(path, fitted.notes);
  informModeErrors(fitted);
  return fitted;
}

function forecastOf(item: Case): Forecast {
  const { path, name, history, model, task, origin } = item;
  const fitted = fitAtOrigin(item);
  inform(`${name}: ${fitted.summary}`);
  warn(
    path,
    describeUse(fitted, history, task.horizon, origin).filter((note) => !fitted.notes.includes(note)),
  );
  return { ...item, fitted, steps: forecastModel(model.model, fitted, history, task, origin) };
}

/** The joint errors come from a backtest of each farm: with weather forecasts under a day, one origin a day. */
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
  const [
    {
      history: { target, weather },
      task: asked,
    },
  ] = forecasts;
  const isDayAhead = weather.length > 0 && !followsCalendar(target.resolution);
  const furthest = isDayAhead ? (MOST_LEAD_DAYS * DAY) / STEP_LENGTH[target.resolution] : Infinity;
  const task = { ...asked, horizon: Math.min(asked.horizon, furthest) };
  const levels = task.quantiles;
  const farms = forecasts.map(({ path, history, model, origin, steps }) => {
    const plan = isDayAhead ? dailyPlan(history, origin) : recentPlan(history);
    const rows = unlessTooShort(() => replay(fitsOver(model, history, task, plan), history, task));
    if (rows instanceof AlisioError) warn(path, [`It has no past errors for the total: ${rows.message}`]);
    return { steps, levels, capacity: history.capacity, rows: rows instanceof AlisioError ? [] : rows };
  });
  if (!isDayAhead) return forecastTotal(farms, levels);
  return dayAheadTotal(
    farms.map((farm) => ({ ...farm, errors: leadErrorsOf(farm.rows, levels) })),
    levels,
  );
}

async function forecastAll(paths: string[], flags: ModelFlags & ProductFlags): Promise<void> {
  checkProductFlags(flags);
  const forecasts = await forEachFarm(paths, flags, (item) => {
    checkHourly(item.history.target, flags);
    return forecastOf(item);
  });
  const [
    {
      history: { target: grid },
      task,
    },
  ] = forecasts;
  const farms = forecasts.map(({ name, history, fitted, origin, steps }) => ({
    name,
    steps,
    grid: history.target,
    capacity: history.capacityChanges ?? history.capacity,
    statedLead: fitted.training.statedLead ?? false,
    weather: weatherUseAt(fitted, history, steps.length, origin),
  }));
  const capacity = totalCapacity(
    farms.map((farm) => farm.capacity),
    farms[0].steps.map(({ time }) => time),
  );
  const total = flags.total ? [{ name: TOTAL, grid, capacity, steps: totalOf(forecasts) }] : [];
  writeDessem(farms, task.quantiles, flags);
  await printProducts([...farms, ...total], task.quantiles, flags);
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
  const command = modelCommand('forecast', 'Print forecasts as CSV; several files are several farms')
    .argument('<file...>')
    .option(...ORIGIN)
    .option(...TOTAL_OPTION);
  return withProductFlags(command).action(forecastAll);
}
