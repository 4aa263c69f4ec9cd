import { AlisioError } from '../errors.ts';
import { type Distribution, quantileFunction } from '../models/distribution.ts';
import { normalQuantile, normalShare } from '../numeric/distributions.ts';

/** One interval's forecast, with what it takes to read it at any level. */
export interface Odds {
  readonly forecast: Distribution;
  readonly levels: readonly number[];
  readonly capacity: number | null;
}

/** The power to hold ready on either side of the median. */
export interface Reserve {
  readonly scheduled: number;
  readonly up: number;
  readonly down: number;
}

const WIDEST_SCORE = 8;
const HALVINGS = 50;

function valueFunction({ forecast, levels, capacity }: Odds): (score: number) => number {
  if (levels.length < 2)
    throw new AlisioError(
      'BAD_INPUT',
      'That needs a forecast with at least two quantile levels, to know its spread.',
    );
  const unbounded = quantileFunction(forecast, levels);
  const ceiling = Math.max(capacity ?? Infinity, ...forecast.quantiles);
  return (score) => Math.min(unbounded(score), ceiling);
}

export function checkLevel(level: number): number {
  if (level > 0 && level < 1) return level;
  throw new AlisioError('BAD_INPUT', `A quantile level must be above 0 and below 1, not ${level}.`);
}

export function checkRisk(risk: number): number {
  if (risk > 0 && risk < 0.5) return risk;
  throw new AlisioError('BAD_INPUT', `A risk is a chance above 0 and below 0.5, such as 0.05, not ${risk}.`);
}

export function quantileAt(odds: Odds, level: number): number {
  const index = odds.levels.indexOf(checkLevel(level));
  return index >= 0 ? odds.forecast.quantiles[index] : valueFunction(odds)(normalQuantile(level));
}

/** The chance that the interval's mean is more than a value. */
export function chanceAbove(odds: Odds, value: number): number {
  const at = valueFunction(odds);
  let [low, high] = [-WIDEST_SCORE, WIDEST_SCORE];
  if (at(low) > value) return 1;
  if (at(high) <= value) return 0;
  for (let count = 0; count < HALVINGS; count++) {
    const middle = (low + high) / 2;
    if (at(middle) <= value) low = middle;
    else high = middle;
  }
  return normalShare(-low);
}

/** Generation falls short by more than `up` with the chance `risk`, and runs over by more than `down` with the same. */
export function reserveFor(odds: Odds, risk: number): Reserve {
  const [low, scheduled, high] = [checkRisk(risk), 0.5, 1 - risk].map((level) => quantileAt(odds, level));
  return { scheduled, up: Math.max(0, scheduled - low), down: Math.max(0, high - scheduled) };
}
