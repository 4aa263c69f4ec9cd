import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hasSharedData, sharedPath } from '../../../test/support/prerequisites.ts';
import { historyOf, range } from '../dist/index.js';
import { applyBoxCox } from '../dist/models/box-cox.js';
import { kpssStatistic } from '../dist/models/sarima/differencing.js';
import { fastFilter } from '../dist/models/sarima/fast-filter.js';
import { kalmanFilter } from '../dist/models/sarima/kalman-filter.js';
import { processOf } from '../dist/models/sarima/process.js';
import r from './reference/r.json';
import { fit, forecast, seriesOf, simulated, weekly, windy } from './support.ts';

const Z90 = 1.2815515655;

describe.skipIf(!hasSharedData())("R's fits of real series", () => {
  test('all 18 reach its likelihood, and agree with its forecasts where the maximum is the same', () => {
    const fits = JSON.parse(readFileSync(sharedPath('reference/sarima.json'), 'utf8'));
    expect(fits).toHaveLength(18);
    for (const { file, order, seasonal, period, logLikelihood, mean, standardError } of fits) {
      const rows = readFileSync(sharedPath(`data/${file}`), 'utf8')
        .trim()
        .split('\n')
        .slice(1);
      const history = weekly(rows.map((row) => Number(row.split(',')[1])));
      const options = { order, seasonal, period };
      const label = `${file} ${JSON.stringify(options)}`;
      const gain = fit('sarima', history, options).logLikelihood - logLikelihood;
      expect(gain, label).toBeGreaterThan(-0.05);
      if (gain > 0.05) continue;
      forecast('sarima', history, options, { quantiles: [0.9] }).forEach((step, ahead) => {
        expect(Math.abs(step.mean - mean[ahead]) / standardError[ahead], label).toBeLessThan(0.05);
        expect((step.quantiles[0] - step.mean) / Z90 / standardError[ahead], label).toBeCloseTo(1, 2);
      });
    }
  });
});

describe("R's fits of simulated series", () => {
  test.each(r.sarima)('$series $order $seasonal, drift $drift, λ $lambda', (expected) => {
    const history = weekly(r.series[expected.series]);
    const { order, seasonal, drift, lambda } = expected;
    const options = {
      order,
      seasonal,
      period: 12,
      boxCox: lambda ?? false,
      ...(drift && { constant: true }),
    };
    const fitted = fit('sarima', history, options);
    expect(fitted.logLikelihood).toBeCloseTo(expected.logLikelihood, 2);
    expect(fitted.aic).toBeCloseTo(expected.aic, 1);
    expect(fitted.bic).toBeCloseTo(expected.bic, 1);
    expect(Object.keys(fitted.coefficients)).toEqual(Object.keys(expected.coefficients));
    for (const [name, value] of Object.entries(expected.coefficients))
      expect(fitted.coefficients[name]).toBeCloseTo(value, 2);
    for (const [name, error] of Object.entries(expected.standardErrors))
      expect(fitted.standardErrors[name] / error, name).toBeCloseTo(1, 1);

    const width = (upper, median) => applyBoxCox(fitted.boxCox, upper) - applyBoxCox(fitted.boxCox, median);
    forecast('sarima', history, options, { horizon: 18, quantiles: [0.5, 0.9] }).forEach(
      ({ quantiles }, ahead) => {
        expect(quantiles[0]).toBeCloseTo(expected.median[ahead], 1);
        const ratio =
          width(expected.upper[ahead], expected.median[ahead]) / width(quantiles[1], quantiles[0]);
        expect(ratio).toBeCloseTo(Math.sqrt(expected.varianceRatio), 2);
      },
    );
  });

  test('the KPSS statistic', () => {
    expect(kpssStatistic(Float64Array.from(r.series.monthly))).toBeCloseTo(r.kpss, 6);
  });
});

test('the two filters agree on any model', () => {
  const terms = (most) =>
    fc.array(
      fc.integer({ min: -45, max: 45 }).map((value) => value / 100),
      { maxLength: most },
    );
  const models = fc.record({ ar: terms(2), ma: terms(2), sar: terms(2), sma: terms(1) });
  const values = Float64Array.from(simulated(90, 1, (lag) => 0.5 * lag(1), 1, 0));
  fc.assert(
    fc.property(
      models,
      fc.nat(2),
      fc.nat(1),
      fc.integer({ min: 2, max: 12 }),
      (model, d, seasonalD, period) => {
        const process = processOf({ order: [0, d, 0], seasonal: [0, seasonalD, 0], period }, model);
        const [fast, general] = [fastFilter, kalmanFilter].map((filter) => filter(process, values, 30));
        const lost = d + seasonalD * period;
        expect(general.means.findIndex(Number.isFinite)).toBe(lost);
        const distances = range(120 - lost).flatMap((index) => [
          Math.abs(fast.means[lost + index] - general.means[lost + index]) /
            Math.sqrt(fast.variances[lost + index]),
          Math.abs(fast.variances[lost + index] / general.variances[lost + index] - 1),
        ]);
        expect(Math.max(...distances)).toBeLessThan(1e-5);
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});

describe('automatic order', () => {
  test('finds a second-order autoregression more often than all other orders together', () => {
    const histories = range(30).map((seed) =>
      weekly(simulated(600, seed, (lag) => 45 + 0.6 * lag(1) - 0.5 * lag(2))),
    );
    const exact = histories.filter(
      (history) => fit('sarima', history, { period: 1 }).summary === 'ARIMA(2,0,0)',
    );
    expect(exact.length).toBeGreaterThan(15);
  });

  test('differences a random walk, and a strong season', () => {
    expect(fit('sarima', weekly(simulated(300, 1, (lag) => lag(1)))).order[1]).toBe(1);
    expect(fit('sarima', weekly(windy(260, 1))).seasonal[1]).toBe(1);
  });

  test("does not carry a farm's start-up on as a trend of a trend", () => {
    expect(fit('sarima', weekly(range(30).map((week) => week ** 2 + (week % 3)))).order[1]).toBe(1);
  });

  test('keeps a seasonal part that is given', () => {
    expect(fit('sarima', weekly(windy(200, 1)), { seasonal: [1, 1, 0] }).seasonal).toEqual([1, 1, 0]);
  });

  test('takes the day as the season of an hourly series', () => {
    const hours = simulated(24 * 20, 1, (_, time) => 50 + 10 * Math.sin((2 * Math.PI * time) / 24));
    expect(fit('sarima', historyOf(seriesOf(hours, 'hour'))).summary).toMatch(/,1,\d\)\[24\]/);
  });
});

test('a long series is estimated on all its values', () => {
  const values = simulated(9000, 1, (lag, time) => 50 + (time < 6000 ? 0.8 : 0.2) * (lag(1) - 50));
  const centred = values.map((value) => value - 50);
  const products = (lag) =>
    centred.slice(1).reduce((total, _, time) => total + centred[time + lag] * centred[time], 0);
  expect(fit('sarima', weekly(values), { order: [1, 0, 0] }).coefficients.ar1).toBeCloseTo(
    products(1) / products(0),
    2,
  );
});

test('Box-Cox finds the scale on which the noise is even', () => {
  const roots = simulated(800, 1, (lag) => 1 + 0.9 * lag(1), 1, 10);
  const lambdaOf = (values) =>
    fit('sarima', weekly(values), { order: [1, 0, 0], boxCox: true }).boxCox.lambda;
  expect(Math.abs(lambdaOf(roots.map((value) => value ** 2)) - 0.5)).toBeLessThanOrEqual(0.15);
  expect(lambdaOf(roots.map((value) => Math.exp(value / 3)))).toBeLessThanOrEqual(0.1);
});

test("the mean under a log transform is the lognormal's", () => {
  const history = weekly(windy(200, 1));
  const options = { order: [0, 0, 0], boxCox: 0 };
  const { coefficients, sigma2 } = fit('sarima', history, options);
  expect(
    forecast('sarima', history, options)[0].mean / Math.exp(coefficients.intercept + sigma2 / 2),
  ).toBeCloseTo(1, 3);
});
