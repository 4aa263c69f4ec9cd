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

/** Runs Durbin-Levinson backwards to the lower-order predictors, which give the lags one by one. */
function autoregressiveCovariances(ar: Polynomial, count: number): Float64Array {
  const order = ar.length - 1;
  const predictors = [Array.from(ar.subarray(1), (coefficient) => -coefficient)];
  let variance = 1;
  for (let size = order; size > 0; size--) {
    const longer = predictors[order - size];
    const partial = longer[size - 1];
    const unexplained = 1 - partial * partial;
    const shorter = longer.slice(0, -1);
    for (let lag = 0; lag < size - 1; lag++)
      shorter[lag] = (longer[lag] + partial * longer[size - 2 - lag]) / unexplained;
    predictors.push(shorter);
    variance /= unexplained;
  }
  const covariances = new Float64Array(count);
  const recursion = recursionOf(ar);
  covariances[0] = variance;
  for (let lag = 1; lag < count; lag++) {
    if (lag >= order) covariances[lag] = recur(recursion, covariances, lag);
    else
      for (let back = 1; back <= lag; back++)
        covariances[lag] += predictors[order - lag][back - 1] * covariances[lag - back];
  }
  return covariances;
}

/** The autocovariances of the differenced series at lags 0 to count − 1. */
export function autocovariances({ ar, ma }: Process, count: number): Float64Array {
  const reach = ma.length - 1;
  const base = autoregressiveCovariances(ar, count + reach);
  const smoothing = multiply(ma, ma.toReversed());
  const covariances = new Float64Array(count);
  for (let shift = 0; shift < smoothing.length; shift++) {
    if (smoothing[shift] === 0) continue;
    for (let lag = 0; lag < count; lag++)
      covariances[lag] += smoothing[shift] * base[Math.abs(lag + shift - reach)];
  }
  return covariances;
}

/** Each position's prediction from all before it, with its variance over σ². NaN while the start is unknown. */
export interface Predictions {
  readonly means: Float64Array;
  readonly variances: Float64Array;
}
