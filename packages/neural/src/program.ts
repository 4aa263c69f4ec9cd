import { affineSize, affineStage } from './layers/affine.ts';
import { poolingStage } from './layers/pooling.ts';
import { recurrentSize } from './layers/recurrence.ts';
import { gruStage, lstmStage } from './layers/recurrent.ts';
import type { Sheet, Site, Stage } from './layers/stage.ts';
import { type Architecture, type Layer, shapeAfter } from './network.ts';
import { FLOAT, padded, Workspace } from './workspace.ts';

function stageOf(layer: Layer, site: Site): Stage {
  if (layer.kind === 'pooling') return poolingStage(layer, site);
  if (layer.kind === 'dense' || layer.kind === 'convolution') return affineStage(layer, site);
  return (layer.kind === 'gru' ? gruStage : lstmStage)(layer, site);
}

/** The number of padded weights in each layer. */
function sizesOf({ input, layers }: Architecture): number[] {
  let next = { ...input, width: input.channels };
  return layers.map((layer) => {
    const sheet = next;
    const shape = shapeAfter(layer, sheet);
    if (shape.steps < 1) throw new Error(`A ${layer.kind} layer is longer than its input.`);
    next = { ...shape, width: padded(shape.channels) };
    if (layer.kind === 'pooling') return 0;
    return 'activation' in layer ? affineSize(layer, sheet) : recurrentSize(layer, sheet);
  });
}

/** A network laid out in the kernels' memory, for batches up to a size. */
export class Program {
  readonly space: Workspace = new Workspace();
  readonly input: Sheet;
  readonly output: Stage['output'];
  /** The number of padded weights. They lie together, so an optimiser's step is one call. */
  readonly size: number;
  readonly weights: number;
  readonly gradients: number;
  /** Where each of the network's weights lies among the padded ones. */
  readonly positions: Int32Array;
  private readonly stages: Stage[] = [];

  constructor(architecture: Architecture, batch: number) {
    const { space, stages } = this;
    const { steps, channels } = architecture.input;
    const sizes = sizesOf(architecture);
    this.size = sizes.reduce((total, size) => total + size);
    this.weights = space.reserve(this.size);
    this.gradients = space.reserve(this.size);
    const values = space.reserve(batch * steps * channels);
    this.input = { steps, channels, width: channels, values, gradients: null };
    let offset = 0;
    const positions = architecture.layers.flatMap((layer, index) => {
      const first = offset;
      offset += sizes[index];
      const [weights, gradients] = [this.weights + first * FLOAT, this.gradients + first * FLOAT];
      const input = stages.at(-1)?.output ?? this.input;
      stages.push(stageOf(layer, { space, batch, input, weights, gradients }));
      return stages[index].positions.map((position) => first + position);
    });
    this.positions = Int32Array.from(positions);
    this.output = stages[stages.length - 1].output;
  }

  /** Values in the network's order, with the padding between them. */
  spread(values: ArrayLike<number>): Float32Array {
    const spread = new Float32Array(this.size);
    for (let index = 0; index < values.length; index++) spread[this.positions[index]] = values[index];
    return spread;
  }

  /** The weights or their gradients, in the network's order. */
  gather(address: number): Float32Array {
    const values = this.space.view(address, this.size);
    const gathered = new Float32Array(this.positions.length);
    for (let index = 0; index < gathered.length; index++) gathered[index] = values[this.positions[index]];
    return gathered;
  }

  setWeights(spread: Float32Array): void {
    this.space.floats.set(spread, this.weights / FLOAT);
  }

  forward(samples: number): void {
    for (const stage of this.stages) stage.forward(samples);
  }

  backward(samples: number): void {
    for (let index = this.stages.length - 1; index >= 0; index--) this.stages[index].backward(samples);
  }
}
