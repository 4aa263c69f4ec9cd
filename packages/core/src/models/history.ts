import { indexAt, timeAt } from '../calendar/grid.ts';
import { formatTime } from '../calendar/iso.ts';
import { AlisioError, quote } from '../errors.ts';
import { isKnown, type Series, trimSeries, windowOf } from '../series/series.ts';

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

/** Positions `from` to `to` of a history, and its weather for `ahead` steps more. */
function stretchOf(history: History, from: number, to: number, ahead: number): History {
  // A view where possible: a backtest cuts a long history at thousands of origins.
  const cut = (values: Float64Array, end: number): Float64Array =>
    end <= values.length ? values.subarray(from, end) : windowOf(values, from, end);
  const { target, capacity, neighbours, weather } = history;
  return {
    target: { ...target, start: timeAt(target, from), values: cut(target.values, to) },
    capacity,
    neighbours: neighbours.map(({ name, values }) => ({ name, values: cut(values, to) })),
    weather: weather.map(({ name, values }) => ({ name, values: cut(values, to + ahead) })),
  };
}

/** What was known at an origin. */
export function historyBefore(history: History, origin: number, horizon: number): History {
  return stretchOf(history, 0, origin, horizon);
}

/** The end of a history: its latest `count` known values, and whatever lies between and after them. */
export function latestOf(history: History, count: number, horizon: number): History {
  const { values } = history.target;
  let from = values.length;
  for (let known = 0; from > 0 && known < count;) known += Number(isKnown(values[--from]));
  return stretchOf(history, from, values.length, horizon);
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
