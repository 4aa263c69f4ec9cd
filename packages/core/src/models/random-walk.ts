import { mean, range, sum } from '../numeric/statistics.ts';
import { isKnown } from '../series/series.ts';
import type { Distribution } from './distribution.ts';
import { gaussianDistributions } from './gaussian.ts';
import { criteriaOf, type Fitted, gaussianLogLikelihood } from './model.ts';
import { lastInSeason } from './seasons.ts';
import type { Task } from './task.ts';

// Persistence and the seasonal naive model are one random walk, with steps one interval or one season long.

export interface RandomWalkFit extends Fitted {
  readonly period: number;
  /** The variance of the change over one period. */
  readonly sigma2: number;
}

export function fitRandomWalk(
  values: Float64Array,
  period: number,
  model: string,
  summary: string,
): RandomWalkFit {
  const squares: number[] = [];
  const logSpans: number[] = [];
  values.forEach((value, index) => {
    const earlier = isKnown(value) ? lastInSeason(values, index, period) : -1;
    if (earlier < 0) return;
    const span = (index - earlier) / period;
    squares.push((value - values[earlier]) ** 2 / span);
    logSpans.push(Math.log(span));
  });
  const sigma2 = squares.length > 0 ? mean(squares) : 0;
  const logLikelihood = gaussianLogLikelihood(sigma2, squares.length) - sum(logSpans) / 2;
  const notes =
    squares.length > 0
      ? []
      : ['The history is too short to tell the spread: every quantile equals the mean.'];
  return {
    model,
    formatVersion: 1,
    summary,
    notes,
    ...criteriaOf(logLikelihood, squares.length, 0),
    period,
    sigma2,
  };
}

export function forecastRandomWalk(
  { period, sigma2 }: RandomWalkFit,
  values: Float64Array,
  task: Task,
): Distribution[] {
  const steps = range(task.horizon).map((ahead) => {
    const index = values.length + ahead;
    const earlier = lastInSeason(values, index, period);
    return { mean: values[earlier], variance: (sigma2 * (index - earlier)) / period };
  });
  return gaussianDistributions(steps, task.quantiles);
}

export function oneStepRandomWalk({ period }: RandomWalkFit, values: Float64Array): Float64Array {
  return values.map((value, index) =>
    isKnown(value) ? (values[lastInSeason(values, index, period)] ?? NaN) : NaN,
  );
}
