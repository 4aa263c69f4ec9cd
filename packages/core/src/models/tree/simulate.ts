import { seededRandom } from '../../numeric/random.ts';
import { sortedCopy } from '../../numeric/sort.ts';
import { clamp, extent, mean, quantileOfSorted, range } from '../../numeric/statistics.ts';
import { isKnown } from '../../series/series.ts';
import { applyBoxCox, type BoxCox, invertBoxCox, transformAll } from '../box-cox.ts';
import { type History, latestOf } from '../../history/history.ts';
import type { Distribution } from '../distribution.ts';
import type { Task } from '../task.ts';
import { type NeighbourModel, predictRows, type TreeFit } from './fitted.ts';
import { outsideValues, valueAt } from './variables.ts';

/** Roughly: the count is a multiple of the residuals'. */
const PATHS = 1000;
/** How far back a simulation may start in search of known lags; by then its start is forgotten. */
const LONGEST_WARM_UP = 200;
/** The latest values, whose range bounds the paths. */
const RANGE_WINDOW = 2000;

/** The latest time, up to the origin, whose lags and neighbours are all known. */
function startingTime(fitted: TreeFit, history: History, target: Float64Array, lags: number): number {
  const isReady = (time: number): boolean =>
    range(lags).every((back) => isKnown(target[time - 1 - back])) &&
    fitted.neighbours.every(({ column }) => isKnown(outsideValues(history.neighbours, column)[time - 1]));
  const earliest = Math.max(lags, 1, target.length - LONGEST_WARM_UP);
  let time = target.length;
  while (time > earliest && !isReady(time)) time--;
  return time;
}

/** An explosive leaf must not carry a path to infinity: paths stay within the data's range, tripled. */
function pathBounds(fitted: TreeFit, { target, capacity }: History): [number, number] {
  const [least, most] = extent(target.values);
  const ceiling = Math.max(most, Math.min(2 * most - least, capacity ?? Infinity));
  return [
    applyBoxCox(fitted.boxCox, Math.max(2 * least - most, Math.min(least, 0))),
    applyBoxCox(fitted.boxCox, ceiling),
  ];
}

function distributionOf(paths: Float64Array, boxCox: BoxCox | null, levels: readonly number[]): Distribution {
  const outcomes = sortedCopy(paths);
  for (let path = 0; path < outcomes.length; path++) outcomes[path] = invertBoxCox(boxCox, outcomes[path]);
  return { mean: mean(outcomes), quantiles: levels.map((level) => quantileOfSorted(outcomes, level)) };
}

function advance(model: NeighbourModel, paths: Float64Array, draws: Int32Array): Float64Array {
  return paths.map((value, path) => model.intercept + model.slope * value + model.residuals[draws[path]]);
}

/**
 * Runs the tree forward on resampled residuals. Each step uses every residual equally often, so the first
 * step has no sampling error. Gaps before the origin are simulated through.
 */
export function simulate(fitted: TreeFit, whole: History, task: Task): Distribution[] {
  const history = latestOf(whole, RANGE_WINDOW, task.horizon);
  const { variables, residuals, neighbours, boxCox } = fitted;
  const target = transformAll(boxCox, history.target.values);

  const [lowest, highest] = pathBounds(fitted, history);
  const random = seededRandom(task.seed);
  const draws = new Int32Array(Math.max(1, Math.round(PATHS / residuals.length)) * residuals.length).map(
    (_, path) => path % residuals.length,
  );
  const everyPath = (value: number, fallback: number): Float64Array =>
    new Float64Array(draws.length).fill(isKnown(value) ? value : fallback);

  const lags = Math.max(0, ...variables.map((variable) => (variable.source === 'target' ? variable.lag : 0)));
  const start = startingTime(fitted, history, target, lags);
  const level = mean(target.filter(isKnown));
  let recent = range(lags).map((back) => everyPath(target[start - 1 - back], level));
  let columns = variables.map((variable) =>
    everyPath(valueAt(variable, history, target, start), variable.mean),
  );

  const distributions: Distribution[] = [];
  for (let time = start; time < target.length + task.horizon; time++) {
    random.shuffle(draws);
    const measured = target[time] ?? NaN;
    const paths = isKnown(measured) ? everyPath(measured, 0) : predictRows(fitted, columns, draws.length);
    if (!isKnown(measured)) {
      for (let path = 0; path < paths.length; path++)
        paths[path] = clamp(paths[path] + residuals[draws[path]], lowest, highest);
    }
    if (time >= target.length) distributions.push(distributionOf(paths, boxCox, task.quantiles));
    recent = [paths, ...recent.slice(0, -1)];
    columns = variables.map((variable, input) => {
      if (variable.source === 'target') return recent[variable.lag - 1];
      const value = valueAt(variable, history, target, time + 1);
      const model =
        variable.source === 'neighbours' && neighbours.find(({ column }) => column === variable.column);
      return model && !isKnown(value)
        ? advance(model, columns[input], draws)
        : everyPath(value, variable.mean);
    });
  }
  return distributions;
}
