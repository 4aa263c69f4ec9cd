import type { Architecture, Layer } from '@alisio/neural';

/** One training, as every trainer reads it from a folder beside the files `inputs` and `targets`. */
export interface NetworkJob {
  readonly lags: number;
  readonly units: number;
  readonly learningRate: number;
  readonly batchSize: number;
  readonly epochs: number;
  /** The number of samples to learn from. The rest are for the validation. */
  readonly learnt: number;
  /** Where only so many of those are used. */
  readonly validated?: number;
}

export type NetworkName = 'gru' | 'lstm' | 'mlp' | 'cnn';

export function architectureOf(name: NetworkName, { lags, units }: NetworkJob): Architecture {
  const bodies: Record<NetworkName, Layer[]> = {
    gru: [{ kind: 'gru', units }],
    lstm: [{ kind: 'lstm', units }],
    mlp: [{ kind: 'dense', units, activation: 'relu' }],
    cnn: [
      { kind: 'convolution', units, size: 3, activation: 'relu' },
      { kind: 'pooling', size: 2 },
    ],
  };
  return {
    input: { steps: lags, channels: 1 },
    layers: [...bodies[name], { kind: 'dense', units: 1, activation: 'linear' }],
  };
}

/** In the products that one sample's forward and backward pass need: no padding, and none for the first state or the input's gradient. */
export function operationsOf(name: NetworkName, { lags, units }: NetworkJob): number {
  const recurrent = (gates: number): number =>
    gates * units * (2 * lags + 3 * (lags - 1) * units) + 3 * units;
  const multiplications = {
    gru: recurrent(3),
    lstm: recurrent(4),
    mlp: (2 * lags + 3) * units,
    cnn: (2 * 3 * (lags - 2) + (3 * (lags - 2)) / 2) * units,
  };
  return 2 * multiplications[name];
}
