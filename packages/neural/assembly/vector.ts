// Short names, so that formulas on four floats at a time read as formulas.

// @inline
export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

// @inline
export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

// @inline
export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** `a` where the mask is set, else `b`. */
// @inline
export function choose(mask: v128, a: v128, b: v128): v128 {
  return v128.bitselect(a, b, mask);
}

// @inline
export function bytes(floats: i32): usize {
  return (<usize>floats) << 2;
}
