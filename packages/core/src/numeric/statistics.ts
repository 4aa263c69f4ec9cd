export type Numbers = Float64Array | readonly number[];

export function sum(values: Numbers): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** Summed around the first value, so that equal values give exactly that value. */
export function mean(values: Numbers): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index] - values[0];
  return values[0] + total / values.length;
}

/** With divisor n. */
export function variance(values: Numbers): number {
  const centre = mean(values);
  let total = 0;
  for (const value of values) total += (value - centre) ** 2;
  return total / values.length;
}

export function dot(left: Float64Array, right: Float64Array): number {
  let total = 0;
  for (let index = 0; index < left.length; index++) total += left[index] * right[index];
  return total;
}

export function product(left: Float64Array, right: Float64Array): Float64Array {
  const result = new Float64Array(left.length);
  for (let index = 0; index < left.length; index++) result[index] = left[index] * right[index];
  return result;
}

/** target += factor × source */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let index = 0; index < target.length; index++) target[index] += factor * source[index];
}

/** The variance of a sum of terms around zero, with Bartlett's weights on `lags` lags (Newey and West, 1987). */
export function varianceOfSum(terms: Float64Array, lags: number): number {
  let total = dot(terms, terms);
  for (let lag = 1; lag <= lags; lag++) total += 2 * (1 - lag / (lags + 1)) * dot(terms.subarray(lag), terms);
  return total;
}

export function centred(values: Float64Array): Float64Array {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

/** Summed around the first value, so that equal values give exactly that value. */
export function weightedMean(values: Numbers, weights: Numbers): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += weights[index] * (values[index] - values[0]);
  return values[0] + total / sum(weights);
}

export function extent(values: Numbers): [least: number, most: number] {
  let least = Infinity;
  let most = -Infinity;
  for (const value of values) {
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

/** Linear interpolation between order statistics: R's type 7. */
export function quantileOfSorted(sorted: Numbers, level: number): number {
  const position = level * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

/** 0, 1, …, length − 1 */
export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** In the order in which the keys first appear. */
export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

export function meanBy<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => number,
  measure: (item: Item) => number,
): Map<number, number> {
  return new Map([...groupBy(items, keyOf)].map(([key, group]) => [key, mean(group.map(measure))]));
}

/** An autoregression's coefficients with one more lag, given its partial autocorrelation (Durbin, 1960). */
export function lengthened(coefficients: readonly number[], partial: number): number[] {
  return [
    ...coefficients.map((value, lag) => value - partial * coefficients[coefficients.length - 1 - lag]),
    partial,
  ];
}

/** Pearson's, over the positions at which neither is NaN. Summed around the first pair, so that a constant has none. */
export function correlationOfKnown(left: Float64Array, right: Float64Array): number {
  const first = left.findIndex((value, index) => !Number.isNaN(value + right[index]));
  let [count, sumX, sumY, sumXX, sumYY, sumXY] = [0, 0, 0, 0, 0, 0];
  for (let index = 0; index < left.length; index++) {
    const x = left[index] - left[first];
    const y = right[index] - right[first];
    if (Number.isNaN(x + y)) continue;
    count++;
    sumX += x;
    sumY += y;
    sumXX += x * x;
    sumYY += y * y;
    sumXY += x * y;
  }
  return (count * sumXY - sumX * sumY) / Math.sqrt((count * sumXX - sumX ** 2) * (count * sumYY - sumY ** 2));
}
