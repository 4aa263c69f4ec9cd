import { sigmoid, tanh, throughSigmoid, throughTanh } from './activations';
import { add, bytes, mul } from './vector';

// A row of gates is four blocks of `width`: input, forget, candidate, output.

/** Activates one step's gates in place, and makes the cell, its tanh and the state. */
export function lstmStep(
  rows: i32,
  width: i32,
  gates: usize,
  previousCell: usize,
  cell: usize,
  squashed: usize,
  state: usize,
  stateStride: i32,
): void {
  const block = bytes(width);
  for (let row = 0; row < rows; row++, gates += 4 * block, state += bytes(stateStride)) {
    // Short loops whose turns are independent let the processor overlap the long chains of tanh.
    for (let at = gates; at < gates + block; at += 16) {
      v128.store(at, sigmoid(v128.load(at)));
      v128.store(at + block, sigmoid(v128.load(at + block)));
      v128.store(at + 2 * block, tanh(v128.load(at + 2 * block)));
      v128.store(at + 3 * block, sigmoid(v128.load(at + 3 * block)));
    }
    for (let unit: usize = 0; unit < block; unit += 16, previousCell += 16, cell += 16, squashed += 16) {
      const at = gates + unit;
      const kept = mul(v128.load(at + block), v128.load(previousCell));
      const next = add(kept, mul(v128.load(at), v128.load(at + 2 * block)));
      const shown = tanh(next);
      v128.store(cell, next);
      v128.store(squashed, shown);
      v128.store(state + unit, mul(v128.load(at + 3 * block), shown));
    }
  }
}

/** Replaces one step's gates with their gradients, and takes the cell's gradient a step back. */
export function lstmBack(
  rows: i32,
  width: i32,
  gates: usize,
  previousCell: usize,
  squashed: usize,
  stateGradient: usize,
  cellGradient: usize,
): void {
  const block = bytes(width);
  let unit: usize = 0;
  for (let row = 0; row < rows; row++, gates += 4 * block) {
    for (let at = gates; at < gates + block; at += 16, unit += 16) {
      const input = v128.load(at);
      const forget = v128.load(at + block);
      const candidate = v128.load(at + 2 * block);
      const output = v128.load(at + 3 * block);
      const shown = v128.load(squashed + unit);
      const ofState = v128.load(stateGradient + unit);
      const ofCell = add(v128.load(cellGradient + unit), throughTanh(mul(ofState, output), shown));
      v128.store(at, throughSigmoid(mul(ofCell, candidate), input));
      v128.store(at + block, throughSigmoid(mul(ofCell, v128.load(previousCell + unit)), forget));
      v128.store(at + 2 * block, throughTanh(mul(ofCell, input), candidate));
      v128.store(at + 3 * block, throughSigmoid(mul(ofState, shown), output));
      v128.store(cellGradient + unit, mul(ofCell, forget));
    }
  }
}
