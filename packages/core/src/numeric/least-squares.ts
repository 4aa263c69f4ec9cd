import { addScaled, dot } from './statistics.ts';

/** A column with less than this share of its length outside the others' span adds nothing. */
const RANK_TOLERANCE = 1e-8;

/**
 * A QR factorisation by modified Gram-Schmidt that grows a column at a time. Nested regressions share the
 * work on their common columns, and a column that depends on earlier ones is dropped.
 */
export class ColumnSpace {
  private readonly basis: Float64Array[];
  /** For each column given, its coordinates on the basis, or null where it was dropped. */
  private readonly coordinates: (number[] | null)[];

  constructor(columns: readonly Float64Array[], earlier?: ColumnSpace) {
    this.basis = [...(earlier?.basis ?? [])];
    this.coordinates = [...(earlier?.coordinates ?? [])];
    for (const column of columns) this.add(column);
  }

  get rank(): number {
    return this.basis.length;
  }

  with(columns: readonly Float64Array[]): ColumnSpace {
    return new ColumnSpace(columns, this);
  }

  residuals(target: Float64Array): Float64Array {
    return this.project(target).rest;
  }

  /** The least-squares coefficients, zero for dropped columns. */
  coefficients(target: Float64Array): number[] {
    return this.backSubstitute(this.project(target).along);
  }

  /** For each coefficient, the weight that it gives to each row's target. */
  influences(): Float64Array[] {
    const inverse = this.inverseFactor();
    return this.coordinates.map((_, column) => {
      const weights = new Float64Array(this.basis[0].length);
      this.basis.forEach((direction, unit) => addScaled(weights, inverse[unit][column], direction));
      return weights;
    });
  }

  /** The diagonal of (X′X)⁻¹: each coefficient's variance over the residual variance. */
  varianceFactors(): number[] {
    const inverse = this.inverseFactor();
    return this.coordinates.map((_, column) =>
      inverse.reduce((total, entries) => total + entries[column] ** 2, 0),
    );
  }

  private inverseFactor(): number[][] {
    return this.basis.map((_, unit) => this.backSubstitute(this.basis.map((_, row) => Number(row === unit))));
  }

  private project(vector: Float64Array): { along: number[]; rest: Float64Array } {
    const rest = vector.slice();
    const along = this.basis.map((direction) => {
      const length = dot(direction, rest);
      addScaled(rest, -length, direction);
      return length;
    });
    return { along, rest };
  }

  private add(column: Float64Array): void {
    const { along, rest } = this.project(column);
    const length = Math.sqrt(dot(rest, rest));
    if (length > RANK_TOLERANCE * Math.sqrt(dot(column, column))) {
      for (let index = 0; index < rest.length; index++) rest[index] /= length;
      this.basis.push(rest);
      this.coordinates.push([...along, length]);
    } else {
      this.coordinates.push(null);
    }
  }

  private backSubstitute(along: number[]): number[] {
    const solution = this.coordinates.map(() => 0);
    for (let column = solution.length - 1; column >= 0; column--) {
      const entries = this.coordinates[column];
      if (!entries) continue;
      const pivot = entries.length - 1;
      solution[column] = along[pivot] / entries[pivot];
      for (let row = 0; row < pivot; row++) along[row] -= solution[column] * entries[row];
    }
    return solution;
  }
}
