import { addScaled, dot } from './statistics.ts';

export type Objective = (point: Float64Array) => number;

interface Trial {
  readonly point: Float64Array;
  readonly value: number;
}

export interface Minimum extends Trial {
  readonly inverseHessian: readonly Float64Array[];
}

const MAX_ITERATIONS = 200;
const DIFFERENCE = 1e-6;
const LONGEST_STEP = 0.5;

/** One-sided differences: in double precision they are accurate enough, at half the cost. */
function gradientAt(objective: Objective, { point, value }: Trial): Float64Array {
  return point.map((coordinate, axis) => {
    const change = objective(point.with(axis, coordinate + DIFFERENCE)) - value;
    return Number.isFinite(change) ? change / DIFFERENCE : 0;
  });
}

/** Backtracks until Armijo's condition holds; null where no step gains. */
function lineSearch(objective: Objective, from: Trial, direction: Float64Array, slope: number): Trial | null {
  const longest = Math.min(1, LONGEST_STEP / Math.sqrt(dot(direction, direction)));
  for (let length = longest; length > longest * 1e-6; length *= 0.3) {
    const point = from.point.map((coordinate, axis) => coordinate + length * direction[axis]);
    const value = objective(point);
    if (value < from.value + 1e-4 * length * slope) return { point, value };
  }
  return null;
}

function updateInverseHessian(rows: Float64Array[], step: Float64Array, change: Float64Array): void {
  const curvature = dot(step, change);
  if (curvature <= 0) return;
  const mapped = Float64Array.from(rows, (row) => dot(row, change));
  const stretch = 1 + dot(change, mapped) / curvature;
  rows.forEach((row, axis) => {
    addScaled(row, (stretch * step[axis] - mapped[axis]) / curvature, step);
    addScaled(row, -step[axis] / curvature, mapped);
  });
}

/**
 * Quasi-Newton descent with numerical gradients, for a few coordinates of order one. It stops after two
 * steps in a row that each gain less than `tolerance`. A similar objective's curvature saves most steps.
 */
export function minimise(
  objective: Objective,
  start: Float64Array,
  tolerance: number,
  curvature?: readonly Float64Array[],
): Minimum {
  const inverseHessian = Array.from(
    start,
    (_, axis) => curvature?.[axis].slice() ?? new Float64Array(start.length).with(axis, 1),
  );
  let best: Trial = { point: start, value: objective(start) };
  let gradient = gradientAt(objective, best);
  let smallGains = 0;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const direction = Float64Array.from(inverseHessian, (row) => -dot(row, gradient));
    const slope = dot(direction, gradient);
    const next = slope < 0 ? lineSearch(objective, best, direction, slope) : null;
    if (!next) break;
    smallGains = best.value - next.value < tolerance ? smallGains + 1 : 0;
    if (smallGains === 2) return { ...next, inverseHessian };
    const nextGradient = gradientAt(objective, next);
    updateInverseHessian(
      inverseHessian,
      next.point.map((coordinate, axis) => coordinate - best.point[axis]),
      nextGradient.map((entry, axis) => entry - gradient[axis]),
    );
    best = next;
    gradient = nextGradient;
  }
  return { ...best, inverseHessian };
}
