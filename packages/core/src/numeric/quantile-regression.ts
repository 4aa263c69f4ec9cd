/** A design whose rows each have the same few entries that are not zero, in ascending columns. */
export interface SparseDesign {
  readonly width: number;
  readonly perRow: number;
  /** Both [row][entry]. */
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

export interface QuantileFit {
  readonly coefficients: number[];
  /** The summed pinball loss, which is at most the gap above its minimum. */
  readonly objective: number;
  readonly gap: number;
}

const MAX_ITERATIONS = 200;
/** Of the objective. */
const TOLERANCE = 1e-9;
/** How much of the way to the boundary a step goes. */
const STEP_SHARE = 0.99995;

/** In place, into the upper triangle. A column that the earlier ones explain gets no weight. */
function factorise(matrix: Float64Array, width: number): void {
  for (let row = 0; row < width; row++) {
    const size = matrix[row * width + row];
    for (let earlier = 0; earlier < row; earlier++) {
      const factor = matrix[earlier * width + row];
      for (let column = row; column < width; column++)
        matrix[row * width + column] -= factor * matrix[earlier * width + column];
    }
    const rest = matrix[row * width + row];
    const pivot = rest > 1e-14 * size ? Math.sqrt(rest) : Infinity;
    for (let column = row + 1; column < width; column++) matrix[row * width + column] /= pivot;
    matrix[row * width + row] = pivot;
  }
}

function solve(factor: Float64Array, vector: Float64Array): void {
  const width = vector.length;
  for (let row = 0; row < width; row++) {
    for (let earlier = 0; earlier < row; earlier++) vector[row] -= factor[earlier * width + row] * vector[earlier];
    vector[row] /= factor[row * width + row];
  }
  for (let row = width - 1; row >= 0; row--) {
    for (let later = row + 1; later < width; later++) vector[row] -= factor[row * width + later] * vector[later];
    vector[row] /= factor[row * width + row];
  }
}

/** The upper triangle of XᵀWX. */
function weightedProducts({ width, perRow, columns, values }: SparseDesign, weights: Float64Array): Float64Array {
  const products = new Float64Array(width * width);
  for (let row = 0, at = 0; row < weights.length; row++) {
    for (const end = at + perRow; at < end; at++) {
      const factor = weights[row] * values[at];
      const first = columns[at] * width;
      for (let other = at; other < end; other++) products[first + columns[other]] += factor * values[other];
    }
  }
  return products;
}

/** Xᵀv */
function project({ width, perRow, columns, values }: SparseDesign, vector: Float64Array): Float64Array {
  const projected = new Float64Array(width);
  for (let row = 0, at = 0; row < vector.length; row++) {
    const factor = vector[row];
    for (const end = at + perRow; at < end; at++) projected[columns[at]] += factor * values[at];
  }
  return projected;
}

/** Xβ */
export function applySparse(
  { perRow, columns, values }: SparseDesign,
  coefficients: Float64Array,
  fitted: Float64Array = new Float64Array(values.length / perRow),
): Float64Array {
  for (let row = 0, at = 0; row < fitted.length; row++) {
    let total = 0;
    for (const end = at + perRow; at < end; at++) total += values[at] * coefficients[columns[at]];
    fitted[row] = total;
  }
  return fitted;
}

/**
 * Mehrotra's predictor-corrector method on the dual programme, as in Portnoy and Koenker (1997): maximise yᵀa with
 * Xᵀa = (1 − τ)Xᵀ1 and a between 0 and 1. The multipliers of the equations are the coefficients, and those of the
 * bounds are the parts of each residual below and above zero.
 */
class InteriorPoint {
  readonly coefficients: Float64Array;
  gap = Infinity;
  objective = Infinity;
  private readonly design: SparseDesign;
  private readonly level: number;
  /** a and 1 − a, each kept for itself since either can be next to nothing. */
  private readonly dual: Float64Array;
  private readonly slack: Float64Array;
  private readonly below: Float64Array;
  private readonly above: Float64Array;
  private readonly dualStep: Float64Array;
  private readonly belowStep: Float64Array;
  private readonly aboveStep: Float64Array;
  private readonly weights: Float64Array;
  private readonly pulls: Float64Array;
  private readonly moves: Float64Array;

  constructor(design: SparseDesign, response: Float64Array, level: number) {
    const { length } = response;
    const filled = (value: number): Float64Array => new Float64Array(length).fill(value);
    this.design = design;
    this.level = level;
    this.dual = filled(1 - level);
    this.slack = filled(level);
    this.below = filled(0);
    this.above = filled(0);
    this.dualStep = filled(0);
    this.belowStep = filled(0);
    this.aboveStep = filled(0);
    this.weights = filled(1);
    this.pulls = response.slice();
    this.moves = filled(0);

    this.coefficients = this.regress(this.factor());
    let size = 0;
    for (let row = 0; row < length; row++) size += Math.abs(response[row] - this.moves[row]) / length;
    for (let row = 0; row < length; row++) {
      const residual = response[row] - this.moves[row];
      this.below[row] = Math.max(-residual, 0) + size / 2;
      this.above[row] = Math.max(residual, 0) + size / 2;
    }
    this.measure();
  }

  iterate(): void {
    const factor = this.factor();
    this.regress(factor);
    const [primal, dual] = this.predict();
    this.aim(this.centreAfter(primal, dual));
    const change = this.regress(factor);
    const [forward, back] = this.correct();
    this.advance(STEP_SHARE * forward, STEP_SHARE * back);
    change.forEach((value, index) => (this.coefficients[index] += STEP_SHARE * back * value));
    this.measure();
  }

  private factor(): Float64Array {
    const products = weightedProducts(this.design, this.weights);
    factorise(products, this.design.width);
    return products;
  }

  /** Weighted least squares of the pulls, which come weighted. Its fitted values go to `moves`. */
  private regress(factor: Float64Array): Float64Array {
    const change = project(this.design, this.pulls);
    solve(factor, change);
    applySparse(this.design, change, this.moves);
    return change;
  }

  /** Takes stock, and sets up the next step. */
  private measure(): void {
    const { dual, slack, below, above, weights, pulls, level } = this;
    let gap = 0;
    let objective = 0;
    for (let row = 0; row < dual.length; row++) {
      const residual = above[row] - below[row];
      gap += dual[row] * below[row] + slack[row] * above[row];
      objective += (level - 0.5) * residual + 0.5 * Math.abs(residual);
      weights[row] = (dual[row] * slack[row]) / (below[row] * slack[row] + above[row] * dual[row]);
      pulls[row] = weights[row] * residual;
    }
    this.gap = gap;
    this.objective = objective;
  }

  /** The step that aims straight at the optimum, and how much of it stays within the bounds. */
  private predict(): [number, number] {
    const { dual, slack, below, above, dualStep, belowStep, aboveStep, weights, pulls, moves } = this;
    let primal = 1;
    let other = 1;
    for (let row = 0; row < dual.length; row++) {
      const step = (dualStep[row] = pulls[row] - weights[row] * moves[row]);
      const up = step / slack[row];
      const down = -step / dual[row];
      belowStep[row] = below[row] * (down - 1);
      aboveStep[row] = above[row] * (up - 1);
      if (up > primal) primal = up;
      if (down > primal) primal = down;
      if (1 - up > other) other = 1 - up;
      if (1 - down > other) other = 1 - down;
    }
    return [1 / primal, 1 / other];
  }

  /** The less that step would close the gap, the more the real one keeps to the centre. */
  private centreAfter(primal: number, other: number): number {
    const { dual, slack, below, above, dualStep, belowStep, aboveStep, gap } = this;
    let reached = 0;
    for (let row = 0; row < dual.length; row++)
      reached +=
        (dual[row] + primal * dualStep[row]) * (below[row] + other * belowStep[row]) +
        (slack[row] - primal * dualStep[row]) * (above[row] + other * aboveStep[row]);
    return ((reached / gap) ** 3 * gap) / (2 * dual.length);
  }

  private aim(centre: number): void {
    const { dual, slack, dualStep, belowStep, aboveStep, weights, pulls } = this;
    for (let row = 0; row < dual.length; row++) {
      belowStep[row] = (centre - dualStep[row] * belowStep[row]) / dual[row];
      aboveStep[row] = (centre + dualStep[row] * aboveStep[row]) / slack[row];
      pulls[row] += weights[row] * (belowStep[row] - aboveStep[row]);
    }
  }

  private correct(): [number, number] {
    const { dual, slack, below, above, dualStep, belowStep, aboveStep, weights, pulls, moves } = this;
    let primal = 1;
    let other = 1;
    for (let row = 0; row < dual.length; row++) {
      const step = (dualStep[row] = pulls[row] - weights[row] * moves[row]);
      const up = step / slack[row];
      const down = -step / dual[row];
      belowStep[row] += below[row] * (down - 1);
      aboveStep[row] += above[row] * (up - 1);
      if (up > primal) primal = up;
      if (down > primal) primal = down;
      if (-belowStep[row] > other * below[row]) other = -belowStep[row] / below[row];
      if (-aboveStep[row] > other * above[row]) other = -aboveStep[row] / above[row];
    }
    return [1 / primal, 1 / other];
  }

  private advance(primal: number, other: number): void {
    const { dual, slack, below, above, dualStep, belowStep, aboveStep } = this;
    for (let row = 0; row < dual.length; row++) {
      dual[row] += primal * dualStep[row];
      slack[row] -= primal * dualStep[row];
      below[row] += other * belowStep[row];
      above[row] += other * aboveStep[row];
    }
  }
}

/** The coefficients with the least pinball loss at a level. */
export function quantileRegression(design: SparseDesign, response: Float64Array, level: number): QuantileFit {
  const point = new InteriorPoint(design, response, level);
  // A perfect fit has an objective of zero, so the gap is also measured against the response.
  const floor = 1e-4 * response.reduce((total, value) => total + Math.abs(value), 0);
  for (let count = 0; count < MAX_ITERATIONS && point.gap > TOLERANCE * (point.objective + floor); count++)
    point.iterate();
  const { coefficients, objective, gap } = point;
  // Adding zero turns −0, which JSON does not keep, into 0.
  return { coefficients: Array.from(coefficients, (value) => value + 0), objective, gap };
}
