import { range } from '../../numeric/statistics.ts';

/** [autoregressive order, differences, moving-average order] */
export type Order = readonly [number, number, number];

export interface Specification {
  readonly order: Order;
  readonly seasonal: Order;
  readonly period: number;
  /** A mean where nothing is differenced, a drift after one difference. */
  readonly constant: boolean;
}

/** In R's signs: (1 − Σ ar Bⁱ)(1 − Σ sar Bˢⁱ) w = (1 + Σ ma Bⁱ)(1 + Σ sma Bˢⁱ) ε. */
export interface Terms {
  readonly ar: readonly number[];
  readonly ma: readonly number[];
  readonly sar: readonly number[];
  readonly sma: readonly number[];
}

/** Coefficients of 1, B, B², … */
export type Polynomial = Float64Array;

/** ar(B) differencing(B) y = ma(B) ε, with the seasonal factors multiplied out and Var ε = 1. */
export interface Process {
  readonly ar: Polynomial;
  readonly ma: Polynomial;
  readonly differencing: Polynomial;
}

export function multiply(left: Polynomial, right: Polynomial): Polynomial {
  const result = new Float64Array(left.length + right.length - 1);
  for (let i = 0; i < left.length; i++) {
    if (left[i] === 0) continue;
    for (let j = 0; j < right.length; j++) result[i + j] += left[i] * right[j];
  }
  return result;
}

function lagPolynomial(coefficients: readonly number[], sign: number, spacing: number): Polynomial {
  const polynomial = new Float64Array(coefficients.length * spacing + 1);
  polynomial[0] = 1;
  coefficients.forEach((coefficient, index) => (polynomial[(index + 1) * spacing] = sign * coefficient));
  return polynomial;
}

export function differencingOf({ order, seasonal, period }: Omit<Specification, 'constant'>): Polynomial {
  const spacings = [...range(order[1]).map(() => 1), ...range(seasonal[1]).map(() => period)];
  return spacings.map((spacing) => lagPolynomial([1], -1, spacing)).reduce(multiply, Float64Array.of(1));
}

export function processOf(specification: Specification, terms: Terms): Process {
  const { period } = specification;
  return {
    ar: multiply(lagPolynomial(terms.ar, -1, 1), lagPolynomial(terms.sar, -1, period)),
    ma: multiply(lagPolynomial(terms.ma, 1, 1), lagPolynomial(terms.sma, 1, period)),
    differencing: differencingOf(specification),
  };
}

/** x[t] = Σ weights[k] · x[t − lags[k]]: the few terms of a long seasonal polynomial that are not zero. */
export interface Recursion {
  readonly lags: readonly number[];
  readonly weights: readonly number[];
}

export function recursionOf(polynomial: Polynomial): Recursion {
  const lags: number[] = [];
  const weights: number[] = [];
  for (let lag = 1; lag < polynomial.length; lag++) {
    if (polynomial[lag] === 0) continue;
    lags.push(lag);
    weights.push(-polynomial[lag]);
  }
  return { lags, weights };
}

/** What the recursion gives at `index`, with zeros before the start. */
export function recur({ lags, weights }: Recursion, values: Float64Array, index: number): number {
  let total = 0;
  for (let term = 0; term < lags.length && lags[term] <= index; term++) {
    total += weights[term] * values[index - lags[term]];
  }
  return total;
}

/** Divides by the recursion's polynomial, in place. */
export function integrate(recursion: Recursion, values: Float64Array): Float64Array {
  for (let index = 0; index < values.length; index++) values[index] += recur(recursion, values, index);
  return values;
}

export function difference(values: Float64Array, differencing: Polynomial): Float64Array {
  const lost = differencing.length - 1;
  const recursion = recursionOf(differencing);
  const result = values.slice(lost);
  for (let index = 0; index < result.length; index++) result[index] -= recur(recursion, values, index + lost);
  return result;
}

/** The first `count` weights of ma(B) / ar(B). */
export function impulseResponse(ar: Polynomial, ma: Polynomial, count: number): Float64Array {
  const weights = new Float64Array(count);
  weights.set(ma.subarray(0, count));
  return integrate(recursionOf(ar), weights);
}

/** One step of Durbin-Levinson backwards: the best predictor with one lag fewer than `size`. */
function shortened(longer: Float64Array, size: number): Float64Array {
  const partial = longer[size - 1];
  // A seasonal polynomial has few partial autocorrelations that are not zero.
  if (partial === 0) return longer;
  const shorter = longer.slice(0, size - 1);
  for (let lag = 0; lag < size - 1; lag++)
    shorter[lag] = (longer[lag] + partial * longer[size - 2 - lag]) / (1 - partial * partial);
  return shorter;
}

function predictLag(predictor: Float64Array, covariances: Float64Array, lag: number): number {
  let total = 0;
  for (let back = 1; back <= lag; back++) total += predictor[back - 1] * covariances[lag - back];
  return total;
}

/** The predictors of each lower order give the lags one by one. */
function autoregressiveCovariances(ar: Polynomial, count: number): Float64Array {
  const order = ar.length - 1;
  const predictors: Float64Array[] = [ar.slice(1).map((coefficient) => -coefficient)];
  const covariances = new Float64Array(count).fill(1, 0, 1);
  for (let size = order; size > 0; size--) {
    covariances[0] /= 1 - predictors[order - size][size - 1] ** 2;
    predictors.push(shortened(predictors[order - size], size));
  }
  const recursion = recursionOf(ar);
  for (let lag = 1; lag < count; lag++)
    covariances[lag] =
      lag < order
        ? predictLag(predictors[order - lag], covariances, lag)
        : recur(recursion, covariances, lag);
  return covariances;
}

/** Convolves a sequence that is symmetric about lag 0 with weights that are centred on it. */
function smoothed(base: Float64Array, weights: Polynomial, count: number): Float64Array {
  const reach = (weights.length - 1) / 2;
  const result = new Float64Array(count);
  for (let shift = 0; shift < weights.length; shift++) {
    if (weights[shift] === 0) continue;
    for (let lag = 0; lag < count; lag++) result[lag] += weights[shift] * base[Math.abs(lag + shift - reach)];
  }
  return result;
}

/** The autocovariances of the differenced series at lags 0 to count − 1. */
export function autocovariances({ ar, ma }: Process, count: number): Float64Array {
  const reach = ma.length - 1;
  return smoothed(autoregressiveCovariances(ar, count + reach), multiply(ma, ma.toReversed()), count);
}

/** Each position's prediction from all before it, with its variance over σ². NaN while the start is unknown. */
export interface Predictions {
  readonly means: Float64Array;
  readonly variances: Float64Array;
}
