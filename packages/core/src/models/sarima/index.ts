import { z } from 'zod';
import { seasonalPeriod } from '../../calendar/season.ts';
import { AlisioError } from '../../errors.ts';
import type { History } from '../../history/history.ts';
import { range } from '../../numeric/statistics.ts';
import { countKnown, isKnown, trimSeries, windowOf } from '../../series/series.ts';
import { type BoxCox, boxCoxOption, chooseBoxCox, describeBoxCox, transformAll } from '../box-cox.ts';
import type { Distribution } from '../distribution.ts';
import { gaussianDistributions } from '../gaussian.ts';
import {
  type Coefficients,
  criteriaOf,
  type Fitted,
  type Model,
  namedCoefficients,
  requireValues,
} from '../model.ts';
import { hasEverySeason, requireEverySeason } from '../seasons.ts';
import { chooseOrder, type OrderChoice } from './auto-order.ts';
import { type Estimate, estimate, leastLength, parameterCount } from './estimate.ts';
import { differenceCount, type Parameters, predict } from './likelihood.ts';
import type { Predictions, Specification } from './process.ts';
import { flatten, standardErrorsOf, TERMS } from './standard-errors.ts';

const order = z.tuple([z.int().min(0).max(60), z.int().min(0).max(3), z.int().min(0).max(60)]);

const options = z.strictObject({
  order: order.optional().describe('[p, d, q]. Chosen automatically when left out.'),
  seasonal: order.optional().describe('[P, D, Q]. When left out: chosen with an automatic order, else none.'),
  period: z
    .int()
    .min(1)
    .max(100_000)
    .optional()
    .describe('Steps per season. By default 52 for weeks, none for days, else a day.'),
  constant: z
    .boolean()
    .optional()
    .describe('A mean, or a drift after one difference. By default a mean and no drift, or chosen.'),
  boxCox: boxCoxOption(false),
});
type Options = z.infer<typeof options>;

/** The coefficients are named as in R: ar1, ma1, sar1, sma1, intercept, drift. */
export interface SarimaFit extends Fitted, Specification, Coefficients {
  readonly boxCox: BoxCox | null;
  readonly sigma2: number;
}

/** The filter's work and memory grow with the square of the longest lag. */
const MAX_LAG = 2000;
/** A forecast filters this many of the latest values, or 20 times the longest lag if that is more. */
const FORECAST_WINDOW = 2000;

function longestLag({ order: [p, d, q], seasonal, period }: Specification): number {
  return Math.max(p + d + (seasonal[0] + seasonal[1]) * period, q + seasonal[2] * period);
}

function describe(specification: Specification): string {
  const { order, seasonal, period, constant } = specification;
  const drift = constant && differenceCount(specification) > 0 ? ' with drift' : '';
  return seasonal.some((size) => size > 0)
    ? `SARIMA(${order.join()})(${seasonal.join()})[${period}]${drift}`
    : `ARIMA(${order.join()})${drift}`;
}

function check(specification: Specification, values: Float64Array): void {
  const name = describe(specification);
  if (specification.constant && differenceCount(specification) > 1) {
    throw new AlisioError(
      'BAD_INPUT',
      'A constant is possible with at most one difference, seasonal ones included.',
    );
  }
  requireValues(name, leastLength(specification), countKnown(values));
  if (longestLag(specification) > MAX_LAG) {
    throw new AlisioError(
      'BAD_INPUT',
      `${name} reaches ${longestLag(specification)} steps back. The limit is ${MAX_LAG}.`,
    );
  }
  if (specification.seasonal[1] > 0) requireEverySeason(name, values, specification.period);
}

function specify(values: Float64Array, chosen: Options, period: number): OrderChoice {
  const { order = [0, 0, 0], seasonal = [0, 0, 0] } = chosen;
  const constant = chosen.constant ?? differenceCount({ order, seasonal }) === 0;
  const given = { order, seasonal, period, constant };
  check(given, values);
  if (chosen.order) return { specification: given, notes: [] };
  const choice = chooseOrder(values, { ...chosen, period });
  check(choice.specification, values);
  return choice;
}

function levelName(specification: Specification): string {
  return differenceCount(specification) > 0 ? 'drift' : 'intercept';
}

function coefficientsOf(found: Estimate, values: Float64Array): Coefficients {
  const { specification, parameters } = found;
  const names = TERMS.flatMap((term) => parameters[term].map((_, lag) => `${term}${lag + 1}`));
  if (specification.constant) names.push(levelName(specification));
  return namedCoefficients(names, flatten(parameters), standardErrorsOf(found, values));
}

function parametersOf(fitted: SarimaFit): Parameters {
  const { coefficients, order, seasonal } = fitted;
  const read = (term: string, count: number): number[] =>
    range(count).map((lag) => coefficients[`${term}${lag + 1}`]);
  return {
    ar: read('ar', order[0]),
    ma: read('ma', order[2]),
    sar: read('sar', seasonal[0]),
    sma: read('sma', seasonal[2]),
    level: fitted.constant ? coefficients[levelName(fitted)] : 0,
  };
}

/** The latest values from a known one on; all of them where a gap has left the window too thin. */
function forecastWindow(fitted: SarimaFit, values: Float64Array): Float64Array {
  const latest = values.subarray(-Math.max(FORECAST_WINDOW, 20 * longestLag(fitted)));
  const enough =
    countKnown(latest) >= latest.length / 2 &&
    (fitted.seasonal[1] === 0 || hasEverySeason(latest, fitted.period));
  const window = enough ? latest : values;
  return window.subarray(window.findIndex(isKnown));
}

function predictHistory(fitted: SarimaFit, { target }: History): Predictions {
  const first = target.values.findIndex(isKnown);
  const values = transformAll(fitted.boxCox, target.values.subarray(first));
  const { means, variances } = predict(fitted, parametersOf(fitted), values, 0);
  return {
    means: windowOf(means, -first, values.length),
    variances: windowOf(variances, -first, values.length),
  };
}

/** The innovations on the transformed scale, each brought to the variance σ², as R gives them. */
export function residualsOf(fitted: SarimaFit, history: History): Float64Array {
  const { means, variances } = predictHistory(fitted, history);
  return transformAll(fitted.boxCox, history.target.values).map(
    (value, time) => (value - means[time]) / Math.sqrt(variances[time]),
  );
}

export const sarima: Model<Options, SarimaFit> = {
  name: 'sarima',
  description: 'Seasonal ARIMA by exact maximum likelihood, with a given or an automatic order.',
  options,
  usesOutsideVariables: false,

  fit({ target }, chosen): SarimaFit {
    const { values: measured, resolution } = trimSeries(target);
    const boxCox = chooseBoxCox(chosen.boxCox, measured);
    const values = transformAll(boxCox, measured);
    // A yearly lag on daily values repeats one day's weather, so days get a season only on request.
    const period =
      chosen.period ?? (resolution === 'day' && !chosen.seasonal ? 1 : seasonalPeriod(resolution));
    const { specification, notes } = specify(values, chosen, period);
    const found = estimate(specification, values);
    return {
      model: 'sarima',
      formatVersion: 1,
      summary: describe(specification) + describeBoxCox(boxCox),
      notes,
      ...criteriaOf(found.logLikelihood, found.observations, parameterCount(specification)),
      ...specification,
      boxCox,
      ...coefficientsOf(found, values),
      sigma2: found.sigma2,
    };
  },

  forecast(fitted, { target }, { horizon, quantiles }): Distribution[] {
    const values = transformAll(fitted.boxCox, forecastWindow(fitted, target.values));
    const { means, variances } = predict(fitted, parametersOf(fitted), values, horizon);
    const steps = range(horizon).map((ahead) => ({
      mean: means[values.length + ahead],
      variance: fitted.sigma2 * variances[values.length + ahead],
    }));
    return gaussianDistributions(steps, quantiles, fitted.boxCox);
  },

  oneStep(fitted, history): Float64Array {
    const { means, variances } = predictHistory(fitted, history);
    const steps = Array.from(means, (mean, time) => ({ mean, variance: fitted.sigma2 * variances[time] }));
    return Float64Array.from(gaussianDistributions(steps, [], fitted.boxCox), (step) => step.mean);
  },
};
