import { indexAt } from '../calendar/grid.ts';
import type { History } from '../models/history.ts';
import type { Distribution } from '../models/model.ts';
import { persistence } from '../models/persistence/index.ts';
import { configure, fitModel, forecastModel, type ForecastStep } from '../models/run.ts';
import { DEFAULT_TASK } from '../models/task.ts';
import { isKnown, type Series } from '../series/series.ts';
import { score, type ScoreContext, type Scores } from './scores.ts';

/** The value measured in the interval that starts at an instant; NaN where there is none. */
export function measuredAt(series: Series, time: number): number {
  return series.values[indexAt(series, time)] ?? NaN;
}

/** Scores a forecast made earlier against what has been measured since. Null while none of it has. */
export function scoreIssued(
  steps: readonly ForecastStep[],
  measured: Series,
  context: ScoreContext,
): Scores | null {
  const due = steps.filter(({ time }) => isKnown(measuredAt(measured, time)));
  if (due.length === 0) return null;
  const origin = indexAt(measured, due[0].time) - due[0].step + 1;
  const history: History = { target: measured, capacity: context.capacity, neighbours: [], weather: [] };
  const task = { ...DEFAULT_TASK, quantiles: context.quantiles, horizon: due[due.length - 1].step };
  // With the values before the origin withdrawn there is no baseline, and the skills come out null.
  const baseline: readonly Distribution[] = measured.values.subarray(0, Math.max(0, origin)).some(isKnown)
    ? forecastModel(
        persistence,
        fitModel(configure(persistence), history, task, origin),
        history,
        task,
        origin,
      )
    : [];
  const outcomes = due.map((step) => ({
    ...step,
    actual: measuredAt(measured, step.time),
    persistence: baseline.at(step.step - 1) ?? { mean: NaN, quantiles: [] },
  }));
  return score(outcomes, context);
}
