import { z } from 'zod';
import { AlisioError } from '../../errors.ts';
import { ColumnSpace } from '../../numeric/least-squares.ts';
import { centred, mean, quantileOfSorted, range } from '../../numeric/statistics.ts';
import { countKnown, isKnown } from '../../series/series.ts';
import { boxCoxOption, chooseBoxCox, describeBoxCox, invertBoxCox, transformAll } from '../box-cox.ts';
import type { History, OutsideVariable } from '../../history/history.ts';
import { criteriaOf, gaussianLogLikelihood, type Model, requireValues } from '../model.ts';
import { describeTree } from './describe.ts';
import { inputsOver, type NeighbourModel, predictRows, type Split, type TreeFit } from './fitted.ts';
import { grow } from './grow.ts';
import { simulate } from './simulate.ts';
import { sampleOf, type Variable, variablesOf } from './variables.ts';

const strOptions = z.strictObject({
  lags: z.int().min(0).max(60).default(4).describe('Lags 1 to this one are candidates for a split.'),
  week: z.boolean().default(true).describe('Whether the week of the year is a candidate for a split.'),
  alpha: z.number().gt(0).lt(1).default(0.05).describe('The level of the first test for a split.'),
  maxSplits: z.int().min(0).max(30).default(7).describe('Growth stops here even if a test still rejects.'),
  boxCox: boxCoxOption(false),
});
const starOptions = strOptions.extend({
  order: z
    .int()
    .min(0)
    .max(60)
    .optional()
    .describe("The order of each leaf's autoregression. By default `lags`."),
});
type Options = z.infer<typeof starOptions>;

const KEPT_RESIDUALS = 2000;
const SPARE_ROWS = 8;
/** Equally likely residuals, over which a back-transformed mean is averaged. */
const SHOCKS = 20;

function fitNeighbour({ name, values }: OutsideVariable, times: readonly number[]): NeighbourModel {
  const pairs = times.filter((time) => isKnown(values[time]));
  const previous = Float64Array.from(pairs, (time) => values[time - 1]);
  const space = new ColumnSpace([previous.map(() => 1), previous]);
  const [intercept, slope] = space.coefficients(Float64Array.from(pairs, (time) => values[time]));
  const shocks = Float64Array.from(times, (time) => values[time] - intercept - slope * values[time - 1] || 0);
  return { column: name, intercept, slope, residuals: [...centred(shocks.subarray(-KEPT_RESIDUALS))] };
}

function describe(title: string, splits: readonly Split[]): string {
  const variables = [...new Set(splits.map(({ variable }) => variable))];
  return splits.length === 0
    ? `${title}, 1 regime`
    : `${title}, ${splits.length + 1} regimes by ${variables.join(', ')}`;
}

/** `order` is null for constant leaves. */
function fitTree(name: string, history: History, options: Options, order: number | null): TreeFit {
  const title = name.toUpperCase();
  const lags = Math.max(options.lags, order ?? 0);
  const variables = variablesOf(history, lags, options.week);
  const isRegressor = (variable: Variable): boolean =>
    order !== null && variable.source !== 'week' && (variable.source !== 'target' || variable.lag <= order);
  const leastRows = 2 * (1 + variables.filter(isRegressor).length) + SPARE_ROWS;
  requireValues(title, lags + leastRows, countKnown(history.target.values));

  const boxCox = chooseBoxCox(options.boxCox, history.target.values);
  const { times, response, columns } = sampleOf(
    variables,
    history,
    transformAll(boxCox, history.target.values),
  );
  if (times.length < leastRows) {
    throw new AlisioError(
      'NOT_ENOUGH_DATA',
      `${title} needs ${leastRows} values whose lags and outside variables are all known, and the history has ${times.length}.`,
    );
  }

  const offset = mean(response);
  const regressors = columns.filter(({ variable }) => isRegressor(variable));
  const problem = {
    response: response.map((value) => value - offset),
    regressors: [response.map(() => 1), ...regressors.map(({ standardised }) => standardised)],
  };
  const candidates = columns.filter(
    ({ variable }) => variable.source !== 'target' || variable.lag <= options.lags,
  );
  const grown = grow(problem, candidates, options);
  const { splits, leaves } = describeTree(problem, grown, regressors, offset, boxCox);
  const parameterCount = grown.tree.space.rank + 2 * splits.length;
  const logLikelihood = gaussianLogLikelihood(grown.tree.squaredError / times.length, times.length);
  return {
    model: name,
    formatVersion: 1,
    summary: describe(title, splits) + describeBoxCox(boxCox),
    notes:
      splits.length > 0 && splits.length === options.maxSplits
        ? [`The tree stopped at maxSplits = ${splits.length}.`]
        : [],
    ...criteriaOf(logLikelihood, times.length, parameterCount),
    boxCox,
    variables: columns.map(({ variable, centre }) => ({ ...variable, mean: centre })),
    splits,
    leaves,
    // Residuals are smaller than errors on new data by the share of freedom that the fit used up.
    residuals: Array.from(
      centred(grown.tree.residuals.subarray(-KEPT_RESIDUALS)),
      (residual) => residual * Math.sqrt(times.length / (times.length - parameterCount)),
    ),
    neighbours: history.neighbours.map((neighbour) => fitNeighbour(neighbour, times)),
  };
}

function oneStep(fitted: TreeFit, history: History): Float64Array {
  const { boxCox } = fitted;
  const sorted = Float64Array.from(fitted.residuals).sort();
  const shocks = boxCox ? range(SHOCKS).map((rank) => quantileOfSorted(sorted, (rank + 0.5) / SHOCKS)) : [0];
  return predictRows(fitted, inputsOver(fitted, history), history.target.values.length).map((centre) =>
    mean(shocks.map((shock) => invertBoxCox(boxCox, centre + shock))),
  );
}

export const starTree: Model<Options, TreeFit> = {
  name: 'star-tree',
  description: 'A tree of smooth transitions between regimes, with an autoregression in each leaf.',
  options: starOptions,
  usesOutsideVariables: true,
  fit: (history, options) => fitTree('star-tree', history, options, options.order ?? options.lags),
  forecast: simulate,
  oneStep,
};

export const strTree: Model<z.infer<typeof strOptions>, TreeFit> = {
  name: 'str-tree',
  description: 'A tree of smooth transitions between regimes, with a constant in each leaf.',
  options: strOptions,
  usesOutsideVariables: true,
  fit: (history, options) => fitTree('str-tree', history, options, null),
  forecast: simulate,
  oneStep,
};
