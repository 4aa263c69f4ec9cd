// For matrices that can be all but singular, which ml-matrix's refuses.

/** In place, into the upper triangle. A column that the earlier ones explain gets no weight. */
export function factorise(matrix: Float64Array, width: number): void {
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

/** In place. */
export function solve(factor: Float64Array, vector: Float64Array): void {
  const width = vector.length;
  for (let row = 0; row < width; row++) {
    for (let earlier = 0; earlier < row; earlier++)
      vector[row] -= factor[earlier * width + row] * vector[earlier];
    vector[row] /= factor[row * width + row];
  }
  for (let row = width - 1; row >= 0; row--) {
    for (let later = row + 1; later < width; later++)
      vector[row] -= factor[row * width + later] * vector[later];
    vector[row] /= factor[row * width + row];
  }
}
