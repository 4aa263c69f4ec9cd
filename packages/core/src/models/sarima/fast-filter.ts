import { missingValues } from '../../series/series.ts';
import { autocovariances, integrate, type Predictions, type Process, recur, recursionOf } from './process.ts';

/**
 * The exact predictions for a series without gaps, and `horizon` steps past it. The Chandrasekhar
 * recursions (Morf, Sidhu and Kailath, 1974) carry two vectors in place of the Kalman filter's covariance
 * matrix, so a step costs O(states), not O(states²).
 */
export function fastFilter(process: Process, values: Float64Array, horizon: number): Predictions {
  const known = values.length;
  const length = known + horizon;
  const lost = process.differencing.length - 1;
  const states = Math.max(process.ar.length - 1, process.ma.length);
  const ar = recursionOf(process.ar);
  const differencing = recursionOf(process.differencing);
  const covariances = autocovariances(process, states + 1);

  // `state` and `change` slide along these buffers, which saves shifting them at every step.
  const state = new Float64Array(length + states);
  const change = new Float64Array(length + states);
  const gain = covariances.slice(1);
  change.set(gain, lost);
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
      // This step's innovation is unknown, and spreads over it and all later steps.
      const effect = new Float64Array(length - time);
      effect[0] = 1;
      for (let ahead = 1; ahead < effect.length; ahead++) {
        effect[ahead] = ahead <= states ? gain[ahead - 1] / variance : recur(ar, effect, ahead);
      }
      integrate(differencing, effect).forEach(
        (weight, ahead) => (variances[time + ahead] += variance * weight ** 2),
      );
    }

    const surprise = (levels[time] - means[time]) / variance;
    const reflection = change[time] / variance;
    state[time + states] = recur(ar, state, time + states);
    change[time + states] = recur(ar, change, time + states);
    for (let index = 0, slot = time + 1; index < states; index++, slot++) {
      const weight = gain[index];
      const changed = change[slot];
      state[slot] += weight * surprise;
      gain[index] = weight - reflection * changed;
      change[slot] = changed - reflection * weight;
    }
    variance *= 1 - reflection * reflection;
  }
  return { means, variances };
}
