import { addScaled, range } from '../../numeric/statistics.ts';
import { isKnown, missingValues } from '../../series/series.ts';
import {
  autocovariances,
  impulseResponse,
  integrate,
  multiply,
  type Predictions,
  type Process,
  recur,
  type Recursion,
  recursionOf,
} from './process.ts';

/** Symmetric; only the upper triangle is kept current. */
type Covariance = Float64Array[];

/** The diffuse part's entries are ratios of small integers, so anything below this is rounding. */
const NEGLIGIBLE = 1e-7;

/** Of the differenced series' current value and its forecasts. */
function stationaryCovariance(process: Process, states: number): Covariance {
  const response = impulseResponse(process.ar, process.ma, states);
  const first = autocovariances(process, states);
  const rows = [first];
  for (let row = 1; row < states; row++) {
    const above = rows[row - 1];
    rows.push(
      first.map((_, column) =>
        column === 0 ? first[row] : above[column - 1] - response[row - 1] * response[column - 1],
      ),
    );
  }
  return rows;
}

function undoDifferencing(process: Process, rows: Covariance): Covariance {
  const differencing = recursionOf(process.differencing);
  const halfway = rows.map((row) => integrate(differencing, row));
  return rows.map((_, column) =>
    integrate(
      differencing,
      Float64Array.from(halfway, (row) => row[column]),
    ),
  );
}

/** Conditions on the current value, with `precision` zero where it is missing, and moves one step on. */
function advance(
  covariance: Covariance,
  precision: number,
  recursion: Recursion,
  shocks: Float64Array,
): void {
  const states = covariance.length;
  const last = states - 1;
  const gain = covariance[0].slice();

  // The covariance of each state with the one that enters.
  const withNext = new Float64Array(states);
  recursion.lags.forEach((lag, term) => {
    const source = states - lag;
    const weight = recursion.weights[term];
    for (let index = 0; index < source; index++) withNext[index] += weight * covariance[index][source];
    for (let index = source; index < states; index++) withNext[index] += weight * covariance[source][index];
  });
  addScaled(withNext, -recur(recursion, gain, states) * precision, gain);

  for (let row = 0; row < last; row++) {
    const target = covariance[row];
    const below = covariance[row + 1];
    const learnt = gain[row + 1] * precision;
    const shock = shocks[row];
    for (let column = row; column < last; column++) {
      target[column] = below[column + 1] - learnt * gain[column + 1] + shock * shocks[column];
    }
    target[last] = withNext[row + 1] + shock * shocks[last];
  }
  covariance[last][last] = recur(recursion, withNext, states) + shocks[last] ** 2;
}

/** The finite part of the update by a value that fixes one unknown level (Koopman, 1997). */
function fixLevel(covariance: Covariance, gain: Float64Array): void {
  const first = covariance[0].slice();
  covariance.forEach((row, index) => {
    addScaled(row, gain[index] * first[0] - first[index], gain);
    addScaled(row, -gain[index], first);
  });
}

/**
 * The general path, for series with gaps. The state is the current value and its forecasts for the next
 * steps (Akaike's form), so the transition is a shift and one recursion. The levels that differencing
 * leaves open start exactly diffuse.
 */
export function kalmanFilter(process: Process, values: Float64Array, horizon: number): Predictions {
  const integrated = multiply(process.ar, process.differencing);
  const recursion = recursionOf(integrated);
  const states = Math.max(integrated.length - 1, process.ma.length);
  const shocks = impulseResponse(integrated, process.ma, states);
  const zeros = new Float64Array(states);

  let unknownLevels = process.differencing.length - 1;
  const diffuse = undoDifferencing(
    process,
    range(states).map((index) => zeros.with(index, Number(index < unknownLevels))),
  );
  const covariance = undoDifferencing(process, stationaryCovariance(process, states));
  const state = zeros.slice();
  const means = missingValues(values.length + horizon);
  const variances = missingValues(values.length + horizon);

  for (let time = 0; time < means.length; time++) {
    const observed = time < values.length && isKnown(values[time]);
    const diffuseVariance = unknownLevels > 0 ? diffuse[0][0] : 0;
    let precision = 0;
    let diffusePrecision = 0;
    if (diffuseVariance < NEGLIGIBLE) {
      means[time] = state[0];
      variances[time] = covariance[0][0];
      if (observed) {
        precision = 1 / variances[time];
        addScaled(state, (values[time] - state[0]) * precision, covariance[0]);
      }
    } else if (observed) {
      diffusePrecision = 1 / diffuseVariance;
      const gain = diffuse[0].map((entry) => entry / diffuseVariance);
      addScaled(state, values[time] - state[0], gain);
      fixLevel(covariance, gain);
      unknownLevels--;
    }

    const next = recur(recursion, state, states);
    state.copyWithin(0, 1)[states - 1] = next;
    advance(covariance, precision, recursion, shocks);
    if (unknownLevels > 0) advance(diffuse, diffusePrecision, recursion, zeros);
  }
  return { means, variances };
}
