import { describe, expect, test } from 'vitest';
import { diagnose, diagnoseResiduals, membersOf, range, regimeOf, residualsOf, sum } from '../dist/index.js';
import r from './reference/r.json';
import { close, fit, seriesOf, simulated, weekly, windy } from './support.ts';

describe('against R', () => {
  const found = diagnose(seriesOf(r.series.windy));

  test('descriptive statistics and Jarque-Bera', () => {
    const { mean, standardDeviation, minimum, lowerQuartile, median, upperQuartile, maximum } =
      found.description;
    expect({
      mean,
      standardDeviation,
      quartiles: [minimum, lowerQuartile, median, upperQuartile, maximum],
    }).toEqual(close(r.description, 6));
    expect(found.jarqueBera).toEqual(close(r.jarqueBera, 6));
  });

  test.each(['windy', 'monthly'])('the three Dickey-Fuller tests of the %s series', (name) => {
    const tests = diagnose(seriesOf(r.series[name])).dickeyFuller;
    expect(tests.map(({ form }) => form)).toEqual(['none', 'constant', 'trend']);
    r.dickeyFuller[name].forEach(({ lags, statistic, pValue }, form) => {
      expect(tests[form]).toMatchObject({ lags, statistic: expect.closeTo(statistic, 6) });
      // R has MacKinnon's later tables, which the polynomial follows to about a hundredth.
      expect(Math.abs(tests[form].pValue - pValue)).toBeLessThan(0.01);
    });
  });

  test('ACF, PACF, and the shares of trend, season and noise', () => {
    expect(found.correlations.map(({ acf }) => acf)).toEqual(close(r.acf, 8));
    expect(found.correlations.map(({ pacf }) => pacf)).toEqual(close(r.pacf, 8));
    expect(Object.values(found.components)).toEqual(close(r.components, 8));
  });

  test("SARIMA's residuals and their Ljung-Box test", () => {
    const history = weekly(r.series.windy);
    const fitted = fit('sarima', history, { order: [1, 0, 1] });
    expect([...residualsOf(fitted, history).values.subarray(0, 5)]).toEqual(close(r.residuals.first, 2));
    expect(diagnoseResiduals(fitted, history).ljungBox).toEqual(close(r.residuals.ljungBox, 1));
  });

  test("a tree's standard errors are those of nonlinear least squares", () => {
    const { splits, leaves } = fit('star-tree', weekly(r.series.regimes), { lags: 1, week: false });
    const [low, high] = leaves.map(({ standardErrors }) => standardErrors);
    const errors = {
      a0: low.intercept,
      b0: low.lag1,
      a1: high.intercept,
      b1: high.lag1,
      gamma: splits[0].gammaError,
      c: splits[0].thresholdError,
    };
    for (const [name, error] of Object.entries(r.starErrors))
      expect(errors[name] / error, name).toBeCloseTo(1, 2);
  });

  test("a regime's membership is R's logistic of the lag", () => {
    const history = weekly(r.series.regimes);
    const fitted = fit('star-tree', history, { lags: 1, week: false });
    const expected = r.series.regimes
      .slice(0, -1)
      .map((lag) => 1 / (1 + Math.exp((-r.star.gamma * (lag - r.star.c)) / fitted.splits[0].scale)));
    expect([...regimeOf(fitted, 2, history).values]).toEqual([NaN, ...close(expected, 2)]);
  });
});

test('the regimes of a deeper tree in `auto` share every week among them', () => {
  const history = weekly(simulated(500, 1, (lag) => (lag(1) < 50 ? 56 : lag(2) > 50 ? 38 : 48), 3));
  const [{ fitted }] = membersOf(fit('auto', history, { candidates: ['str-tree'] }));
  const regimes = fitted.leaves.map(({ node }) => regimeOf(fitted, node, history).values);
  expect(regimes.length).toBeGreaterThan(2);
  expect(range(490).map((week) => sum(regimes.map((values) => values[week + 10])))).toEqual(
    close(Array(490).fill(1), 9),
  );
  expect(regimes.map((values) => sum(values.subarray(4)) / 496)).toEqual(
    close(
      fitted.leaves.map(({ share }) => share),
      9,
    ),
  );
});

test('a good model leaves white residuals, and persistence does not', () => {
  const history = weekly(windy(400, 1));
  const [structural, persistence] = ['structural', 'persistence'].map(
    (name) => diagnoseResiduals(fit(name, history), history).ljungBox.pValue,
  );
  expect(structural).toBeGreaterThan(0.05);
  expect(persistence).toBeLessThan(0.001);
});

test('gaps are counted, and constant or few values get no tests', () => {
  const gappy = diagnose(seriesOf(windy(200, 1).map((value, week) => (week % 40 === 9 ? null : value))));
  expect(gappy.description).toMatchObject({ count: 195, missing: 5 });
  expect(gappy.dickeyFuller).toHaveLength(3);
  expect(gappy.correlations.every(({ pacf }) => Math.abs(pacf) < 1)).toBe(true);
  for (const values of [Array(200).fill(7), [7]])
    expect(diagnose(seriesOf(values))).toMatchObject({
      jarqueBera: null,
      dickeyFuller: [],
      correlations: [],
      ljungBox: null,
      components: null,
    });
});
