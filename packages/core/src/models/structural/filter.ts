import { harmonicOf } from '../../calendar/season.ts';
import { clamp, mean } from '../../numeric/statistics.ts';
import { isKnown, missingValues } from '../../series/series.ts';

/** What is estimated for each series. Sizes are standard deviations, as shares of the expected power. */
export interface Dynamics {
  /** The Box-Cox power under which power over its expectation is normal. */
  readonly lambda: number;
  /** Of the weather's shock in one step, and the share of the weather that lasts into the next. */
  readonly weather: number;
  readonly weatherMemory: number;
  /** The yearly wave in the logarithm of the shocks' size. */
  readonly weatherCos: number;
  readonly weatherSin: number;
  /** Of one step's change in the windy or calm spell, the level and the growth. */
  readonly spell: number;
  readonly level: number;
  readonly growth: number;
  /** Of the first harmonic's coefficients, before any value is seen. */
  readonly season: number;
}

export const WAVE_PAIRS = 4;
// The state: these four, then the waves' coefficients. All are on the logarithm of power.
export const LEVEL = 0;
export const GROWTH = 1;
const SPELL = 2;
const WEATHER = 3;
export const FIRST_WAVE = 4;
const STATES = FIRST_WAVE + 2 * WAVE_PAIRS;

const GROWTH_MEMORY = 0.99;
const SPELL_MEMORY = 0.85;
const FIRST_LEVEL_SIZE = 0.5;
const FIRST_GROWTH_SIZE = 0.0015;
/** Higher harmonics are smaller by this power of their order, and each drifts by this share of its size a step. */
const WAVE_DECAY = 1.7;
const WAVE_DRIFT = 0.01;
/** The shocks' size follows recent errors with a half-life of 35 steps, held back by 8 steps of the usual size. */
const SIZE_MEMORY = 0.5 ** (1 / 35);
const SIZE_PRIOR = 8;
/** In standard deviations: a larger surprise moves the state no further than this one. */
const OUTLIER = 3;
/** Surprises on one side add up to an alarm. Past its threshold the level is freed, as after new turbines. */
const ALARM_MEMORY = 0.75;
const ALARM_THRESHOLD = 2.6;
const LARGEST_ALARM_STEP = 3.5;
const JUMP_VARIANCE = 0.3;
const ALARM_RELEASE = 0.7;
/** The likelihood is Student's, and discounts old values with a half-life of 120 steps. */
const DEGREES_OF_FREEDOM = 8;
const LIKELIHOOD_MEMORY = 0.5 ** (1 / 120);

export interface Filtered {
  /** At each position, power is `expected` times the inverse Box-Cox of a normal with this mean and variance. */
  readonly expected: Float64Array;
  readonly means: Float64Array;
  readonly variances: Float64Array;
  /** Discounted, and less a constant. */
  readonly logLikelihood: number;
  /** After the last position. */
  readonly state: Float64Array;
  readonly stateErrors: Float64Array;
}

/** Multiplies by the transition matrix the vector whose entries are `stride` apart from `at` on. */
function advance(entries: Float64Array, at: number, stride: number, weatherMemory: number): void {
  entries[at] += entries[at + stride];
  entries[at + GROWTH * stride] *= GROWTH_MEMORY;
  entries[at + SPELL * stride] *= SPELL_MEMORY;
  entries[at + WEATHER * stride] *= weatherMemory;
}

function waveVariance({ season }: Dynamics, state: number): number {
  return (season / harmonicOf(state - FIRST_WAVE) ** WAVE_DECAY) ** 2;
}

function firstVariances(dynamics: Dynamics): Float64Array {
  const variances = new Float64Array(STATES).map((_, state) =>
    state < FIRST_WAVE ? 0 : waveVariance(dynamics, state),
  );
  variances[LEVEL] = FIRST_LEVEL_SIZE ** 2;
  variances[GROWTH] = FIRST_GROWTH_SIZE ** 2;
  variances[SPELL] = dynamics.spell ** 2 / (1 - SPELL_MEMORY ** 2);
  variances[WEATHER] = dynamics.weather ** 2 / (1 - dynamics.weatherMemory ** 2);
  return variances;
}

/**
 * An extended Kalman filter for positive values: level × season × (spell + weather). It predicts every
 * position of `waves`, which may run on past the values.
 */
export function filter(dynamics: Dynamics, values: Float64Array, waves: readonly Float64Array[]): Filtered {
  const { lambda, weatherMemory } = dynamics;
  const { length } = waves[0];
  const [expected, means, variances] = [0, 1, 2].map(() => missingValues(length));
  const state = new Float64Array(STATES);
  state[LEVEL] = Math.log(mean(values.filter(isKnown).subarray(0, 4)));
  const covariance = new Float64Array(STATES * STATES);
  const first = firstVariances(dynamics);
  first.forEach((variance, index) => (covariance[index * STATES + index] = variance));
  const shocks = first.map((variance) => variance * WAVE_DRIFT ** 2);
  shocks[LEVEL] = dynamics.level ** 2;
  shocks[GROWTH] = dynamics.growth ** 2;
  const loadings = new Float64Array(STATES).fill(1).fill(0, GROWTH, GROWTH + 1);
  const gain = new Float64Array(STATES);

  let logLikelihood = 0;
  let recentSquares = SIZE_PRIOR;
  let recentCount = SIZE_PRIOR;
  let alarm = 0;
  for (let time = 0; time < length; time++) {
    const size = recentSquares / recentCount;
    const swing =
      size * Math.exp(2 * (dynamics.weatherCos * waves[0][time] + dynamics.weatherSin * waves[1][time]));
    shocks[SPELL] = swing * dynamics.spell ** 2;
    shocks[WEATHER] = swing * dynamics.weather ** 2;
    advance(state, 0, 1, weatherMemory);
    for (let index = 0; index < STATES; index++) advance(covariance, index, STATES, weatherMemory);
    let logExpected = state[LEVEL];
    for (let index = FIRST_WAVE; index < STATES; index++) {
      loadings[index] = waves[index - FIRST_WAVE][time];
      logExpected += state[index] * loadings[index];
    }
    let variance = 0;
    for (let row = 0, at = 0; row < STATES; row++, at += STATES) {
      advance(covariance, at, 1, weatherMemory);
      covariance[at + row] += shocks[row];
      let total = 0;
      for (let column = 0; column < STATES; column++) total += covariance[at + column] * loadings[column];
      gain[row] = total;
      variance += total * loadings[row];
    }
    const anomaly = state[SPELL] + state[WEATHER];
    expected[time] = Math.exp(logExpected);
    means[time] = anomaly;
    variances[time] = variance;
    if (time >= values.length || !isKnown(values[time])) continue;

    const logRatio = Math.log(values[time] / expected[time]);
    let surprise = Math.expm1(lambda * logRatio) / lambda - anomaly;
    const score = surprise / Math.sqrt(variance);
    const misfit = (DEGREES_OF_FREEDOM + 1) * Math.log(1 + score ** 2 / (DEGREES_OF_FREEDOM - 2));
    logLikelihood = LIKELIHOOD_MEMORY * logLikelihood + lambda * logRatio - (Math.log(variance) + misfit) / 2;
    recentSquares +=
      (1 - SIZE_MEMORY) * (SIZE_PRIOR - recentSquares) + size * Math.min(score ** 2, OUTLIER ** 2);
    recentCount += (1 - SIZE_MEMORY) * (SIZE_PRIOR - recentCount) + 1;

    alarm =
      ALARM_MEMORY * alarm +
      Math.sqrt(1 - ALARM_MEMORY ** 2) * clamp(score, -LARGEST_ALARM_STEP, LARGEST_ALARM_STEP);
    // From 0 to 1 and not all or nothing, so that the likelihood has no steps.
    const jump = clamp(alarm * Math.sign(score) - ALARM_THRESHOLD, 0, 1);
    const freed = jump * JUMP_VARIANCE * logRatio ** 2;
    variance = variance * (1 + (1 - jump) * Math.max(0, Math.abs(score) / OUTLIER - 1)) + freed;
    covariance[LEVEL] += freed;
    gain[LEVEL] += freed;
    surprise += jump * (logRatio - anomaly - surprise);
    alarm *= 1 - ALARM_RELEASE * jump;

    for (let row = 0, at = 0; row < STATES; row++, at += STATES) {
      const weight = gain[row] / variance;
      state[row] += weight * surprise;
      for (let column = 0; column < STATES; column++) covariance[at + column] -= weight * gain[column];
    }
  }
  const stateErrors = state.map((_, index) => Math.sqrt(covariance[index * STATES + index]));
  return { expected, means, variances, logLikelihood, state, stateErrors };
}
