import { add, bytes, choose, mul, sub } from './vector';

// Each takes one step, and leaves the gradients at zero for the next batch to add to.

/** Kingma and Ba (2015), with the decay of Loshchilov and Hutter (2019). `step` counts from 1. */
export function adam(
  count: i32,
  weights: usize,
  gradients: usize,
  means: usize,
  squares: usize,
  step: i32,
  rate: f32,
  decay: f32,
): void {
  const correction = Math.sqrt(1 - Math.pow(0.999, step));
  const stride = f32x4.splat(<f32>((rate * correction) / (1 - Math.pow(0.9, step))));
  const epsilon = f32x4.splat(<f32>(1e-8 * correction));
  const kept = f32x4.splat(1 - rate * decay);
  const meanShare = f32x4.splat(0.1);
  const squareShare = f32x4.splat(0.001);
  // An idle unit's moments would decay into subnormal numbers, which are slow and cannot be turned off here.
  const tiny = f32x4.splat(1e-24);
  const zero = f32x4.splat(0);
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const gradient = v128.load(gradients + at);
    let mean = v128.load(means + at);
    let square = v128.load(squares + at);
    mean = add(mean, mul(meanShare, sub(gradient, mean)));
    mean = v128.andnot(mean, f32x4.lt(f32x4.abs(mean), tiny));
    square = f32x4.pmax(add(square, mul(squareShare, sub(mul(gradient, gradient), square))), tiny);
    const change = f32x4.div(mul(stride, mean), add(f32x4.sqrt(square), epsilon));
    v128.store(weights + at, sub(mul(kept, v128.load(weights + at)), change));
    v128.store(means + at, mean);
    v128.store(squares + at, square);
    v128.store(gradients + at, zero);
  }
}

/** iRprop− of Igel and Hüsken (2000): each weight's step grows while its gradient keeps its sign. */
export function rprop(
  count: i32,
  weights: usize,
  gradients: usize,
  previousSigns: usize,
  steps: usize,
): void {
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const gradient = v128.load(gradients + at);
    let sign = sub(v128.and(f32x4.gt(gradient, zero), one), v128.and(f32x4.lt(gradient, zero), one));
    const agreement = mul(sign, v128.load(previousSigns + at));
    const turned = f32x4.lt(agreement, zero);
    const factor = choose(turned, f32x4.splat(0.5), choose(f32x4.gt(agreement, zero), f32x4.splat(1.2), one));
    const step = f32x4.pmin(
      f32x4.pmax(mul(v128.load(steps + at), factor), f32x4.splat(1e-6)),
      f32x4.splat(50),
    );
    sign = v128.andnot(sign, turned);
    v128.store(weights + at, sub(v128.load(weights + at), mul(sign, step)));
    v128.store(previousSigns + at, sign);
    v128.store(steps + at, step);
    v128.store(gradients + at, zero);
  }
}
