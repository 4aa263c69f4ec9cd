import { type ConvolutionLayer, type DenseLayer, shapeAfter } from '../network.ts';
import { FLOAT, padded } from '../workspace.ts';
import { NO_FLOOR, outputSheet, runsOf, type Sheet, type Site, type Stage } from './stage.ts';

// A dense layer is a convolution as long as its input. The weights are a row per input, then the bias.

type AffineLayer = DenseLayer | ConvolutionLayer;

const ACTIVATION_CODES = { linear: 0, relu: 1, tanh: 2 };

function windowOf(layer: AffineLayer, input: Pick<Sheet, 'steps'>): number {
  return layer.kind === 'dense' ? input.steps : layer.size;
}

export function affineSize(layer: AffineLayer, input: Pick<Sheet, 'steps' | 'width'>): number {
  return (windowOf(layer, input) * input.width + 1) * padded(layer.units);
}

export function affineStage(layer: AffineLayer, site: Site): Stage {
  const { space, input, weights, gradients } = site;
  const { multiply, transpose, activateTanh, throughActivation } = space.kernels;
  const { units, activation } = layer;
  const output = outputSheet(site, shapeAfter(layer, input));
  const { steps, width } = output;
  const window = windowOf(layer, input);
  const span = window * input.width;
  const depth = span - input.width + input.channels;
  const bias = span * width * FLOAT;
  const [inputSize, outputSize] = [input.steps * input.width, steps * width];
  const floor = activation === 'relu' ? 0 : NO_FLOOR;
  const transposed = space.reserve(input.gradients === null ? 0 : units * span);
  // With one window in each sample, the whole batch is one product. Otherwise each sample is one.
  const whole = steps === 1;
  const stride = whole ? inputSize : input.width;

  function passBack(samples: number, inputGradients: number): void {
    transpose(span, units, weights, width, transposed, span);
    if (whole) {
      // prettier-ignore
      multiply(samples, span, units, output.gradients, width, 1, transposed, span, 0, 0, inputGradients, span, NO_FLOOR);
      return;
    }
    space.view(inputGradients, samples * inputSize).fill(0);
    for (let sample = 0; sample < samples; sample++) {
      const from = output.gradients + sample * outputSize * FLOAT;
      // The windows overlap, so each position in them adds its share in turn.
      for (let offset = 0; offset < span; offset += stride) {
        const to = inputGradients + (sample * inputSize + offset) * FLOAT;
        // prettier-ignore
        multiply(steps, stride, units, from, width, 1, transposed + offset * FLOAT, span, to, stride, to, stride, NO_FLOOR);
      }
    }
  }

  return {
    output,
    positions: [...runsOf(window, input.channels, input.width), span].flatMap((row) =>
      Array.from({ length: units }, (_, unit) => row * width + unit),
    ),
    forward(samples): void {
      const rows = whole ? samples : steps;
      for (let sample = 0; sample < (whole ? 1 : samples); sample++) {
        const from = input.values + sample * inputSize * FLOAT;
        const to = output.values + sample * outputSize * FLOAT;
        multiply(rows, width, depth, from, stride, 1, weights, width, weights + bias, 0, to, width, floor);
      }
      if (activation === 'tanh') activateTanh(output.values, samples * outputSize);
    },
    backward(samples): void {
      const code = ACTIVATION_CODES[activation];
      throughActivation(code, output.gradients, output.values, samples * steps, width, gradients + bias);
      const rows = whole ? samples : steps;
      for (let sample = 0; sample < (whole ? 1 : samples); sample++) {
        const inputs = input.values + sample * inputSize * FLOAT;
        const errors = output.gradients + sample * outputSize * FLOAT;
        // prettier-ignore
        multiply(depth, width, rows, inputs, 1, stride, errors, width, gradients, width, gradients, width, NO_FLOOR);
      }
      if (input.gradients !== null) passBack(samples, input.gradients);
    },
  };
}
