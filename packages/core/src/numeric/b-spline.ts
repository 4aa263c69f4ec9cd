import { clamp, quantileOfSorted, range } from './statistics.ts';

/** The bases of a cubic spline that are not zero at any one value. */
export const ORDER = 4;

/** The ends and the knots between them, at quantiles of the values, as in R's `bs`. Repeated ones are left out. */
export function knotsFor(values: Float64Array, bases: number): number[] {
  const sorted = values.toSorted();
  const pieces = bases - ORDER + 2;
  const knots = [...new Set(range(pieces + 1).map((index) => quantileOfSorted(sorted, index / pieces) + 0))];
  return knots.length > 1 ? knots : [knots[0], knots[0] + 1];
}

/** With the first, which an intercept stands in for. */
export function basisCount(knots: readonly number[]): number {
  return knots.length + ORDER - 2;
}

/** Writes the four bases at a value by de Boor's recursion, and returns the number of the first. Past an end it is flat. */
export function basesAt(knots: readonly number[], value: number, bases: Float64Array): number {
  const last = knots.length - 1;
  const at = clamp(value, knots[0], knots[last]);
  let piece = 0;
  while (piece < last - 1 && knots[piece + 1] <= at) piece++;
  bases[0] = 1;
  for (let degree = 1; degree < ORDER; degree++) {
    let carried = 0;
    for (let index = 0; index < degree; index++) {
      const right = knots[Math.min(last, piece + index + 1)] - at;
      const left = at - knots[Math.max(0, piece + index + 1 - degree)];
      const share = bases[index] / (right + left);
      bases[index] = carried + right * share;
      carried = left * share;
    }
    bases[degree] = carried;
  }
  return piece;
}
