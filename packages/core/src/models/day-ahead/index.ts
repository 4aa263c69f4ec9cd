import { z } from 'zod';
import type { Model } from '../model.ts';
import { count } from '../short-term/index.ts';
import { boosting } from './boosting.ts';
import { fitDayAhead } from './fit.ts';
import type { DayAheadFit } from './fitted.ts';
import { forecastDayAhead, oneStepDayAhead } from './forecast.ts';
import { forest } from './forest.ts';
import type { Choices } from './learners.ts';
import { network } from './network.ts';

function share(byDefault: number, description: string): z.ZodDefault<z.ZodNumber> {
  return z.number().positive().max(1).default(byDefault).describe(description);
}

const common = z.strictObject({
  recent: z.boolean().default(true).describe('Let the latest measurements move the first hours.'),
});
const columnShare = share(0.2, 'The share of the inputs that are tried.');

const forestOptions = z.strictObject({
  trees: count(1000, 100, 'The number of trees, shared among the five folds.'),
  columnShare,
  leastLeaf: count(100, 7, 'The fewest values in a leaf.'),
});

const boostingOptions = z.strictObject({
  trees: count(2000, 150, 'The number of trees for each of the five folds.'),
  depth: count(10, 6, 'The most splits from root to leaf.'),
  learningRate: share(0.1, "The share of each tree's correction that is taken."),
  columnShare,
  rowShare: share(0.5, 'The share of the values that each tree learns from.'),
  leastLeaf: count(1000, 40, 'The fewest values in a leaf.'),
});

const networkOptions = z.strictObject({
  networksPerFold: count(20, 3, 'The number of networks for each of the five folds.'),
  units: count(512, 48, 'The size of the first hidden layer. The second has two thirds of that.'),
  epochs: count(1000, 10, 'The passes over the samples; more where those are few.'),
  learningRate: share(0.005, "Adam's first step size, which falls to zero."),
  weightDecay: z
    .number()
    .min(0)
    .max(10)
    .default(0.2)
    .describe('How strongly the weights are drawn toward zero.'),
});

function dayAheadModel<Options extends { recent: boolean }>(
  about: Pick<Model<Options>, 'name' | 'description' | 'options' | 'searchSpace'>,
  partsOf: (options: Options) => Choices['parts'],
): Model<Options, DayAheadFit> {
  return {
    ...about,
    usesOutsideVariables: true,
    needsWeather: true,
    fit: (history, options, task, onProgress = () => undefined) =>
      fitDayAhead(about.name, { parts: partsOf(options), recent: options.recent }, history, task, onProgress),
    forecast: forecastDayAhead,
    oneStep: oneStepDayAhead,
  };
}

export const quantileForest = dayAheadModel(
  {
    name: 'quantile-forest',
    description: 'A quantile regression forest on the weather forecast.',
    options: forestOptions.extend(common.shape),
    searchSpace: { columnShare: [0.1, 0.2, 0.35, 0.5], leastLeaf: [3, 5, 7, 12, 20] },
  },
  (options) => [{ name: 'forest', learn: (lesson) => forest.learn(lesson, options) }],
);

export const boostedTrees = dayAheadModel(
  {
    name: 'boosted-trees',
    description: 'Boosted trees on the weather forecast, with quantiles from their errors out of sample.',
    options: boostingOptions.extend(common.shape),
    searchSpace: {
      trees: [80, 150, 300],
      depth: [3, 4, 6, 8],
      learningRate: [0.03, 0.05, 0.1],
      leastLeaf: [20, 40, 100],
    },
  },
  (options) => [{ name: 'boosting', learn: (lesson) => boosting.learn(lesson, options) }],
);

export const quantileNetwork = dayAheadModel(
  {
    name: 'quantile-network',
    description: 'Networks on the weather forecast, trained by the pinball loss.',
    options: networkOptions.extend(common.shape),
    searchSpace: { units: [24, 48, 96], epochs: [5, 10, 20], weightDecay: [0.03, 0.2, 1] },
  },
  (options) => [{ name: 'network', learn: (lesson) => network.learn(lesson, options) }],
);

export const weatherEnsemble = dayAheadModel(
  {
    name: 'weather-ensemble',
    description:
      "A forest, boosted trees and networks on the weather forecast and other farms', combined and calibrated out of sample.",
    options: common.extend({
      forest: forestOptions.prefault({ trees: 60 }).describe('As for quantile-forest, but 60 trees.'),
      boosting: boostingOptions.prefault({}).describe('As for boosted-trees.'),
      network: networkOptions.prefault({}).describe('As for quantile-network.'),
    }),
  },
  (options) => [
    { name: 'forest', learn: (lesson) => forest.learn(lesson, options.forest) },
    { name: 'boosting', learn: (lesson) => boosting.learn(lesson, options.boosting) },
    { name: 'network', learn: (lesson) => network.learn(lesson, options.network) },
  ],
);
