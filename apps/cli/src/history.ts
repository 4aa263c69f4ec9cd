import {
  AlisioError,
  type CapacityChange,
  checkCapacityChanges,
  coarserGrid,
  delayOfDaysKnown,
  endOf,
  type FarmHistory,
  historyOf,
  indexAt,
  isKnown,
  type NamedSeries,
  originIndex,
  parseTime,
  resample,
  type Resolution,
  type Series,
  sliceSeries,
  timeAt,
  trimSeries,
  wallTime,
  WEEK,
} from '@alisio/core';
import { type Column, fileError, listColumns, type ReadColumn, readFile } from '@alisio/formats';
import { openFile } from './files.ts';
import { type DatedCapacity, type ReadFlags, readOptionsOf } from './flags.ts';
import { warn } from './output.ts';

export interface HistoryFlags extends ReadFlags {
  readonly target?: string;
  readonly resolution?: Resolution;
  readonly capacity?: readonly DatedCapacity[];
  readonly weather?: readonly string[];
  readonly neighbours?: readonly string[];
  readonly curtailment?: string;
  readonly reference?: string;
  readonly daysKnown?: number;
  readonly origin?: string;
}

export interface Loaded {
  readonly history: FarmHistory;
  /** The position of the first interval to forecast. */
  readonly origin: number;
  /** How long before each origin the measurements stop, in milliseconds. */
  readonly delay: number;
}

/** In steps of a minute: enough missing values to finish any interval that the file stops in. */
const LONGEST_WEEK = 10_140;

export function timeFlag(text: string, { timezone = 'UTC' }: ReadFlags): number {
  return parseTime(text, timezone);
}

export function capacityChangesOf(flags: HistoryFlags): CapacityChange[] {
  const changes = (flags.capacity ?? []).map(({ from, capacity }) => ({
    from: from === undefined ? -Infinity : timeFlag(from, flags),
    capacity,
  }));
  return checkCapacityChanges(changes, flags.timezone ?? 'UTC');
}

/** The start of the latest week whose days before it are measured as far as the delay asks. */
function latestOrigin(measured: Series, delay: number): number {
  const weeks = coarserGrid(measured, 'week');
  const elapsed = wallTime(endOf(measured), weeks.timeZone) - wallTime(weeks.start, weeks.timeZone);
  return timeAt(weeks, Math.floor((elapsed + delay) / WEEK));
}

function onlyTarget(path: string, columns: readonly Column[], outside: readonly string[]): string {
  const rest = columns.filter(({ header, name }) => !outside.includes(header) && !outside.includes(name));
  if (rest.length === 1) {
    if (rest[0].quantity === 'speed')
      warn(path, [`Forecasting ${listColumns(rest)}, the only column of numbers.`]);
    return rest[0].header;
  }
  throw fileError(path, `name the column to forecast with --target. There are ${listColumns(columns)}.`);
}

/** A file's target and outside variables, at the resolution asked for. */
export function loadHistory(path: string, flags: HistoryFlags): Loaded {
  const { weather = [], neighbours = [], curtailment, reference, origin, daysKnown } = flags;
  const outside = [...weather, ...neighbours, curtailment, reference].filter((name) => name !== undefined);
  const { columns, warnings } = readFile(openFile(path), readOptionsOf(flags), (all) => [
    flags.target ?? onlyTarget(path, all, outside),
    ...outside,
  ]);
  warn(path, warnings);
  const [target, ...others] = columns;
  if (target.quantity === 'direction')
    throw fileError(path, `${listColumns([target])} is a direction, which no model forecasts.`);
  if (others.slice(0, weather.length).some(({ header }) => header === target.header)) {
    throw new AlisioError(
      'BAD_INPUT',
      'The target cannot also be a weather forecast: that would hand the model its own future.',
    );
  }

  if (others.slice(weather.length + neighbours.length).some(({ header }) => header === target.header))
    throw new AlisioError('BAD_INPUT', 'The target cannot also be its own curtailment flags or reference.');

  const { resolution = target.series.resolution } = flags;
  const aggregated = ({ name, series, quantity }: ReadColumn): NamedSeries => ({
    name,
    series: resample(series, resolution, { quantity }),
  });
  // Cut before it is averaged, so that rows from after the origin decide nothing.
  const { series } = target;
  const known =
    origin === undefined
      ? trimSeries(series)
      : sliceSeries(
          series,
          0,
          Math.min(indexAt(series, timeFlag(origin, flags)), series.values.length + LONGEST_WEEK),
        );
  if (!known.values.some(isKnown))
    throw fileError(
      path,
      `${listColumns([target])} has no value${origin === undefined ? '' : ` before ${origin}`}.`,
    );
  const columnNamed = (name: string): ReadColumn => others[outside.indexOf(name)];
  const delay = daysKnown === undefined ? 0 : delayOfDaysKnown(daysKnown, series.resolution, resolution);
  const history = historyOf(known, {
    resolution,
    delay,
    capacity: capacityChangesOf(flags),
    weather: weather.map(columnNamed).map(aggregated),
    neighbours: neighbours.map(columnNamed).map(aggregated),
    curtailmentFlags: curtailment === undefined ? undefined : columnNamed(curtailment),
    referenceGeneration: reference === undefined ? undefined : columnNamed(reference),
  });
  const byDefault = delay > 0 ? latestOrigin(known, delay) : endOf(history.target);
  return {
    history,
    delay,
    origin: originIndex(history, origin === undefined ? byDefault : timeFlag(origin, flags)),
  };
}
