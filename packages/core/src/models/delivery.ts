import { bridgeCurtailed } from '../history/curtailment.ts';
import { normalScores } from '../numeric/distributions.ts';
import { centred, clamp, dot, mean, quantileOfSorted, range } from '../numeric/statistics.ts';
import { isKnown } from '../series/series.ts';
import { type Distribution, quantileFunction } from './distribution.ts';

/** Curtailment follows the state of the grid, so only the latest intervals speak for the next ones. */
const WINDOW = 52;
/** The weight of the newest share in their moving level: a half-life of eight intervals. */
const LEVEL_WEIGHT = 0.083;
const WIND_SCORES = normalScores(100);

/** The share of its available energy that each of the latest measured intervals lost. */
function lostShares(delivered: Float64Array, available: Float64Array): Float64Array {
  return bridgeCurtailed(available, delivered)
    .map((allowed, index) => (allowed > 0 ? Math.min(1, 1 - delivered[index] / allowed) : allowed * 0))
    .filter(isKnown)
    .slice(-WINDOW);
}

/** The share expected so many steps after each one: it returns from the last share to the moving level. */
function sharePredictor(shares: Float64Array): (time: number, steps: number) => number {
  const deviations = centred(shares);
  const carried = clamp(dot(deviations.subarray(1), deviations) / dot(deviations, deviations) || 0, 0, 0.95);
  let level = mean(shares.subarray(0, 8));
  const levels = shares.map((share) => (level += LEVEL_WEIGHT * (share - level)));
  return (time, steps) => levels[time] + carried ** steps * (shares[time] - levels[time]);
}

/**
 * What will be delivered of what the wind allows, from the end of the measurements on. The share lost is its
 * prediction plus each of the same rule's past errors in turn, taken as independent of the wind.
 */
export function deliveredForecast(
  allowed: readonly Distribution[],
  levels: readonly number[],
  delivered: Float64Array,
  available: Float64Array,
  lead: number,
): Distribution[] {
  const shares = lostShares(delivered, available);
  if (!shares.some((share) => share > 0)) return [...allowed];
  const predict = sharePredictor(shares);
  return allowed.map((wind, ahead) => {
    const steps = lead + ahead + 1;
    const reach = Math.min(steps, Math.floor(shares.length / 2));
    const errors = centred(
      Float64Array.from(range(shares.length - reach), (time) => shares[time + reach] - predict(time, reach)),
    );
    const kept = errors.map((error) => 1 - clamp(predict(shares.length - 1, steps) + error, 0, 1));
    const winds = Float64Array.from(WIND_SCORES, quantileFunction(wind, levels)).sort();
    const outcomes = new Float64Array(kept.length * winds.length);
    kept.forEach((share, index) =>
      outcomes.set(
        winds.map((power) => share * power),
        index * winds.length,
      ),
    );
    outcomes.sort();
    return {
      mean: wind.mean * mean(kept),
      quantiles: levels.map((level, index) =>
        Math.min(quantileOfSorted(outcomes, level), wind.quantiles[index]),
      ),
    };
  });
}
