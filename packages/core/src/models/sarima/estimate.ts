import { minimise, type Minimum } from '../../numeric/bfgs.ts';
import { lengthened, mean, range, variance } from '../../numeric/statistics.ts';
import { bridgeGaps, isKnown } from '../../series/series.ts';
import { differenceCount, type Likelihood, likelihoodOf, type Parameters } from './likelihood.ts';
import { difference, differencingOf, type Specification } from './process.ts';

export interface Estimate extends Likelihood {
  readonly specification: Specification;
  readonly parameters: Parameters;
}

// In log-likelihood per value.
const SEARCH_TOLERANCE = 2e-5;
const START_TOLERANCE = 1e-7;
const FINAL_TOLERANCE = 1e-9;
/** In log-likelihood over all values. */
const LAST_CLIMB_GAIN = 5e-4;
const SEARCH_WINDOW = 3000;

/** Starting [autoregressive, moving-average] coordinates. Mixed models often have several maxima. */
const STARTS = [
  [0, 0],
  [0.2, 0.9],
  [1.5, 0.6],
  [-0.5, -0.4],
];

export function parameterCount({ order, seasonal, constant }: Specification): number {
  return order[0] + order[2] + seasonal[0] + seasonal[2] + Number(constant);
}

/** The fewest values from which a specification can be estimated: each seasonal lag must be seen. */
export function leastLength(specification: Specification): number {
  const { order, seasonal, period } = specification;
  const longestLag = Math.max(seasonal[0], seasonal[2]) * period;
  return order[1] + seasonal[1] * period + longestLag + parameterCount(specification) + 3;
}

/** Partial autocorrelations within ±1 give exactly the stable polynomials (Jones, 1980). */
function fromPartials(partials: readonly number[]): number[] {
  return partials.reduce(lengthened, []);
}

/** Maps the optimiser's free coordinates to parameters, the same way whatever the unit of the data. */
function parameterisation(
  specification: Specification,
  values: Float64Array,
): (point: Float64Array) => Parameters {
  const { order, seasonal, period, constant } = specification;
  const changes = constant ? difference(values, differencingOf(specification)) : Float64Array.of(0);
  const perStep = seasonal[1] > 0 ? 1 / period : 1;
  const centre = mean(changes) * perStep;
  // The drift is far better determined than one change is.
  const spread = Math.sqrt(variance(changes)) * perStep * (differenceCount(specification) > 0 ? 0.2 : 1);
  return (point) => {
    let used = 0;
    const take = (count: number): number[] => range(count).map(() => point[used++]);
    const stationary = (count: number): number[] =>
      fromPartials(take(count).map((free) => 0.999999 * Math.tanh(free)));
    // A sine reaches ±1, where the maximum of an over-differenced series lies.
    const invertible = (count: number): number[] =>
      fromPartials(take(count).map(Math.sin)).map((value) => 0 - value);
    return {
      ar: stationary(order[0]),
      ma: invertible(order[2]),
      sar: stationary(seasonal[0]),
      sma: invertible(seasonal[2]),
      level: constant ? centre + spread * point[used] : 0,
    };
  };
}

function startingPoint({ order, seasonal, constant }: Specification, [ar, ma]: number[]): Float64Array {
  const block = (count: number, first: number): number[] =>
    range(count).map((lag) => (lag === 0 ? first : 0));
  const seasonalMa = seasonal[1] > 0 ? 0.6 : 0;
  return Float64Array.from([
    ...block(order[0], ar),
    ...block(order[2], ma),
    ...block(seasonal[0], 0),
    ...block(seasonal[2], seasonalMa),
    ...block(Number(constant), 0),
  ]);
}

interface Climber {
  climb(values: Float64Array, start: Float64Array, tolerance: number, like?: Minimum): Minimum;
  result(values: Float64Array, found: Minimum): Estimate;
}

function climberFor(specification: Specification, complete: Float64Array): Climber {
  const parametersAt = parameterisation(specification, complete);
  return {
    climb(values, start, tolerance, like): Minimum {
      const cost = (point: Float64Array): number => {
        const { logLikelihood, observations } = likelihoodOf(specification, parametersAt(point), values);
        return Number.isNaN(logLikelihood) ? Infinity : -logLikelihood / observations;
      };
      return minimise(cost, start, tolerance, like?.inverseHessian);
    },
    result(values, { point }): Estimate {
      const parameters = parametersAt(point);
      return { specification, parameters, ...likelihoodOf(specification, parameters, values) };
    },
  };
}

/** One quick climb on a series without gaps: close enough to compare orders. */
export function estimateRoughly(specification: Specification, values: Float64Array): Estimate {
  const climber = climberFor(specification, values);
  return climber.result(
    values,
    climber.climb(values, startingPoint(specification, STARTS[0]), SEARCH_TOLERANCE),
  );
}

/** What orders and starting points are compared on: the latest values, with gaps bridged. Never a result. */
export function searchSample(values: Float64Array, reach: number): Float64Array {
  return bridgeGaps(values).slice(-Math.max(SEARCH_WINDOW, 6 * reach));
}

/** Exact maximum likelihood, for a series that starts and ends with a known value. */
export function estimate(specification: Specification, values: Float64Array): Estimate {
  const sample = searchSample(values, leastLength(specification));
  const climber = climberFor(specification, sample);
  const starts = specification.order[2] > 0 ? STARTS : STARTS.slice(0, 1);
  const highest = starts
    .map((start) => climber.climb(sample, startingPoint(specification, start), START_TOLERANCE))
    // A later start must win by more than rounding, or a change of unit could pick another maximum.
    .reduce((leader, found) => (found.value < leader.value - 10 * START_TOLERANCE ? found : leader));
  const best = climber.climb(sample, highest.point, FINAL_TOLERANCE, highest);
  if (sample.length === values.length && values.every(isKnown)) return climber.result(values, best);
  // Drawn in from the edge of invertibility, where every gradient is zero.
  const start = best.point.map((coordinate) => 0.95 * coordinate);
  return climber.result(values, climber.climb(values, start, LAST_CLIMB_GAIN / values.length, best));
}
