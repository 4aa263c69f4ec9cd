import { missingValues } from '../../series/series.ts';
import {
  autocovariances,
  integrate,
  type Predictions,
  type Process,
  recur,
  type Recursion,
  recursionOf,
} from './process.ts';

/** The hot loop: one step of the recursions, on the slots from `from` to the end of the series. */
function update(
  state: Float64Array,
  change: Float64Array,
  gain: Float64Array,
  from: number,
  surprise: number,
  reflection: number,
): void {
  const count = Math.min(gain.length, state.length - from);
  for (let index = 0, slot = from; index < count; index++, slot++) {
    const weight = gain[index];
    const changed = change[slot];
    state[slot] += weight * surprise;
    gain[index] = weight - reflection * changed;
    change[slot] = changed - reflection * weight;
  }
}

/** Adds an unknown innovation to the variances of its own step and all later ones. */
function spreadInnovation(
  variances: Float64Array,
  variance: number,
  gain: Float64Array,
  ar: Recursion,
  differencing: Recursion,
): void {
  const effect = new Float64Array(variances.length);
  effect[0] = 1;
  for (let ahead = 1; ahead < effect.length; ahead++)
    effect[ahead] = ahead <= gain.length ? gain[ahead - 1] / variance : recur(ar, effect, ahead);
  integrate(differencing, effect).forEach((weight, ahead) => (variances[ahead] += variance * weight ** 2));
}

/**
 * The exact predictions for a series without gaps, and `horizon` steps past it. The Chandrasekhar
 * recursions (Morf, Sidhu and Kailath, 1974) carry two vectors in place of the Kalman filter's covariance
 * matrix, so a step costs O(states), not O(states²).
 */
export function fastFilter(process: Process, values: Float64Array, horizon: number): Predictions {
  const covariances = autocovariances(process, 1 + Math.max(process.ar.length - 1, process.ma.length));
  const lost = process.differencing.length - 1;
  return runFilter(
    covariances,
    recursionOf(process.ar),
    recursionOf(process.differencing),
    lost,
    values,
    horizon,
  );
}

/** `lost` is the number of values that the differencing uses up. */
function runFilter(
  covariances: Float64Array,
  ar: Recursion,
  differencing: Recursion,
  lost: number,
  values: Float64Array,
  horizon: number,
): Predictions {
  const known = values.length;
  const length = known + horizon;
  const states = covariances.length - 1;

  // `state` and `change` slide along these buffers, which saves shifting them at every step.
  const state = new Float64Array(length);
  const change = new Float64Array(length);
  const gain = covariances.slice(1);
  change.subarray(lost).set(gain.subarray(0, Math.max(0, length - lost)));
  let variance = covariances[0];

  const means = missingValues(length);
  const variances = missingValues(length).fill(0, known);
  const levels = new Float64Array(length);
  levels.set(values);

  for (let time = lost; time < length; time++) {
    means[time] = state[time] + recur(differencing, levels, time);
    if (time < known) {
      variances[time] = variance;
    } else {
      levels[time] = means[time];
      spreadInnovation(variances.subarray(time), variance, gain, ar, differencing);
    }

    const surprise = (levels[time] - means[time]) / variance;
    const reflection = change[time] / variance;
    if (time + states < length) {
      state[time + states] = recur(ar, state, time + states);
      change[time + states] = recur(ar, change, time + states);
    }
    update(state, change, gain, time + 1, surprise, reflection);
    variance *= 1 - reflection * reflection;
  }
  return { means, variances };
}
