import { type Distribution, quantileFunction, spreadOf } from '../models/distribution.ts';
import { normalExpectation, normalQuantile } from '../numeric/distributions.ts';
import { addScaled, clamp, dot, sum } from '../numeric/statistics.ts';
import { isKnown } from '../series/series.ts';

/** One farm's forecast for an interval, with its past errors at that step. */
export interface Share {
  readonly forecast: Distribution;
  readonly levels: readonly number[];
  readonly capacity?: number | null;
  /** Each over the spread forecast at the time; in the same order of intervals for every farm, NaN where missing. */
  readonly errors: Float64Array;
}

/**
 * Before any error is seen, farms count as this correlated, with the weight of so many intervals. The weight
 * fades to nothing, since among many farms even a trace of it would decide the total's spread.
 */
const PRIOR_CORRELATION = 0.5;
const PRIOR_INTERVALS = 4;
const PRIOR_FADES_BY = 12;

/** With a mean square of one. A farm with no error in an interval takes the others' mean, which errs on the wide side. */
function completedErrors(shares: readonly Share[], spreads: readonly number[]): Float64Array[] {
  const { length } = shares[0].errors;
  const [totals, weights] = [new Float64Array(length), new Float64Array(length)];
  shares.forEach(({ errors }, farm) => {
    for (let interval = 0; interval < length; interval++) {
      if (!isKnown(errors[interval])) continue;
      totals[interval] += spreads[farm] * errors[interval];
      weights[interval] += spreads[farm];
    }
  });
  return shares.map(({ errors }) => {
    const completed = errors.slice();
    for (let interval = 0; interval < length; interval++)
      if (!isKnown(completed[interval])) completed[interval] = totals[interval] / weights[interval] || 0;
    const size = Math.sqrt(dot(completed, completed) / length) || 1;
    for (let interval = 0; interval < length; interval++) completed[interval] /= size;
    return completed;
  });
}

/** The correlation of each farm's error with the error of the total. */
function correlationsWithTotal(shares: readonly Share[]): number[] {
  const spreads = shares.map(({ forecast, levels }) => spreadOf(forecast, levels) || 0);
  const errors = completedErrors(shares, spreads);
  const total = new Float64Array(errors[0].length);
  errors.forEach((own, farm) => addScaled(total, spreads[farm], own));
  const allSpreads = sum(spreads);
  const weight = PRIOR_INTERVALS * Math.max(0, 1 - total.length / PRIOR_FADES_BY);
  const covariances = errors.map((own, farm) => {
    const prior = PRIOR_CORRELATION * allSpreads + (1 - PRIOR_CORRELATION) * spreads[farm];
    return (dot(own, total) + weight * prior) / (dot(own, own) + weight) || 0;
  });
  const deviation = Math.sqrt(sum(covariances.map((covariance, farm) => spreads[farm] * covariance)));
  return covariances.map((covariance) => clamp(covariance / deviation || 0, -1, 1));
}

/**
 * The distribution of a sum under a Gaussian copula of the farms' errors. A quantile of the total is the sum
 * of what each farm is expected to make when the total's error is at that quantile (Kaas, Dhaene and Goovaerts,
 * 2000). That is exact for normal farms and for a single one, and takes no simulation.
 */
export function jointTotal(shares: readonly Share[], levels: readonly number[]): Distribution {
  const correlations = correlationsWithTotal(shares);
  const scores = levels.map(normalQuantile);
  const quantiles = scores.map(() => 0);
  shares.forEach(({ forecast, levels: own, capacity }, farm) => {
    const unbounded = quantileFunction(forecast, own);
    // A forecast past a planned extension lies above today's capacity.
    const ceiling = Math.max(capacity ?? Infinity, ...forecast.quantiles);
    const at = (score: number): number => Math.min(unbounded(score), ceiling);
    const rest = Math.sqrt(1 - correlations[farm] ** 2);
    scores.forEach((score, level) => {
      quantiles[level] += normalExpectation((noise) => at(correlations[farm] * score + rest * noise));
    });
  });
  return {
    mean: sum(shares.map(({ forecast }) => forecast.mean)),
    quantiles: quantiles.sort((a, b) => a - b),
  };
}
