import { type PoolingLayer, shapeAfter } from '../network.ts';
import { outputSheet, type Site, type Stage } from './stage.ts';

export function poolingStage(layer: PoolingLayer, site: Site): Stage {
  const { poolForward, poolBack } = site.space.kernels;
  const { steps, width, values, gradients } = site.input;
  if (gradients === null) throw new Error('Pooling cannot be the first layer.');
  const output = outputSheet(site, shapeAfter(layer, site.input));
  return {
    output,
    positions: [],
    forward: (samples) => poolForward(samples, steps, layer.size, width, values, output.values),
    backward: (samples) =>
      poolBack(samples, steps, layer.size, width, values, output.values, output.gradients, gradients),
  };
}
