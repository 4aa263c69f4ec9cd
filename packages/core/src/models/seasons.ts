import { AlisioError } from '../errors.ts';
import { range } from '../numeric/statistics.ts';
import { isKnown } from '../series/series.ts';

/** The latest known position a whole number of periods before `index`; negative where there is none. */
export function lastInSeason(values: Float64Array, index: number, period: number): number {
  let earlier = index - period;
  while (earlier >= values.length || (earlier >= 0 && !isKnown(values[earlier]))) earlier -= period;
  return earlier;
}

export function hasEverySeason(values: Float64Array, period: number): boolean {
  return range(period).every((ahead) => lastInSeason(values, values.length + ahead, period) >= 0);
}

export function requireEverySeason(model: string, values: Float64Array, period: number): void {
  if (hasEverySeason(values, period)) return;
  throw new AlisioError('NOT_ENOUGH_DATA', `${model} needs every step of the season measured at least once.`);
}
