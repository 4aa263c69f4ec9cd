import {
  type Architecture,
  type Layer,
  loadTensorFlow,
  type Network,
  outputCount,
  predict,
  tensorFlowFor,
  train,
  weightCount,
} from '@alisio/neural';
import { z } from 'zod';
import { seasonalWaves } from '../../calendar/season.ts';
import { AlisioError } from '../../errors.ts';
import type { Model } from '../model.ts';
import { count, powerCurveOption, shortTermModel } from '../short-term/index.ts';
import {
  type Frame,
  HELD_OUT,
  type Learnt,
  type Lesson,
  rowsWhere,
  valuesAhead,
  valuesBefore,
  MAX_LAGS,
} from '../short-term/method.ts';
import { SPREAD_LEVELS } from '../short-term/spread.ts';
import { courseOf, type TrainingOptions, trainingOptions } from './training.ts';

// The four networks of Ribeiro (2024). His forecast one step; these have an output for each step.

interface Options extends TrainingOptions {
  readonly lags: number;
  readonly calendar: boolean;
  readonly loss: 'squared' | 'pinball';
  readonly trainer: 'kernels' | 'tfjs';
  readonly powerCurve?: boolean;
}

export interface NetworkRule {
  /** Its outputs are each step's mean and then, under pinball loss, each step's quantiles. */
  readonly network: Network;
  readonly calendar: boolean;
  readonly loss: Options['loss'];
  /** `kernels`, or the back end of TensorFlow.js, such as `tfjs-wasm`. */
  readonly trainedBy: string;
  readonly samples: number;
  readonly epochs: number;
  readonly keptEpoch: number;
  readonly validationLoss: number;
}

/** Outside variables come in standard deviations, and are brought to about the spread of the scaled series. */
const OUTSIDE_SCALE = 0.1;
const MAX_INPUTS = 200_000_000;

function columnsOf({ grid, filled, outside }: Frame, calendar: boolean): Float64Array[] {
  return [
    filled,
    ...outside.map((news) => news.map((value) => OUTSIDE_SCALE * value)),
    ...(calendar ? seasonalWaves(grid, filled.length, 1) : []),
  ];
}

function outputsOf({ network, calendar }: NetworkRule, frame: Frame, origins: Int32Array): Float64Array {
  return predict(network, valuesBefore(columnsOf(frame, calendar), origins, network.input.steps).values);
}

/** Each target once for the mean, and again for each quantile. */
function withQuantiles(
  means: Float32Array,
  reach: number,
): { targets: Float32Array; levels: (number | null)[] } {
  const { length } = SPREAD_LEVELS;
  const levels = [
    ...Array<null>(reach).fill(null),
    ...Array.from({ length: reach }, () => SPREAD_LEVELS).flat(),
  ];
  const targets = new Float32Array((length + 1) * means.length).map((_, index) => {
    const output = index % levels.length;
    const step = output < reach ? output : Math.floor((output - reach) / length);
    return means[Math.floor(index / levels.length) * reach + step];
  });
  return { targets, levels };
}

function learn(
  label: string,
  body: readonly Layer[],
  frame: Frame,
  lesson: Lesson,
  options: Options,
): Learnt<NetworkRule> {
  const { lags, calendar, loss } = options;
  const { origins, reach, random, onProgress } = lesson;
  const columns = columnsOf(frame, calendar);
  if (origins.length * lags * columns.length > MAX_INPUTS)
    throw new AlisioError(
      'BAD_INPUT',
      `${origins.length} samples of ${lags} lags of ${columns.length} series are more than the ${MAX_INPUTS} inputs that are held at once. Take fewer lags.`,
    );
  const means = valuesAhead(frame.values, lesson).values;
  const { targets, levels } =
    loss === 'pinball' ? withQuantiles(means, reach) : { targets: means, levels: undefined };
  const architecture: Architecture = {
    input: { steps: lags, channels: columns.length },
    layers: [...body, { kind: 'dense', units: levels?.length ?? reach, activation: 'linear' }],
  };
  const course = courseOf(options, architecture);
  const tensorFlow = options.trainer === 'tfjs' ? tensorFlowFor(architecture) : null;
  const rows = rowsWhere(lesson, (fold) => fold !== HELD_OUT);
  const outcome = train(
    { architecture, inputs: valuesBefore(columns, origins, lags).values, targets, levels },
    {
      ...course,
      rows,
      validationRows: rowsWhere(lesson, (fold) => fold === HELD_OUT),
      random,
      onProgress,
      trainer: tensorFlow?.trainer,
    },
  );
  if (!Number.isFinite(outcome.validationLoss))
    throw new AlisioError(
      'BAD_INPUT',
      `The training diverged. Lower the learning rate from ${options.learningRate}.`,
    );
  const trainedBy = tensorFlow ? `tfjs-${tensorFlow.backend}` : 'kernels';
  return {
    rule: { ...outcome, calendar, loss, trainedBy, samples: rows.length },
    summary: `${label} on ${lags} lags`,
    parameterCount: weightCount(architecture),
  };
}

function commonOptions(
  learningRate: number,
  batchSize: number,
): { [Name in keyof Options]-?: z.ZodType<Options[Name]> } {
  return {
    lags: count(MAX_LAGS, 18, 'The number of latest values that it reads.'),
    calendar: z
      .boolean()
      .default(false)
      .describe('Give it the time of day; for days and weeks, the time of year.'),
    ...trainingOptions({ optimiser: 'adam', learningRate, batchSize, epochs: 150, patience: 10 }),
    loss: z
      .enum(['squared', 'pinball'])
      .default('squared')
      .describe(
        'With pinball, the network has outputs for the quantiles too. Otherwise they come from its errors.',
      ),
    trainer: z
      .enum(['kernels', 'tfjs'])
      .default('kernels')
      .describe('The WebAssembly kernels, or TensorFlow.js, which is far slower.'),
    powerCurve: powerCurveOption,
  };
}

interface Family<Own extends Options> extends Pick<Model, 'name' | 'description' | 'searchSpace'> {
  readonly options: z.ZodType<Own>;
  label(options: Own): string;
  body(options: Own): Layer[];
}

function networkModel<Own extends Options>(family: Family<Own>): Model {
  const meansIn = ({ network, loss }: NetworkRule): number =>
    outputCount(network) / (loss === 'pinball' ? 1 + SPREAD_LEVELS.length : 1);
  return shortTermModel<Own, NetworkRule>({
    ...family,
    options: family.options
      .refine(
        ({ trainer, optimiser }) => trainer === 'kernels' || optimiser === 'adam',
        'TensorFlow.js trains with Adam only',
      )
      .refine(
        ({ loss, optimiser }) => loss === 'squared' || optimiser !== 'levenberg-marquardt',
        'Levenberg-Marquardt needs squared loss',
      ),
    searchSpace: {
      lags: [6, 12, 18, 24, 36],
      learningRate: [0.0003, 0.001, 0.003, 0.01],
      batchSize: [16, 32, 64, 128],
      ...family.searchSpace,
    },
    usesOutsideVariables: true,
    prepare: async ({ trainer }) => (trainer === 'tfjs' ? loadTensorFlow() : undefined),
    lookBack: ({ lags }) => lags,
    memory: ({ network }) => network.input.steps,
    learn: (frame, lesson, options) =>
      learn(family.label(options), family.body(options), frame, lesson, options),
    predict: (rule, frame, origins) => ({
      width: outputCount(rule.network),
      values: outputsOf(rule, frame, origins),
    }),
    quantiles: (rule, frame, origin) =>
      rule.loss === 'pinball' ? outputsOf(rule, frame, Int32Array.of(origin)).subarray(meansIn(rule)) : null,
  });
}

const units = count(256, 50, 'The size of the hidden layer.');
const UNITS = { units: [16, 32, 50, 100] };

export const mlp = networkModel({
  name: 'mlp',
  description: 'A network with one hidden layer on the latest values.',
  options: z.strictObject({ units, ...commonOptions(0.01, 32) }),
  searchSpace: UNITS,
  label: (options) => `MLP of ${options.units} units`,
  body: (options) => [{ kind: 'dense', units: options.units, activation: 'relu' }],
});

function recurrentModel(kind: 'lstm' | 'gru', description: string): Model {
  return networkModel({
    name: kind,
    description,
    options: z.strictObject({ units, ...commonOptions(0.001, 16) }),
    searchSpace: UNITS,
    label: (options) => `${kind.toUpperCase()} of ${options.units} units`,
    body: (options) => [{ kind, units: options.units }],
  });
}

export const lstm = recurrentModel('lstm', 'A long short-term memory network on the latest values.');
export const gru = recurrentModel('gru', 'A network of gated recurrent units on the latest values.');

export const cnn = networkModel({
  name: 'cnn',
  description: 'A convolution along the latest values, with max pooling.',
  options: z
    .strictObject({
      filters: count(256, 64, 'The number of filters.'),
      kernelSize: count(48, 3, 'The number of steps that a filter spans.'),
      poolSize: count(48, 2, 'The number of steps of which the largest is kept.'),
      ...commonOptions(0.01, 64),
    })
    .refine(
      ({ lags, kernelSize, poolSize }) => lags >= kernelSize + poolSize - 1,
      'lags must be at least kernelSize + poolSize − 1',
    ),
  searchSpace: { filters: [16, 32, 64, 128], kernelSize: [2, 3, 5] },
  label: ({ filters, kernelSize }) => `CNN of ${filters} filters of ${kernelSize}`,
  body: ({ filters, kernelSize, poolSize }) => [
    { kind: 'convolution', units: filters, size: kernelSize, activation: 'relu' },
    { kind: 'pooling', size: poolSize },
  ],
});
