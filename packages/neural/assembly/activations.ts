import { add, bytes, mul, sub } from './vector';

// Lambert's continued fraction for tanh, cut at the ninth term, and held level from where it reaches 1. Its
// error is under 1e-5. The constants are in memory, since V8 builds a vector literal anew at each use.
const TERMS = memory.data<f32>([
  990, 135135, 4729725, 34459425, 45, 13860, 945945, 16216200, 6.297, -6.297, 0.5,
]);

// @inline
function term(index: usize): v128 {
  return v128.load32_splat(TERMS + 4 * index);
}

// @inline
export function tanh(value: v128): v128 {
  const x = f32x4.pmax(f32x4.pmin(value, term(8)), term(9));
  const s = mul(x, x);
  const above = add(mul(add(mul(add(mul(add(s, term(0)), s), term(1)), s), term(2)), s), term(3));
  const below = add(
    mul(add(mul(add(mul(add(mul(s, term(4)), term(5)), s), term(6)), s), term(7)), s),
    term(3),
  );
  return f32x4.div(mul(x, above), below);
}

// @inline
export function sigmoid(value: v128): v128 {
  const half = term(10);
  return add(half, mul(half, tanh(mul(half, value))));
}

/** A gradient times the slope of tanh, given its output. */
// @inline
export function throughTanh(gradient: v128, output: v128): v128 {
  return sub(gradient, mul(gradient, mul(output, output)));
}

// @inline
export function throughSigmoid(gradient: v128, output: v128): v128 {
  return mul(gradient, sub(output, mul(output, output)));
}

export function activateTanh(values: usize, count: i32): void {
  for (let at = values; at < values + bytes(count); at += 16) v128.store(at, tanh(v128.load(at)));
}

const RELU = 1;
const TANH = 2;

/** Takes gradients back through an activation, in place, and adds their column sums to the bias's gradient. */
export function throughActivation(
  kind: i32,
  gradients: usize,
  outputs: usize,
  rows: i32,
  width: i32,
  biasGradient: usize,
): void {
  const zero = f32x4.splat(0);
  for (let row = 0; row < rows; row++) {
    for (let column: usize = 0; column < bytes(width); column += 16) {
      let gradient = v128.load(gradients);
      if (kind == RELU) gradient = v128.and(gradient, f32x4.gt(v128.load(outputs), zero));
      else if (kind == TANH) gradient = throughTanh(gradient, v128.load(outputs));
      v128.store(gradients, gradient);
      v128.store(biasGradient + column, add(v128.load(biasGradient + column), gradient));
      gradients += 16;
      outputs += 16;
    }
  }
}
