import { describe, expect, test } from 'vitest';
import {
  backtest,
  configure,
  mean,
  modelNamed,
  range,
  seasonalWaves,
  seededRandom,
  taskOf,
} from '../dist/index.js';
import { filter } from '../dist/models/structural/filter.js';
import r from './reference/r.json';
import { close, fit, forecast, seriesOf, weekly, windy, yearly } from './support.ts';

test("the harmonic curve and its standard errors are R's weighted least squares", () => {
  const { coefficients, standardErrors } = fit('harmonic', weekly(r.series.windy));
  expect(Object.keys(coefficients).slice(0, 4)).toEqual(['level', 'trend', 'cos1', 'sin1']);
  expect({
    coefficients: Object.values(coefficients),
    standardErrors: Object.values(standardErrors),
  }).toEqual(close(r.harmonic, 7));
});

test('the structural filter is the textbook one, as R computes it with matrices', () => {
  const { dynamics, ...expected } = r.structural;
  const series = seriesOf(r.series.windy.slice(0, 60));
  const { state, stateErrors, variances } = filter(dynamics, series.values, seasonalWaves(series, 60, 4));
  expect({ state: [...state], stateErrors: [...stateErrors], variance: variances[59] }).toEqual(
    close(expected, 8),
  );
});

test('the structural model finds the growth, season and weather of a simulated farm', () => {
  const { coefficients, standardErrors, dynamics } = fit('structural', weekly(r.series.windy));
  for (const [name, truth] of Object.entries({
    cos1: 0.3 * Math.sin(1),
    sin1: 0.3 * Math.cos(1),
    cos2: 0,
    logLevel: Math.log(40) + 0.52,
  }))
    expect(Math.abs(coefficients[name] - truth), name).toBeLessThan(2.5 * standardErrors[name]);
  expect(Math.abs(dynamics.weatherMemory - 0.4)).toBeLessThan(0.15);
});

describe.each(['harmonic', 'structural', 'auto'])('%s', (name) => {
  test('comes within 8% of the loss of the true model, with honest bands', () => {
    const results = range(4).map((seed) => {
      const random = seededRandom(seed);
      const expected = range(400).map((week) => 50 + 15 * yearly(week));
      const history = weekly(expected.map((value) => value + 5 * random.normal()));
      const options = name === 'auto' ? { candidates: ['persistence', 'harmonic', 'structural'] } : {};
      const { overall, rows } = backtest(
        configure(modelNamed(name), options),
        history,
        taskOf({ quantiles: [0.1, 0.9] }),
        { testFrom: 300 },
      );
      const loss = (error, level) => Math.max(level * error, (level - 1) * error);
      const best = mean(
        rows.map(({ time, actual }) => {
          const error = actual - expected[(time - history.target.start) / (7 * 86_400_000)];
          return (loss(error + 5 * 1.2816, 0.1) + loss(error - 5 * 1.2816, 0.9)) / 2;
        }),
      );
      return [overall.pinball / best, overall.coverage];
    });
    expect(mean(results.map(([ratio]) => ratio))).toBeLessThan(1.08);
    expect(mean(results.map(([, coverage]) => coverage))).toBeCloseTo(0.8, 1);
  });

  test('follows steady growth without being told a capacity', () => {
    const grown = (week) => 1.25 ** (week / 52);
    const steps = forecast(name, weekly(windy(260, 1).map((value, week) => value * grown(week))));
    const level = mean(
      forecast(name, weekly(windy(260, 1))).map((step, ahead) => step.mean * grown(260 + ahead)),
    );
    expect(Math.abs(mean(steps.map((step) => step.mean)) / level - 1)).toBeLessThan(0.07);
  });
});

test('the structural model follows an unannounced doubling within three weeks', () => {
  const values = windy(203, 1);
  const [plain, doubled] = [1, 2].map((factor) =>
    forecast('structural', weekly(values.map((value, week) => (week < 200 ? value : factor * value)))),
  );
  expect(doubled[5].mean / plain[5].mean).toBeGreaterThan(1.7);
});
