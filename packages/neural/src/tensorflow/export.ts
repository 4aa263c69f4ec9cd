import { type Network, weightsOf } from '../network.ts';
import { library } from './backends.ts';
import { layersModelOf } from './layers-model.ts';

export const LAYERS_MODEL_FILES = ['model.json', 'weights.bin'] as const;
export type LayersModelFile = (typeof LAYERS_MODEL_FILES)[number];

/** The files that `tf.loadLayersModel` reads. */
export function exportNetwork(network: Network, metadata: object = {}): Record<LayersModelFile, Uint8Array> {
  const tf = library();
  const weights = weightsOf(network);
  // The one back end that needs no waiting for.
  void tf.setBackend('cpu');
  const model = layersModelOf(tf, network, weights);
  const manifest = model.weights.map(({ originalName, shape }) => ({
    name: originalName,
    shape,
    dtype: 'float32',
  }));
  const description = {
    format: 'layers-model',
    generatedBy: 'Alísio',
    modelTopology: model.toJSON(null, false),
    weightsManifest: [{ paths: ['weights.bin'], weights: manifest }],
    userDefinedMetadata: metadata,
  };
  model.dispose();
  return {
    'model.json': Buffer.from(JSON.stringify(description)),
    'weights.bin': new Uint8Array(weights.buffer),
  };
}
