import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { range } from './statistics.ts';

/** Samples as rows, one after another. */
export interface Table<Values = Float32Array | Float64Array> {
  readonly width: number;
  readonly values: Values;
}

/** XᵀX and XᵀY over some rows, with a constant as the first column of X. Those of other rows add to them. */
export interface Products {
  readonly inputs: Matrix;
  readonly targets: Matrix;
}

export function productsOf(inputs: Table, targets: Table, rows: Iterable<number>): Products {
  const count = inputs.width + 1;
  const width = count + targets.width;
  const sums = new Float64Array(count * width);
  const line = new Float64Array(width).fill(1);
  for (const row of rows) {
    line.set(inputs.values.subarray(row * inputs.width, (row + 1) * inputs.width), 1);
    line.set(targets.values.subarray(row * targets.width, (row + 1) * targets.width), count);
    for (let left = 0; left < count; left++) {
      const factor = line[left];
      for (let right = left, at = left * width + left; right < width; right++)
        sums[at++] += factor * line[right];
    }
  }
  const sheet = (first: number, length: number): Matrix =>
    new Matrix(
      range(count).map((row) =>
        range(length).map(
          (index) => sums[Math.min(row, first + index) * width + Math.max(row, first + index)],
        ),
      ),
    );
  return { inputs: sheet(0, count), targets: sheet(count, targets.width) };
}

export function together(parts: readonly Products[]): Products {
  return parts.reduce((one, other) => ({
    inputs: Matrix.add(one.inputs, other.inputs),
    targets: Matrix.add(one.targets, other.targets),
  }));
}

/** For each target, its constant and its coefficients. The penalty is for each row, and spares the constant. */
export function ridgeCoefficients({ inputs, targets }: Products, penalty: number): number[][] {
  const penalised = inputs.clone();
  for (let index = 1; index < inputs.rows; index++)
    penalised.set(index, index, inputs.get(index, index) + penalty * inputs.get(0, 0));
  const solution = new CholeskyDecomposition(penalised).solve(targets);
  // Adding zero turns −0, which JSON does not keep, into 0.
  return solution.transpose().add(0).to2DArray();
}

/** The sum of squared errors on the rows of some products, less the targets' own sum of squares. */
export function squaredErrorsOn({ inputs, targets }: Products, coefficients: number[][]): number {
  const solution = new Matrix(coefficients).transpose();
  return inputs.mmul(solution).sub(Matrix.mul(targets, 2)).mul(solution).sum();
}

/** [row][target] */
export function applyLinear(
  coefficients: readonly (readonly number[])[],
  { width, values }: Table,
): Float64Array {
  const outputs = new Float64Array((values.length / width) * coefficients.length);
  for (let first = 0, at = 0; first < values.length; first += width) {
    for (const weights of coefficients) {
      let total = weights[0];
      for (let index = 0; index < width; index++) total += weights[index + 1] * values[first + index];
      outputs[at++] = total;
    }
  }
  return outputs;
}
