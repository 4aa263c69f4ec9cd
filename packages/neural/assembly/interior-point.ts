// The passes over the rows in a quantile regression; see quantile-regression.ts in the core. These work on doubles, two at a
// time. A state is ten columns of an even length, one after another, and `span` is the bytes of each.

const DUAL: usize = 0;
const SLACK: usize = 1;
const BELOW: usize = 2;
const ABOVE: usize = 3;
const WEIGHTS: usize = 4;
const PULLS: usize = 5;
const MOVES: usize = 6;
const DUAL_STEP: usize = 7;
const BELOW_STEP: usize = 8;
const ABOVE_STEP: usize = 9;

// @inline
function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

// @inline
function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

// @inline
function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

// @inline
function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

// @inline
function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

// @inline
function largest(pair: v128): f64 {
  return max(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

/** Writes Σ x a b for each of four columns x, over an even number of rows. Without `b` it is Σ x a. */
export function fourDots(rows: i32, columns: usize, span: usize, a: usize, b: usize, results: usize): void {
  let first = f64x2.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  for (const end = columns + ((<usize>rows) << 3); columns < end; columns += 16, a += 16) {
    let factor = v128.load(a);
    if (b) {
      factor = mul(factor, v128.load(b));
      b += 16;
    }
    first = add(first, mul(factor, v128.load(columns)));
    second = add(second, mul(factor, v128.load(columns + span)));
    third = add(third, mul(factor, v128.load(columns + 2 * span)));
    fourth = add(fourth, mul(factor, v128.load(columns + 3 * span)));
  }
  store<f64>(results, total(first));
  store<f64>(results, total(second), 8);
  store<f64>(results, total(third), 16);
  store<f64>(results, total(fourth), 24);
}

/** Adds four columns to a target, each times its factor, over an even number of rows. */
export function addFour(rows: i32, columns: usize, span: usize, factors: usize, target: usize): void {
  const first = v128.load64_splat(factors);
  const second = v128.load64_splat(factors, 8);
  const third = v128.load64_splat(factors, 16);
  const fourth = v128.load64_splat(factors, 24);
  for (const end = columns + ((<usize>rows) << 3); columns < end; columns += 16, target += 16) {
    const some = add(mul(first, v128.load(columns)), mul(second, v128.load(columns + span)));
    const others = add(mul(third, v128.load(columns + 2 * span)), mul(fourth, v128.load(columns + 3 * span)));
    v128.store(target, add(v128.load(target), add(some, others)));
  }
}

/** Sets the weights and the pulls of the next step, and writes the gap and the objective. */
export function measure(state: usize, span: usize, level: f64, results: usize): void {
  const tilt = f64x2.splat(2 * level - 1);
  let gap = f64x2.splat(0);
  let objective = gap;
  for (let at = state; at < state + span; at += 16) {
    const dual = v128.load(at + DUAL * span);
    const slack = v128.load(at + SLACK * span);
    const below = v128.load(at + BELOW * span);
    const above = v128.load(at + ABOVE * span);
    const residual = sub(above, below);
    const weight = div(mul(dual, slack), add(mul(below, slack), mul(above, dual)));
    gap = add(gap, add(mul(dual, below), mul(slack, above)));
    objective = add(objective, add(mul(tilt, residual), f64x2.abs(residual)));
    v128.store(at + WEIGHTS * span, weight);
    v128.store(at + PULLS * span, mul(weight, residual));
  }
  store<f64>(results, total(gap));
  store<f64>(results, total(objective) / 2, 8);
}

/** Completes the step from the moves, and writes the shares of it that keep each side within its bounds. */
export function completeStep(state: usize, span: usize, isCorrected: bool, results: usize): void {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  let primal = one;
  let other = one;
  for (let at = state; at < state + span; at += 16) {
    const below = v128.load(at + BELOW * span);
    const above = v128.load(at + ABOVE * span);
    const step = sub(
      v128.load(at + PULLS * span),
      mul(v128.load(at + WEIGHTS * span), v128.load(at + MOVES * span)),
    );
    const up = div(step, v128.load(at + SLACK * span));
    const down = f64x2.neg(div(step, v128.load(at + DUAL * span)));
    const belowStep = add(isCorrected ? v128.load(at + BELOW_STEP * span) : zero, mul(below, sub(down, one)));
    const aboveStep = add(isCorrected ? v128.load(at + ABOVE_STEP * span) : zero, mul(above, sub(up, one)));
    primal = f64x2.pmax(primal, f64x2.pmax(up, down));
    other = f64x2.pmax(other, f64x2.neg(f64x2.pmin(div(belowStep, below), div(aboveStep, above))));
    v128.store(at + DUAL_STEP * span, step);
    v128.store(at + BELOW_STEP * span, belowStep);
    v128.store(at + ABOVE_STEP * span, aboveStep);
  }
  store<f64>(results, 1 / largest(primal));
  store<f64>(results, 1 / largest(other), 8);
}

/** The gap that so much of the step would leave. It is taken only if told to. */
export function advance(state: usize, span: usize, primal: f64, other: f64, isTaken: bool): f64 {
  const forward = f64x2.splat(primal);
  const back = f64x2.splat(other);
  let gap = f64x2.splat(0);
  for (let at = state; at < state + span; at += 16) {
    const step = mul(forward, v128.load(at + DUAL_STEP * span));
    const dual = add(v128.load(at + DUAL * span), step);
    const slack = sub(v128.load(at + SLACK * span), step);
    const below = add(v128.load(at + BELOW * span), mul(back, v128.load(at + BELOW_STEP * span)));
    const above = add(v128.load(at + ABOVE * span), mul(back, v128.load(at + ABOVE_STEP * span)));
    gap = add(gap, add(mul(dual, below), mul(slack, above)));
    if (!isTaken) continue;
    v128.store(at + DUAL * span, dual);
    v128.store(at + SLACK * span, slack);
    v128.store(at + BELOW * span, below);
    v128.store(at + ABOVE * span, above);
  }
  return total(gap);
}

/** Adds to the pulls what keeps the step near the central path, and what the first step left out. */
export function aim(state: usize, span: usize, centre: f64): void {
  const centres = f64x2.splat(centre);
  for (let at = state; at < state + span; at += 16) {
    const step = v128.load(at + DUAL_STEP * span);
    const below = div(
      sub(centres, mul(step, v128.load(at + BELOW_STEP * span))),
      v128.load(at + DUAL * span),
    );
    const above = div(
      add(centres, mul(step, v128.load(at + ABOVE_STEP * span))),
      v128.load(at + SLACK * span),
    );
    v128.store(at + BELOW_STEP * span, below);
    v128.store(at + ABOVE_STEP * span, above);
    v128.store(
      at + PULLS * span,
      add(v128.load(at + PULLS * span), mul(v128.load(at + WEIGHTS * span), sub(below, above))),
    );
  }
}
