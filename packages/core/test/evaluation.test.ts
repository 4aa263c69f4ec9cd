import { expect, test } from 'vitest';
import {
  backtest,
  configure,
  holdOutStart,
  modelNamed,
  score,
  scoreInSample,
  taskOf,
} from '../dist/index.js';
import { fit, weekly, windy } from './support.ts';

const persistence = configure(modelNamed('persistence'));
const outcome = (actual, mean, last) => ({
  actual,
  mean,
  quantiles: [mean - 2, mean + 2],
  persistence: { mean: last, quantiles: [last - 2, last + 2] },
});

test('scores match a calculation by hand', () => {
  // Errors 2, −1, −4; persistence's −2, −10, −10.
  const scores = score([outcome(10, 12, 8), outcome(20, 19, 10), outcome(30, 26, 20)], {
    quantiles: [0.1, 0.9],
    capacity: 50,
    parameterCount: 2,
  });
  const expected = {
    count: 3,
    mae: 7 / 3,
    rmse: Math.sqrt(7),
    mape: (20 + 5 + 40 / 3) / 3,
    smape: (200 / 11 + 100 / 19.5 + 400 / 28) / 3,
    rvar: 18 / 200,
    r2: 1 - 21 / 200,
    bias: -1,
    maeShareOfCapacity: 7 / 150,
    rmseShareOfCapacity: Math.sqrt(7) / 50,
    aic: 3 * Math.log(7) + 4,
    bic: 3 * Math.log(7) + 2 * Math.log(3),
    pinball: (0.4 + 0.4 + 2.4) / 6,
    coverage: 2 / 3,
    pinballSkill: 1 - 3.2 / (0.4 + 8.4 + 8.4),
    rmseSkill: 1 - Math.sqrt(21 / 204),
  };
  for (const [name, value] of Object.entries(expected)) expect(scores[name], name).toBeCloseTo(value, 10);
  expect(scores.bands).toEqual([{ lower: 0.1, upper: 0.9, share: 2 / 3, width: 4 }]);
});

test("the hold-out splits the paper's 312 weeks into 250 and 62", () => {
  const history = weekly(windy(312, 1));
  const result = backtest(persistence, history, taskOf());
  expect([holdOutStart(history), result.origins, result.fits.length]).toEqual([250, 62, 1]);
  expect(result.byStep.map(({ scores }) => scores.count)).toEqual([62, 61, 60, 59, 58, 57]);
  expect(result.overall.pinballSkill).toBe(0);
});

test('a rolling origin refits on all that is known by then', () => {
  const { fits } = backtest(persistence, weekly(windy(160, 1)), taskOf(), { testFrom: 100, refitEvery: 26 });
  expect(fits.map(({ observations }) => observations)).toEqual([99, 125, 151]);
});

test.each([
  ['persistence', {}, 'sigma2'],
  ['star-tree', {}, 'logLikelihood'],
])("%s's in-sample error is the one that its fit reports", (name, options, source) => {
  const history = weekly(windy(300, 1));
  const fitted = fit(name, history, options);
  const variance =
    source === 'sigma2'
      ? fitted.sigma2
      : Math.exp((-2 * fitted.logLikelihood) / fitted.observations - 1) / (2 * Math.PI);
  expect(scoreInSample(modelNamed(name), fitted, history).rmse).toBeCloseTo(Math.sqrt(variance), 8);
});

test('a backtest outside the series says where the series is', () => {
  expect(() => backtest(persistence, weekly([1, 2, 3]), taskOf(), { testFrom: 3 })).toThrow(
    'from 2015-01-03 to 2015-01-17',
  );
});
