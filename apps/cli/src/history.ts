import {
  AlisioError,
  indexAt,
  isKnown,
  sliceSeries,
  type History,
  historyOf,
  type NamedSeries,
  parseTime,
  resample,
  type Resolution,
  trimSeries,
} from '@alisio/core';
import { type Column, fileError, listColumns, type ReadColumn, readFile } from '@alisio/formats';
import { openFile } from './files.ts';
import { type ReadFlags, readOptionsOf } from './flags.ts';
import { warn } from './output.ts';

export interface HistoryFlags extends ReadFlags {
  readonly target?: string;
  readonly resolution?: Resolution;
  readonly capacity?: number;
  readonly weather?: readonly string[];
  readonly neighbours?: readonly string[];
  readonly origin?: string;
}

/** In steps of a minute: enough missing values to finish any interval that the file stops in. */
const LONGEST_WEEK = 10_140;

export function timeFlag(text: string, { timezone = 'UTC' }: ReadFlags): number {
  return parseTime(text, timezone);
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
export function loadHistory(path: string, flags: HistoryFlags): History {
  const { weather = [], neighbours = [], capacity, origin } = flags;
  const outside = [...weather, ...neighbours];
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
  return historyOf(resample(known, resolution), {
    capacity,
    weather: others.slice(0, weather.length).map(aggregated),
    neighbours: others.slice(weather.length).map(aggregated),
  });
}
