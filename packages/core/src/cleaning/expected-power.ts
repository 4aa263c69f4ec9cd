import { sum, variance } from '../numeric/statistics.ts';
import { isKnown, missingValues } from '../series/series.ts';
import { powerAt, type PowerBin, powerCurveOf } from '../wind/power-curve.ts';
import { type Days, relearnt } from './days.ts';
import { DEVIATIONS } from './spikes.ts';

const CURVE_DAYS = 120;
const RELEARN_DAYS = 32;
const LEAST_PAIRS = 150;
/** A curve that explains less of the variance has the wrong speed, or a broken one. */
const LEAST_EXPLAINED = 0.7;
/** The 90th percentile of a normal distribution. Outages spoil the lower side, so the upper one gives the spread. */
const HIGH_SCORE = 1.2816;
/** At rated power and in a calm the spread is next to nothing. */
const LEAST_SPREAD_SHARE = 0.05;

/** What the wind speed says of the power at each step; missing where it says nothing. */
export interface ExpectedPower {
  readonly mean: Float64Array;
  /** Below this, the farm was not producing freely. */
  readonly least: Float64Array;
}

function curveOf(speed: Float64Array, power: Float64Array): PowerBin[] {
  const curve = powerCurveOf(speed, power);
  const paired = power.filter((value, index) => isKnown(value + speed[index]));
  const errors = power
    .map((value, index) => (value - powerAt(curve, speed[index], 'mean')) ** 2)
    .filter(isKnown);
  const unexplained = sum(errors) / errors.length / variance(paired);
  return errors.length >= LEAST_PAIRS && 1 - unexplained >= LEAST_EXPLAINED ? curve : [];
}

/** Through a power curve of the months before each day (Castellani, 2012, 4.2.3). */
export function expectedPower(
  speed: Float64Array,
  power: Float64Array,
  scales: Float64Array,
  days: Days,
): ExpectedPower {
  const curveFor = relearnt(RELEARN_DAYS, (before) => {
    const [from, to] = [before - CURVE_DAYS, before].map((day) => Math.max(0, days.startOf(day)));
    return curveOf(speed.subarray(from, to), power.subarray(from, to));
  });
  const [mean, least] = [missingValues(power.length), missingValues(power.length)];
  for (let day = 0; days.startOf(day) < power.length; day++) {
    const curve = curveFor(day);
    const [from, to] = days.span(day, power.length);
    for (let index = from; index < to; index++) {
      const median = powerAt(curve, speed[index], 'median');
      const spread = (powerAt(curve, speed[index], 'high') - median) / HIGH_SCORE;
      mean[index] = powerAt(curve, speed[index], 'mean');
      least[index] = median - DEVIATIONS * Math.max(spread, LEAST_SPREAD_SHARE * scales[index]);
    }
  }
  return { mean, least };
}
