import type { Shape } from '../network.ts';
import { padded, type Workspace } from '../workspace.ts';

/** A batch between two layers, as [sample][step][width]. */
export interface Sheet extends Shape {
  /** The channels with their padding. The network's input has none. */
  readonly width: number;
  readonly values: number;
  /** Null for the network's input. */
  readonly gradients: number | null;
}

/** What a layer is built into. */
export interface Site {
  readonly space: Workspace;
  /** The most samples in a batch. */
  readonly batch: number;
  readonly input: Sheet;
  /** The addresses of its weights, and of their gradients. */
  readonly weights: number;
  readonly gradients: number;
}

/** A layer that is ready to run on so many samples. */
export interface Stage {
  readonly output: Sheet & { readonly gradients: number };
  /** Where each of its weights, in the network's order, lies among its padded ones. */
  readonly positions: readonly number[];
  forward(samples: number): void;
  /** Adds to the weights' gradients and sets the input's. It may overwrite what `forward` left. */
  backward(samples: number): void;
}

export function outputSheet({ space, batch }: Site, { steps, channels }: Shape): Stage['output'] {
  const width = padded(channels);
  const size = batch * steps * width;
  return { steps, channels, width, values: space.reserve(size), gradients: space.reserve(size) };
}

/** The floor of a product that has no ReLU. */
export const NO_FLOOR = -Infinity;

/** Positions in `outer` runs of `inner`, with the runs `stride` apart. */
export function runsOf(outer: number, inner: number, stride: number): number[] {
  return Array.from(
    { length: outer * inner },
    (_, index) => Math.floor(index / inner) * stride + (index % inner),
  );
}
