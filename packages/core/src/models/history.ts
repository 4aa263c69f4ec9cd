import { indexAt, timeAt } from '../calendar/grid.ts';
import { formatTime } from '../calendar/iso.ts';
import { AlisioError, quote } from '../errors.ts';
import { isKnown, type Series, sliceSeries, trimSeries, windowOf } from '../series/series.ts';

/** A variable beside the target, on the target's grid. */
export interface OutsideVariable {
  readonly name: string;
  readonly values: Float64Array;
}

/** All that a model may know. It ends at the origin: the start of the first interval to forecast. */
export interface History {
  readonly target: Series;
  /** The upper bound of the target, where known. */
  readonly capacity: number | null;
  /** Other measurements, known up to the origin. */
  readonly neighbours: readonly OutsideVariable[];
  /** Weather forecasts, known beyond the origin. */
  readonly weather: readonly OutsideVariable[];
}

export interface NamedSeries {
  readonly name: string;
  readonly series: Series;
}

export interface HistoryExtras {
  readonly capacity?: number | null;
  readonly neighbours?: readonly NamedSeries[];
  readonly weather?: readonly NamedSeries[];
}

/** How far past its last value a history may be stretched to reach an origin. */
const MAX_TRAILING_GAP = 20_000;

export function checkCapacity(capacity: number): number {
  if (capacity > 0 && Number.isFinite(capacity)) return capacity;
  throw new AlisioError('BAD_INPUT', `The capacity must be a number above zero, not ${capacity}.`);
}

function alignTo(target: Series, { name, series }: NamedSeries): OutsideVariable {
  const first = indexAt(series, target.start);
  if (series.resolution !== target.resolution || timeAt(series, first) !== target.start) {
    throw new AlisioError('BAD_INPUT', `The intervals of ${quote(name)} do not line up with the target's.`);
  }
  return { name, values: windowOf(series.values, first, series.values.length) };
}

/** A history from the target's first value to its last, with the other variables lined up. */
export function historyOf(series: Series, extras: HistoryExtras = {}): History {
  const { capacity = null, neighbours = [], weather = [] } = extras;
  if (!series.values.some(isKnown)) {
    throw new AlisioError('NOT_ENOUGH_DATA', `The series has no value for any whole ${series.resolution}.`);
  }
  const target = trimSeries(series);
  return {
    target,
    capacity: capacity === null ? null : checkCapacity(capacity),
    neighbours: neighbours.map((variable) => alignTo(target, variable)),
    weather: weather.map((variable) => alignTo(target, variable)),
  };
}

/** What was known at an origin. It is a copy, so nothing later can be reached through it. */
export function historyBefore(history: History, origin: number, horizon: number): History {
  const upTo =
    (end: number) =>
    ({ name, values }: OutsideVariable): OutsideVariable => ({ name, values: windowOf(values, 0, end) });
  return {
    target: sliceSeries(history.target, 0, origin),
    capacity: history.capacity,
    neighbours: history.neighbours.map(upTo(origin)),
    weather: history.weather.map(upTo(origin + horizon)),
  };
}

/** The position of an origin given as an instant, which must start an interval after the first value. */
export function originIndex({ target }: History, instant: number): number {
  const index = indexAt(target, instant);
  const show = (position: number): string => formatTime(timeAt(target, position), target);
  if (index < 1) {
    throw new AlisioError(
      'NOT_ENOUGH_DATA',
      `Nothing is known at that origin: the series starts at ${show(0)}.`,
    );
  }
  if (index > target.values.length + MAX_TRAILING_GAP) {
    throw new AlisioError(
      'BAD_INPUT',
      `The origin can be at most ${MAX_TRAILING_GAP} steps after the last value.`,
    );
  }
  if (timeAt(target, index) !== instant) {
    throw new AlisioError(
      'BAD_INPUT',
      `The origin must be the start of an interval. The nearest are ${show(index)} and ${show(index + 1)}.`,
    );
  }
  return index;
}
