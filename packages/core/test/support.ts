import { expect } from 'vitest';
import {
  configure,
  fitModel,
  forecastModel,
  historyOf,
  modelNamed,
  MODELS,
  optionsSchemaOf,
  range,
  seededRandom,
  taskOf,
} from '../dist/index.js';

export const START = Date.parse('2015-01-03');

export function seriesOf(values, resolution = 'week', start = '2015-01-03', timeZone = 'UTC') {
  return {
    resolution,
    timeZone,
    start: Date.parse(start),
    values: Float64Array.from(values, (value) => value ?? NaN),
  };
}

export const weekly = (values, extras) => historyOf(seriesOf(values), extras);

export const fit = (name, history, options = {}) =>
  fitModel(configure(modelNamed(name), options), history, taskOf());

export function forecast(name, history, options = {}, request = {}) {
  const task = taskOf(request);
  const configured = configure(modelNamed(name), options);
  return forecastModel(configured.model, fitModel(configured, history, task), history, task);
}

/** Simulates y[t] = next(lag, t) + noise, where lag(k) is y[t − k]. */
export function simulated(length, seed, next, noise = 1, start = 50) {
  const random = seededRandom(seed);
  const values = [];
  for (const time of range(length + 50)) {
    values.push(next((back) => values[time - back] ?? start, time - 50) + noise * random.normal());
  }
  return values.slice(50);
}

export const windy = (length, seed) =>
  simulated(length, seed, (lag, time) => 30 + 0.4 * lag(1) + 10 * Math.sin((2 * Math.PI * time) / 52.18), 4);

export const numbersOf = (steps) => steps.flatMap(({ mean, quantiles }) => [mean, ...quantiles]);

export const named = (...args) => ({ name: 'other', series: seriesOf(...args) });

/** A wave of exactly one calendar year, by the week. */
export const yearly = (week) => Math.sin((2 * Math.PI * 7 * week) / 365.2425);

/** The same shape, matching every number to so many decimals. */
export function close(expected, digits) {
  if (typeof expected === 'number') return expect.closeTo(expected, digits);
  if (Array.isArray(expected)) return expected.map((item) => close(item, digits));
  return Object.fromEntries(Object.entries(expected).map(([name, item]) => [name, close(item, digits)]));
}

/** Options that keep a model's training short, where it has epochs. */
export const briefly = (name) =>
  'epochs' in optionsSchemaOf(modelNamed(name)).properties ? { epochs: 4 } : {};

/** [name, options] of every model that needs no weather, and of those with Box-Cox turned on. */
export const EVERY_MODEL = [
  ...MODELS.filter(({ needsWeather }) => !needsWeather).map(({ name }) => [name, briefly(name)]),
  ...['sarima', 'star-tree', 'str-tree'].map((name) => [name, { boxCox: true }]),
];

export function expectProper(steps, capacity = Number.MAX_VALUE) {
  for (const { quantiles } of steps) expect(quantiles).toEqual(quantiles.toSorted((a, b) => a - b));
  expect(numbersOf(steps).filter((value) => !(value >= 0 && value <= capacity))).toEqual([]);
}
