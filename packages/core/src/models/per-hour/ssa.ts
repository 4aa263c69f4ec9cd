import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { productsOf } from '../../numeric/ridge.ts';
import { mean, range, sum } from '../../numeric/statistics.ts';
import { valuesBefore } from '../short-term/method.ts';

/** The leading components of singular spectrum analysis, around the training mean. */
export interface Spectrum {
  readonly centre: number;
  readonly vectors: readonly (readonly number[])[];
  /** Each one's share of the variance. */
  readonly shares: readonly number[];
}

/** From the windows that end at the origins. */
export function spectrumOf(
  values: Float64Array,
  origins: Int32Array,
  window: number,
  components: number,
): Spectrum {
  const centre = mean(Float64Array.from(origins, (origin) => values[origin - 1]));
  const windows = valuesBefore([values.map((value) => value - centre)], origins, window);
  const { inputs } = productsOf(windows, { width: 0, values: new Float32Array(0) }, origins.keys());
  const covariance = new Matrix(inputs.subMatrix(1, window, 1, window));
  const { realEigenvalues: sizes, eigenvectorMatrix } = new EigenvalueDecomposition(covariance, {
    assumeSymmetric: true,
  });
  const leading = range(window)
    .sort((a, b) => sizes[b] - sizes[a])
    .slice(0, components);
  return {
    centre,
    vectors: leading.map((column) => eigenvectorMatrix.getColumn(column).map((value) => value + 0)),
    shares: leading.map((column) => sizes[column] / sum(sizes) || 0),
  };
}

/**
 * Each component's values at the end of a series, of which `latest` holds a window less one more than that.
 * A value is the diagonal average over the windows that hold it and have ended, so the last rests on one.
 */
export function componentsAt({ centre, vectors }: Spectrum, latest: ArrayLike<number>): Float64Array[] {
  return vectors.map((vector) => {
    const window = vector.length;
    const values = new Float64Array(latest.length - window + 1);
    for (let first = 0; first < values.length; first++) {
      let score = 0;
      for (let index = 0; index < window; index++) score += vector[index] * (latest[first + index] - centre);
      for (let back = 0; back < window && back <= first; back++)
        values[first - back] += score * vector[window - 1 - back];
    }
    for (let index = 0; index < values.length; index++)
      values[index] /= Math.min(window, values.length - index);
    return values;
  });
}
