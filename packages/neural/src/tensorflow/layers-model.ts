import type * as TensorFlow from '@tensorflow/tfjs';
import { type Architecture, type Layer, tensorsOf } from '../network.ts';

export type Library = typeof TensorFlow;

// The weights are set afterwards, and the default start of a recurrent layer is slow to draw.
const UNSET = { kernelInitializer: 'zeros' } as const;

function layerOf(tf: Library, layer: Layer, name: string): TensorFlow.layers.Layer {
  if (layer.kind === 'pooling') return tf.layers.maxPooling1d({ name, poolSize: layer.size });
  const { units } = layer;
  if (layer.kind === 'dense') return tf.layers.dense({ name, ...UNSET, units, activation: layer.activation });
  if (layer.kind === 'convolution')
    return tf.layers.conv1d({
      name,
      ...UNSET,
      filters: units,
      kernelSize: layer.size,
      activation: layer.activation,
    });
  const gates = { recurrentActivation: 'sigmoid', recurrentInitializer: 'zeros' } as const;
  return tf.layers[layer.kind]({ name, ...UNSET, ...gates, units });
}

/** The same network as a layers model, which takes [sample][step][channel]. */
export function layersModelOf(
  tf: Library,
  architecture: Architecture,
  weights: Float32Array,
): TensorFlow.LayersModel {
  const inputs = tf.input({ name: 'input', shape: [architecture.input.steps, architecture.input.channels] });
  let outputs = inputs;
  const apply = (layer: TensorFlow.layers.Layer): void => {
    outputs = layer.apply(outputs) as TensorFlow.SymbolicTensor;
  };
  architecture.layers.forEach((layer, index) => {
    const isSequence = outputs.shape.length === 3;
    if (layer.kind === 'dense' && isSequence) apply(tf.layers.flatten({ name: `flatten${index}` }));
    if (layer.kind !== 'dense' && !isSequence) apply(tf.layers.repeatVector({ name: `step${index}`, n: 1 }));
    apply(layerOf(tf, layer, `${layer.kind}${index}`));
  });
  const model = tf.model({ name: 'network', inputs, outputs });
  let end = 0;
  tf.tidy(() =>
    model.setWeights(
      tensorsOf(architecture).map(({ shape, size }) =>
        tf.tensor(weights.slice(end, (end += size)), [...shape]),
      ),
    ),
  );
  return model;
}

export function joined(tensors: readonly TensorFlow.Tensor[]): Float32Array {
  return Float32Array.from(tensors.flatMap((tensor) => [...tensor.dataSync()]));
}
