import { describe, expect, test } from 'vitest';
import {
  analyseVariance,
  backtest,
  compareModels,
  configure,
  drawTrials,
  foldEdges,
  historyOf,
  modelNamed,
  MODELS,
  range,
  scoreTrial,
  sum,
  taskOf,
} from '../dist/index.js';
import reference from './reference/anova.json';
import ribeiro from './reference/ribeiro.json';
import { close, seriesOf, simulated, weekly, windy } from './support.ts';

const model = (name, options) => configure(modelNamed(name), options);
const columnsOf = (table) => Object.entries(table).map(([name, values]) => ({ name, values }));

describe("ANOVA of Ribeiro's tables", () => {
  test.each([
    ['mae', '3.149', '0.0343'],
    ['rmse', '4.536', '0.0074'],
    ['mape', '0.491', '0.690'],
    ['r2', '1.027', '0.390'],
  ])('%s gives F = %s and p = %s', (score, f, p) => {
    const result = analyseVariance(columnsOf(ribeiro[score]));
    expect([result.f.toFixed(3), result.pValue.toFixed(p.length - 2)]).toEqual([f, p]);
    expect([result.freedomBetween, result.freedomWithin]).toEqual([3, 44]);
  });

  test.each(Object.keys(ribeiro))(
    "%s has R's aov and TukeyHSD, with and without months as blocks",
    (score) => {
      for (const [form, expected] of Object.entries(reference[score])) {
        const { f, pValue, pairs } = analyseVariance(columnsOf(ribeiro[score]), form === 'blocked');
        const rows = pairs.map((pair) => [pair.difference, pair.lower, pair.upper, pair.pValue]);
        expect({ f, pValue, pairs: rows }).toEqual(close(expected, 4));
      }
    },
  );

  test('scores that never vary have no statistic', () => {
    const result = analyseVariance(columnsOf({ a: [1, 1, 1], b: [2, 2, 2] }));
    expect(result).toMatchObject({ f: null, pValue: null, pairs: [{ difference: 1, pValue: null }] });
  });
});

describe('backtests by month', () => {
  const values = simulated(24 * 120, 1, (lag) => 25 + 0.5 * lag(1));
  const history = historyOf(seriesOf(values, 'hour', '2023-01-01T03:00Z', 'America/Sao_Paulo'), {
    clean: false,
  });
  const tested = (name, testFrom = 24 * 31) => ({
    name,
    isPersistence: name === 'persistence',
    ...backtest(model(name, name === 'persistence' ? {} : { lags: 2 }), history, taskOf({ horizon: 1 }), {
      testFrom,
    }),
  });
  const [linear, persistence] = ['autoregression', 'persistence'].map((name) => tested(name));
  const choice = { score: 'rmse', by: 'month', blocked: false };

  test("months are the series' own, each beside persistence's scores", () => {
    expect(linear.byMonth.map(({ month, scores }) => [month, scores.count / 24])).toEqual([
      ['2023-02', 28],
      ['2023-03', 31],
      ['2023-04', 30],
    ]);
    expect(linear.byMonth.map((month) => month.persistence)).toEqual(
      persistence.byMonth.map(({ scores }) => scores),
    );
    expect([linear.persistence, linear.byStep[0].persistence]).toEqual([
      persistence.overall,
      persistence.overall,
    ]);
  });

  test('a comparison has persistence once, whether or not it was named', () => {
    const comparison = compareModels([linear], choice);
    expect(comparison).toEqual(compareModels([persistence, linear], choice));
    expect(comparison.pairs[0].upper).toBeLessThan(0);
  });

  test('as many targets from other origins are not the same ones', () => {
    const stepsFrom = (testFrom) => ({
      name: String(testFrom),
      ...backtest(model('autoregression'), history, taskOf({ horizon: 3 }), { testFrom, stride: 100 }),
    });
    expect(() => compareModels([stepsFrom(2000), stepsFrom(2010)], { ...choice, by: 'step' })).toThrow(
      'on the same targets, and there are 0',
    );
  });

  test('a month with other targets is left out', () => {
    expect(() => compareModels([linear, tested('persistence', 24 * 40)], choice)).toThrow(
      'needs 3 months in which every model has the score rmse on the same targets, and there are 2',
    );
  });
});

describe('random search', () => {
  const optionsOf = (...args) => drawTrials(...args).map(({ options }) => options);

  test.each(MODELS.filter(({ searchSpace }) => searchSpace).map(({ name }) => name))(
    "%s's own space gives different, valid trials",
    (name) => {
      const base = model(name);
      const drawn = optionsOf(base, base.model.searchSpace, 8, 1);
      expect(drawn[0]).toEqual(base.options);
      expect(new Set(drawn.map((options) => JSON.stringify(options))).size).toBe(8);
      expect(optionsOf(base, undefined, 8, 1)).toEqual(drawn);
      expect(optionsOf(base, undefined, 8, 2)).not.toEqual(drawn);
    },
  );

  test('it keeps the other options, passes over clashes, and stops when the space runs out', () => {
    const drawn = optionsOf(model('cnn', { epochs: 7 }), { lags: [2, 6] }, 20, 1);
    expect(drawn).toMatchObject([
      { lags: 18, epochs: 7 },
      { lags: 6, epochs: 7 },
    ]);
  });

  test.each([
    ['mlp', { lagz: [1] }, 5, '"lagz"'],
    ['mlp', { lags: [3, -1] }, 5, 'lags: Too small'],
    ['mlp', { lags: 3 }, 5, 'a list of values for each option'],
    ['mlp', { lags: [] }, 5, 'a list of values for each option'],
    ['mlp', undefined, 0, 'from 1 to 200, not 0'],
    ['sarima', undefined, 5, 'no search space of its own'],
  ])('%s with %j and %i trials is refused', (name, space, trials, message) => {
    expect(() => drawTrials(model(name), space, trials, 1)).toThrow(message);
  });

  test("folds are those of scikit-learn's TimeSeriesSplit, over the known values", () => {
    expect(foldEdges(new Float64Array(20), 5)).toEqual([5, 8, 11, 14, 17, 20]);
    expect(foldEdges(Float64Array.of(1, 1, NaN, NaN, 1, 1, 1, NaN, 1), 2)).toEqual([4, 6, 9]);
  });

  test('a fold knows nothing of the later ones', () => {
    const values = windy(300, 1);
    const foldsOf = (all) =>
      scoreTrial(model('autoregression', { lags: 3 }), weekly(all), taskOf({ horizon: 1 }), 2, 'mae').folds;
    const folds = foldsOf(values);
    const spoilt = foldsOf(values.map((value, week) => (week < 200 ? value : 2 * value)));
    expect(spoilt[0]).toEqual(folds[0]);
    expect(spoilt[1].loss).toBeGreaterThan(folds[1].loss);
    expect(folds[0].persistenceLoss).toBeCloseTo(
      sum(range(100).map((week) => Math.abs(values[100 + week] - values[99 + week]))) / 100,
      9,
    );
  });
});
