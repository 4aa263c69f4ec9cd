import { Workspace } from '@alisio/neural';
import { factorise, solve } from './cholesky.ts';
import { BlockedDesign, type SparseDesign } from './sparse-design.ts';
import { addScaled } from './statistics.ts';

export interface QuantileFit {
  readonly level: number;
  readonly coefficients: readonly number[];
  /** The summed pinball loss. */
  readonly objective: number;
}

const MAX_ITERATIONS = 200;
/** The duality gap, over the objective, at which it stops. */
const TOLERANCE = 1e-9;
/** How much of the way to the boundary a step goes. */
const STEP_SHARE = 0.99995;

/** The first columns of the state, as the kernels have them. Three more hold the step. */
const COLUMNS = { dual: 0, slack: 1, below: 2, above: 3, weights: 4, pulls: 5, moves: 6 };
const COLUMN_COUNT = 10;

const sizeOf = (values: Float64Array): number => values.reduce((total, value) => total + Math.abs(value), 0);

/**
 * Mehrotra's predictor-corrector method on the dual programme, as in Portnoy and Koenker (1997): maximise yᵀa with
 * Xᵀa = (1 − τ)Xᵀ1 and a between 0 and 1. The multipliers of the equations are the coefficients, and those of the
 * bounds are the parts of each residual below and above zero.
 */
class InteriorPoint {
  private readonly space = new Workspace();
  private readonly design: BlockedDesign;
  private readonly width: number;

  private readonly rows: number;
  private readonly state: number;
  private readonly results: number;
  /** Least squares, from which every level starts. */
  private readonly start: Float64Array;
  private readonly residuals: Float64Array;
  /** How far inside their bounds the residuals' parts start. */
  private readonly margin: number;
  /** A perfect fit has an objective of zero, so the gap is also measured against this. */
  private readonly floor: number;

  constructor(design: SparseDesign, response: Float64Array) {
    this.design = new BlockedDesign(design, this.space);
    this.width = design.width;
    this.rows = this.design.order.length;
    this.state = this.space.reserve(2 * COLUMN_COUNT * this.rows);
    this.results = this.space.reserve(4);
    this.space.hold();
    this.space.clear();
    this.design.load();
    const pulls = this.column('pulls');
    this.design.order.forEach((row, index) => (pulls[index] = row < 0 ? 0 : response[row]));
    this.column('weights').fill(1);
    this.start = this.regress(this.factor());
    const moves = this.column('moves');
    this.residuals = pulls.map((value, row) => value - moves[row]);
    this.margin = sizeOf(this.residuals) / this.rows / 2;
    this.floor = 1e-4 * sizeOf(response);
  }

  fit(level: number): QuantileFit {
    const {
      space: { kernels },
      state,
      results,
      rows,
    } = this;
    const { span } = this.design;
    const pair = this.space.doubles(results, 2);
    const coefficients = this.begin(level);
    for (let count = 0; ; count++) {
      kernels.measure(state, span, level, results);
      const [gap, objective] = pair;
      if (count === MAX_ITERATIONS || !(gap > TOLERANCE * (objective + this.floor)))
        // Adding zero turns −0, which JSON does not keep, into 0.
        return { level, coefficients: Array.from(coefficients, (value) => value + 0), objective };
      const factor = this.factor();
      this.regress(factor);
      kernels.completeStep(state, span, 0, results);
      // The less a step straight at the optimum would close the gap, the more the real one keeps to the centre.
      const reached = kernels.advance(state, span, pair[0], pair[1], 0);
      kernels.aim(state, span, ((reached / gap) ** 3 * gap) / (2 * rows));
      const change = this.regress(factor);
      kernels.completeStep(state, span, 1, results);
      kernels.advance(state, span, STEP_SHARE * pair[0], STEP_SHARE * pair[1], 1);
      addScaled(coefficients, STEP_SHARE * pair[1], change);
    }
  }

  private begin(level: number): Float64Array {
    const { residuals, margin } = this;
    const [below, above] = [this.column('below'), this.column('above')];
    this.column('dual').fill(1 - level);
    this.column('slack').fill(level);
    for (let row = 0; row < residuals.length; row++) {
      below[row] = Math.max(-residuals[row], 0) + margin;
      above[row] = Math.max(residuals[row], 0) + margin;
    }
    return this.start.slice();
  }

  private addressOf(name: keyof typeof COLUMNS): number {
    return this.state + this.design.span * COLUMNS[name];
  }

  private column(name: keyof typeof COLUMNS): Float64Array {
    return this.space.doubles(this.addressOf(name), this.rows);
  }

  private factor(): Float64Array {
    const products = this.design.products(this.addressOf('weights'));
    factorise(products, this.width);
    return products;
  }

  /** Weighted least squares of the pulls, which come weighted. Its fitted values are the moves. */
  private regress(factor: Float64Array): Float64Array {
    const change = this.design.project(this.addressOf('pulls'));
    solve(factor, change);
    this.design.apply(change, this.addressOf('moves'));
    return change;
  }
}

/** For each level, the coefficients with the least pinball loss. */
export function quantileRegressions(
  design: SparseDesign,
  response: Float64Array,
  levels: readonly number[],
  onProgress?: (share: number) => void,
): QuantileFit[] {
  const method = new InteriorPoint(design, response);
  return levels.map((level, index) => {
    onProgress?.(index / levels.length);
    return method.fit(level);
  });
}
