import {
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
  type Series,
  sliceSeries,
  timeAt,
  trimSeries,
  wallTime,
  type WeatherRecord,
  WEEK,
} from '@alisio/core';
import { fileError, listColumns, type ReadColumn } from '@alisio/formats';
import type { FarmColumns, MeasurementFlags } from './measurements.ts';
import type { ReadFlags } from './read-flags.ts';

export interface HistoryFlags extends MeasurementFlags {
  readonly daysKnown?: number;
  readonly origin?: string;
  readonly clean?: boolean;
  readonly hindsight?: boolean;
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

export function capacityChangesOf(flags: MeasurementFlags): CapacityChange[] {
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

/** A farm's target and outside variables, at the resolution asked for. */
export function loadHistory(
  path: string,
  { target, neighbours, ...beside }: FarmColumns,
  weather: readonly WeatherRecord[],
  flags: HistoryFlags,
): Loaded {
  const { origin, daysKnown, clean, hindsight } = flags;
  const { resolution = target.series.resolution } = flags;
  const aggregated = ({ name, series, quantity }: ReadColumn): NamedSeries => ({
    name,
    quantity,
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

  const delay = daysKnown === undefined ? 0 : delayOfDaysKnown(daysKnown, series.resolution, resolution);
  const history = historyOf(known, {
    resolution,
    delay,
    capacity: capacityChangesOf(flags),

    neighbours: neighbours.map(aggregated),
    quantity: target.quantity,
    clean,
    hindsight,
    ...beside,
    weather,
  });
  const byDefault = delay > 0 ? latestOrigin(known, delay) : endOf(history.target);
  return {
    history,
    delay,
    origin: originIndex(history, origin === undefined ? byDefault : timeFlag(origin, flags)),
  };
}
