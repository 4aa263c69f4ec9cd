import { extent } from '../../numeric/statistics.ts';

/** Min-max scaling, from the training values alone. */
export interface Scaling {
  readonly low: number;
  readonly span: number;
}

export function scalingOf(values: Float64Array): Scaling {
  const [low, high] = extent(values);
  return { low: low + 0, span: high - low };
}

/** Rounded to the networks' precision, so that a series in another unit gives the very same numbers. */
export function scaled(value: number, { low, span }: Scaling): number {
  return Math.fround((value - low) / (span || 1));
}

export function unscaled(value: number, { low, span }: Scaling): number {
  return low + span * value;
}
