import type { History } from '../../history/history.ts';
import type { Table } from '../../numeric/ridge.ts';
import { clamp, range } from '../../numeric/statistics.ts';
import { isKnown, windowOf } from '../../series/series.ts';
import { type Distribution, mapDistribution, meanOfQuantiles, readAtLevels } from '../distribution.ts';
import { scaled, type Scaling, unscaled } from '../short-term/scaling.ts';
import type { Task } from '../task.ts';
import { calibrated, mixed } from './combination.ts';
import { withFallback } from './fallback.ts';
import { COLUMNS_PER_SITE, featuresOf, stepsPerHour, type Stretch } from './features.ts';
import type { DayAheadFit } from './fitted.ts';
import { LEARNERS } from './learners.ts';
import { byFold, foldsAt, type Inputs, LEVELS } from './lesson.ts';
import { applyRecent, MEMORY, REACH, Track } from './recent.ts';
import { standardise } from './standards.ts';

const { length: COUNT } = LEVELS;

export function scaledTarget(values: Float64Array, scaling: Scaling): Float64Array {
  return values.map((value) => clamp(scaled(value, scaling), 0, 1));
}

/** It standardises the table in place. */
export function inputsFor(
  { recipe, standards }: Pick<DayAheadFit, 'recipe' | 'standards'>,
  table: Table<Float32Array>,
): Inputs {
  standardise(table, standards);
  return {
    width: table.width,
    values: table.values,
    own: table.width - COLUMNS_PER_SITE * recipe.sites.length,
  };
}

/** Intervals that a fit may have seen are forecast by the copies that left them out, or their errors would look too small. */
function forecastInto(
  track: Track,
  fitted: DayAheadFit,
  history: History,
  stretch: Stretch,
  isPast: boolean,
): void {
  const { recipe, parts, calibration, block } = fitted;
  const features = featuresOf(recipe, history, stretch);
  const inputs = inputsFor(fitted, features);
  const predict = (some: Inputs, fold?: number): Float64Array =>
    mixed(
      parts.map(({ name, rule }) => LEARNERS[name].predict(rule, some, fold)),
      parts.map(({ weight }) => weight),
    );
  const quantiles = isPast
    ? byFold({ inputs, folds: foldsAt(history, features.positions, block) }, COUNT, predict)
    : predict(inputs);
  track.enter(features, calibrated(quantiles, features.leads, calibration));
}

function distributionAt({ quantiles }: Track, at: number, scaling: Scaling): Distribution | null {
  const sorted = Array.from(quantiles.slice(at * COUNT, (at + 1) * COUNT).sort());
  if (!isKnown(sorted[0])) return null;
  return mapDistribution({ mean: meanOfQuantiles(sorted, LEVELS), quantiles: sorted }, (value) =>
    unscaled(value, scaling),
  );
}

export function forecastDayAhead(fitted: DayAheadFit, history: History, task: Task): Distribution[] {
  const { scaling, recent, fallback } = fitted;
  const { values } = history.target;
  const steps = stepsPerHour(history.target);
  const end = values.findLastIndex(isKnown) + 1;
  const blends = recent !== null && end > 0 && values.length - end < REACH * steps;
  const [from, first] = blends ? [end - MEMORY * steps, end] : [values.length, values.length];
  const to = values.length + task.horizon;
  const track = new Track(history.target, from, scaledTarget(windowOf(values, from, to), scaling));
  forecastInto(track, fitted, history, { from: first, to }, false);
  if (blends) {
    forecastInto(track, fitted, history, { from, to: end }, true);
    applyRecent(recent, track, end - 1 - from);
  }
  const read = readAtLevels(LEVELS, task.quantiles);
  const distributions = range(task.horizon).map((ahead) => {
    const distribution = distributionAt(track, values.length + ahead - from, scaling);
    return distribution && read(distribution);
  });
  return withFallback(distributions, fallback, history, task);
}

/** From the weather alone, and by the copies that left each value out. */
export function oneStepDayAhead(fitted: DayAheadFit, history: History): Float64Array {
  const { values } = history.target;
  const track = new Track(history.target, 0, values);
  forecastInto(track, fitted, history, { from: 0, to: values.length }, true);
  return values.map((_, time) => distributionAt(track, time, fitted.scaling)?.mean ?? NaN);
}
