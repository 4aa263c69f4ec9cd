import { sigmoid, tanh, throughSigmoid, throughTanh } from './activations';
import { add, bytes, mul, sub } from './vector';

// A row of gates is three blocks of `width`: update, reset, candidate. The reset gate acts on the state before
// its product with the weights (Cho and others, 2014), the one form that TensorFlow.js has.

/** Activates the update and reset gates in place, and makes the reset state. */
export function gruGates(
  rows: i32,
  width: i32,
  gates: usize,
  state: usize,
  resetState: usize,
  stride: i32,
): void {
  const block = bytes(width);
  for (
    let row = 0;
    row < rows;
    row++, gates += 3 * block, state += bytes(stride), resetState += bytes(stride)
  ) {
    for (let unit: usize = 0; unit < block; unit += 16) {
      const at = gates + unit;
      const reset = sigmoid(v128.load(at + block));
      v128.store(at, sigmoid(v128.load(at)));
      v128.store(at + block, reset);
      v128.store(resetState + unit, mul(reset, v128.load(state + unit)));
    }
  }
}

/** Activates the candidate in place, and makes the next state. */
export function gruState(rows: i32, width: i32, gates: usize, state: usize, next: usize, stride: i32): void {
  const block = bytes(width);
  for (let row = 0; row < rows; row++, gates += 3 * block, state += bytes(stride), next += bytes(stride)) {
    for (let unit: usize = 0; unit < block; unit += 16) {
      const at = gates + unit;
      const candidate = tanh(v128.load(at + 2 * block));
      v128.store(at + 2 * block, candidate);
      v128.store(next + unit, add(candidate, mul(v128.load(at), sub(v128.load(state + unit), candidate))));
    }
  }
}

/** Replaces the update gate and the candidate with their gradients. The state's keeps the share that was carried over. */
export function gruBackCandidate(
  rows: i32,
  width: i32,
  gates: usize,
  state: usize,
  stride: i32,
  stateGradient: usize,
): void {
  const block = bytes(width);
  for (let row = 0; row < rows; row++, gates += 3 * block, state += bytes(stride)) {
    for (let unit: usize = 0; unit < block; unit += 16, stateGradient += 16) {
      const at = gates + unit;
      const update = v128.load(at);
      const candidate = v128.load(at + 2 * block);
      const gradient = v128.load(stateGradient);
      const carried = mul(gradient, update);
      v128.store(at, throughSigmoid(mul(gradient, sub(v128.load(state + unit), candidate)), update));
      v128.store(at + 2 * block, throughTanh(sub(gradient, carried), candidate));
      v128.store(stateGradient, carried);
    }
  }
}

/** Replaces the reset gate with its gradient, and adds to the state's what came through the reset state. */
export function gruBackGates(
  rows: i32,
  width: i32,
  gates: usize,
  state: usize,
  stride: i32,
  resetStateGradient: usize,
  stateGradient: usize,
): void {
  const block = bytes(width);
  for (let row = 0; row < rows; row++, gates += 3 * block, state += bytes(stride)) {
    for (let unit: usize = 0; unit < block; unit += 16, resetStateGradient += 16, stateGradient += 16) {
      const at = gates + block + unit;
      const reset = v128.load(at);
      const gradient = v128.load(resetStateGradient);
      v128.store(at, throughSigmoid(mul(gradient, v128.load(state + unit)), reset));
      v128.store(stateGradient, add(v128.load(stateGradient), mul(gradient, reset)));
    }
  }
}
