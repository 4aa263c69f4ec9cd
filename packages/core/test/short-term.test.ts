import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  angleBetween,
  backtest,
  configure,
  delayOfDaysKnown,
  describeUse,
  fitModel,
  forecastModel,
  historyOf,
  mean,
  modelNamed,
  MODELS,
  networksIn,
  prepare,
  range,
  score,
  seededRandom,
  taskOf,
} from '../dist/index.js';
import { componentsAt, spectrumOf } from '../dist/models/per-hour/ssa.js';
import { infer, rulesFrom } from '../dist/models/per-hour/wang-mendel.js';
import { expectedPower, fitPowerCurve } from '../dist/models/short-term/neural-power-curve.js';
import { valuesBefore } from '../dist/models/short-term/method.js';
import { productsOf, ridgeCoefficients } from '../dist/numeric/ridge.js';
import reference from './reference/short-term.json';
import {
  briefly,
  close,
  expectProper,
  fit,
  forecast,
  named,
  numbersOf,
  seriesOf,
  simulated,
} from './support.ts';

const NAMES = MODELS.filter(
  ({ forecastsDirections, name }) => forecastsDirections && !['auto', 'persistence'].includes(name),
).map(({ name }) => name);

const hourly = (values, extras) =>
  historyOf(seriesOf(values, 'hour'), { quantity: 'speed', clean: false, ...extras });
const daily = (hour) => Math.sin((2 * Math.PI * hour) / 24);
/** The noise has a standard deviation of 0.5, which no forecast of the next hour can beat. */
const breeze = (hours, seed) => simulated(hours, seed, (lag, hour) => 4 + 0.5 * lag(1) + daily(hour), 0.5, 8);
const powerAt = (speed) => 100 / (1 + Math.exp((8 - speed) / 0.8));
const tested = (name, options, history, horizon, plan) =>
  backtest(configure(modelNamed(name), options), history, taskOf({ horizon }), { stride: 7, ...plan });

describe('against R', () => {
  const series = Float64Array.from(reference.series);
  const originsFrom = (first, last) => Int32Array.from(range(last - first + 1), (index) => first + index);

  test('ridge regression', () => {
    const origins = originsFrom(3, 59);
    const products = productsOf(
      valuesBefore([series], origins, 3),
      { width: 1, values: series.subarray(3) },
      origins.keys(),
    );
    expect(ridgeCoefficients(products, 0.1)).toEqual(close([reference.ridge], 7));
  });

  test('the components at the end of a series are those of its whole singular spectrum analysis', () => {
    const spectrum = spectrumOf(series, originsFrom(6, 60), 6, 3);
    expect(spectrum.shares).toEqual(close(reference.shares, 6));
    expect(componentsAt(spectrum, series.subarray(-14)).map((values) => [...values])).toEqual(
      close(reference.components, 5),
    );
  });
});

test('Wang-Mendel keeps the surest of conflicting rules, and weighs the rest by membership', () => {
  const samples = [
    [0.1, 0.9],
    [0.02, 0.5],
    [0.55, 1],
  ].map((sample) => Float64Array.from(sample));
  const rules = rulesFrom(samples, 3);
  expect(rules).toEqual([0, 1, 1, 2]);
  expect(infer(rules, 3, [0.25])).toBeCloseTo(0.75, 12);
  expect(infer(rules, 3, [0])).toBeCloseTo((0.5 + 1 / 16) / (1 + 1 / 16), 12);
  expect(infer(rules, 3, [100])).toBe(1);
});

describe.each(NAMES)('%s', (name) => {
  const options =
    {
      gru: { units: 8, learningRate: 0.01, epochs: 12 },
      lstm: { units: 8, learningRate: 0.01, epochs: 12 },
      'ssa-mlp': { epochs: 6 },
      'wang-mendel': { sets: 9, lags: 1 },
      ensemble: { networksPerFold: 1 },
    }[name] ?? {};

  test('it beats persistence on a daily breeze, not the noise, and its band holds about 80%', () => {
    const { overall, byStep } = tested(name, options, hourly(breeze(4000, 1)), 6);
    expect(overall.rmseSkill).toBeGreaterThan(0.35);
    expect(byStep[0].scores.rmse).toBeGreaterThan(0.42);
    expect(Math.abs(overall.coverage - 0.8)).toBeLessThan(0.08);
  });

  test('a direction that swings through north is forecast as an angle', () => {
    const angles = breeze(1200, 2).map((value) => (20 * (value - 8) + 720) % 360);
    const { rows, overall } = tested(name, options, hourly(angles, { quantity: 'direction' }), 4);
    expect(overall.rmse).toBeLessThan(25);
    expect(overall.rmseSkill).toBeGreaterThan(0.15);
    expect(numbersOf(rows).filter((angle) => !(angle >= 0 && angle < 360))).toEqual([]);
    const turns = rows.map((row) => row.quantiles.map((angle) => angleBetween(row.mean, angle)));
    expect(turns).toEqual(turns.map((own) => own.toSorted((a, b) => a - b)));
  });

  test('nothing after the origin changes a forecast, with cleaning, gaps, the wind and a neighbour', () => {
    fc.assert(
      fc.property(
        fc.nat(1000),
        fc.integer({ min: 400, max: 460 }),
        fc.nat(3),
        fc.boolean(),
        (seed, origin, gap, powerCurve) => {
          const from = (later) => {
            const draw = (offset) => {
              const [past, future] = [seed, seed + later].map((base) => breeze(500, base + offset));
              return past.map((value, hour) => (hour < origin ? value : future[hour] * (later ? 1.2 : 1)));
            };
            const isMissing = (hour) => hour % 41 === 40 || (hour >= origin - gap && hour < origin);
            const history = hourly(
              draw(0).map((speed, hour) => (isMissing(hour) ? null : powerAt(speed))),
              {
                quantity: 'power',
                clean: true,
                windSpeed: named(draw(0), 'hour'),
                windDirection: named(
                  draw(1).map((value) => 20 * value),
                  'hour',
                ),
                neighbours: [named(draw(2), 'hour')],
              },
            );
            const task = taskOf();
            const configured = configure(modelNamed(name), { ...options, ...briefly(name), powerCurve });
            return forecastModel(
              configured.model,
              fitModel(configured, history, task, origin),
              history,
              task,
              origin,
            );
          };
          expect(from(50)).toEqual(from(0));
        },
      ),
      { seed: 1, numRuns: 3 },
    );
  });
});

describe('quantiles', () => {
  test.each([
    ['autoregression', {}],
    ['mlp', { loss: 'pinball', learningRate: 0.003, lags: 3, epochs: 30 }],
  ])('%s %j widens them where the errors are larger', (name, options) => {
    const random = seededRandom(1);
    let level = 8;
    const values = range(6000).map(
      () => (level = 2 + 0.75 * level + (level > 8 ? 1 : 0.2) * random.normal()),
    );
    const { rows, overall } = tested(name, options, hourly(values), 1, { stride: 2 });
    const widthWhere = (wanted) =>
      mean(rows.filter(wanted).map(({ quantiles }) => quantiles[5] - quantiles[1]));
    expect(widthWhere((row) => row.mean > 8.4) / widthWhere((row) => row.mean < 7.6)).toBeGreaterThan(2.5);
    expect(Math.abs(overall.coverage - 0.8)).toBeLessThan(0.06);
  });

  test('steps past the reach of a stored fit, and past a long gap, return to the usual day', () => {
    const values = breeze(2400, 3).fill(14, -3);
    const history = hourly(values);
    const fitted = fitModel(configure(modelNamed('autoregression')), history, taskOf({ horizon: 2 }));
    const far = forecastModel(modelNamed('autoregression'), fitted, history, taskOf({ horizon: 240 }));
    const usual = range(24).map((hour) => mean(values.filter((_, time) => time % 24 === hour)));
    expect(far.slice(-24).map((step) => step.mean)).toEqual(close(usual, 0));
    expectProper(far);
    const late = forecastModel(
      modelNamed('autoregression'),
      fitted,
      history,
      taskOf({ horizon: 24 }),
      2400 + 216,
    );
    expect(numbersOf(late)).toEqual(numbersOf(far.slice(-24)));
  });
});

describe('the neural power curve', () => {
  const speeds = breeze(1500, 4);
  const history = hourly(speeds.map(powerAt), {
    quantity: 'power',
    capacity: 100,
    windSpeed: named(speeds, 'hour'),
  });

  test('it learns the curve, averages it over the error in speed, and stays level beyond its data', () => {
    const curve = fitPowerCurve(
      Float64Array.from(speeds),
      Float64Array.from(speeds, powerAt),
      seededRandom(1),
    );
    for (const speed of [6, 7, 8, 9, 10])
      expect(expectedPower(curve, speed, 0)).toBeCloseTo(powerAt(speed), 0);
    expect(expectedPower(curve, 6.5, 0.8)).toBeGreaterThan(powerAt(6.5) + 2);
    expect(expectedPower(curve, 40, 0)).toBe(expectedPower(curve, 20, 0));
  });

  test('ssa-mlp takes it wherever a speed is measured, and other models when asked', () => {
    expect(fit('ssa-mlp', history, { epochs: 2 }).route.kind).toBe('power-curve');
    expect(fit('ssa-mlp', history, { epochs: 2, powerCurve: false }).route.kind).toBe('direct');
    expect(tested('autoregression', { powerCurve: true }, history, 6).overall.rmseSkill).toBeGreaterThan(0.4);
    expect(() => fit('mlp', hourly(speeds), { powerCurve: true })).toThrow('needs the wind speed');
  });

  test('a stored fit goes on when the speed stops or is gone', () => {
    const fitted = fit('ensemble', history, { epochs: 5 });
    const without = forecastModel(
      modelNamed('ensemble'),
      fitted,
      { ...history, windSpeed: undefined },
      taskOf(),
    );
    const whole = forecastModel(modelNamed('ensemble'), fitted, history, taskOf());
    expect(Math.abs(without[0].mean - whole[0].mean)).toBeLessThan(5);
    expect(describeUse(fitted, { ...history, windSpeed: undefined }, 6)).toEqual([
      expect.stringContaining('"measured speed" has no usable value'),
    ]);
  });

  test.each([null, 0])('a speed that has been %s for a day is read back from the power', (value) => {
    const broken = hourly(speeds.map(powerAt), {
      quantity: 'power',
      windSpeed: named([...speeds].fill(value, -24), 'hour'),
    });
    const fitted = fit('autoregression', history, { powerCurve: true, lags: 12 });
    const [whole, without] = [history, broken].map(
      (known) => forecastModel(modelNamed('autoregression'), fitted, known, taskOf())[0].mean,
    );
    expect(Math.abs(without - whole)).toBeLessThan(3);
    expect(describeUse(fitted, broken, 6).join()).toContain('read back from the power');
  });

  test('ssa-mlp does without a speed that is seldom measured', () => {
    const seldom = { ...history, windSpeed: history.windSpeed.slice().fill(NaN, 30) };
    expect(fit('ssa-mlp', seldom, { epochs: 1, components: 2 }).route.kind).toBe('direct');
  });
});

test("a neighbour's code or wrong unit counts as missing, in training and at the origin", () => {
  const withNeighbour = (bad) =>
    hourly(breeze(600, 1), { neighbours: [named(breeze(600, 2).with(300, bad).fill(bad, -1), 'hour')] });
  const missing = numbersOf(forecast('autoregression', withNeighbour(null)));
  for (const bad of [-9999, 8000])
    expect(numbersOf(forecast('autoregression', withNeighbour(bad)))).toEqual(missing);
});

test('a fit learns the steps of a delay too, and counts every sample in its likelihood', () => {
  const history = historyOf(seriesOf(breeze(7 * 200, 1), 'day'), {
    resolution: 'week',
    delay: delayOfDaysKnown(5, 'day', 'week'),
  });
  const [linear, network] = ['autoregression', 'mlp'].map((name) => fit(name, history, { lags: 4 }));
  expect([linear.reach, network.observations]).toEqual([7, linear.observations]);
  expect(Math.abs(network.logLikelihood - linear.logLikelihood) / linear.observations).toBeLessThan(0.3);
});

test("a backtest's progress never goes back, and covers its forecasts", () => {
  const shares = [];
  const configured = {
    ...configure(modelNamed('mlp'), { epochs: 2 }),
    onProgress: (share) => shares.push(share),
  };
  backtest(configured, hourly(breeze(300, 1)), taskOf(), { refitEvery: 25 });
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.filter((share) => share >= 0.5)).toHaveLength(60);
});

test.each(['autoregression', 'auto', 'mlp'])(
  '%s learns from a neighbour that is two hours upwind',
  (name) => {
    const upwind = simulated(1502, 5, (lag) => 4 + 0.5 * lag(1), 1, 8);
    const history = hourly(upwind.slice(0, -2), { neighbours: [named(upwind.slice(2), 'hour')] });
    expect(tested(name, name === 'mlp' ? { lags: 3 } : {}, history, 2).overall.rmse).toBeLessThan(0.3);
  },
);

describe('auto', () => {
  test('is the ensemble under a day, unless the history is short or candidates are named', () => {
    const membersOf = (hours, options) =>
      fit('auto', hourly(breeze(hours, 1)), options).members.map(({ fitted }) => fitted.model);
    expect(membersOf(600)).toEqual(['ensemble']);
    expect(membersOf(60)).not.toContain('ensemble');
    expect(membersOf(600, { candidates: ['persistence'] })).toEqual(['persistence']);
  });

  test('takes the season as an input only from a year of history on', () => {
    const yearOf = (days) =>
      fit('ensemble', historyOf(seriesOf(breeze(days, 1), 'day')), { epochs: 1 }).signals[0].rule.recipe.year;
    expect([yearOf(300), yearOf(400)]).toEqual([false, true]);
  });
});

describe('directions', () => {
  const north = hourly(
    range(96).map((hour) => (hour % 2 ? 350 : 10)),
    { quantity: 'direction' },
  );

  test('they are averaged, and persistence spreads, the short way round', () => {
    expect([
      ...historyOf(north.target, { quantity: 'direction', resolution: 'day', clean: false }).target.values,
    ]).toEqual([0, 0, 0, 0]);
    const [{ mean: angle, quantiles }] = forecast('persistence', north, {}, { quantiles: [0.025, 0.975] });
    expect([angle, ...quantiles]).toEqual(close([350, 350 - 39.2, 29.2], 2));
  });

  test('they are scored as turns', () => {
    const outcome = {
      mean: 355,
      quantiles: [340, 20],
      actual: 5,
      persistence: { mean: 25, quantiles: [25, 25] },
    };
    const scores = score([outcome], {
      quantiles: [0.1, 0.9],
      capacity: null,
      parameterCount: 0,
      isDirection: true,
    });
    expect(scores).toMatchObject({
      mae: 10,
      bias: -10,
      coverage: 1,
      rmseSkill: 0.5,
      mape: null,
      smape: null,
      r2: null,
    });
    expect(scores.pinball).toBeCloseTo(2, 9);
  });

  test('a model that knows no angles refuses them, and so does a capacity', () => {
    expect(() => fit('sarima', north)).toThrow('sarima cannot forecast a direction');
    expect(() => hourly([1, 2], { quantity: 'direction', capacity: 100 })).toThrow(
      'A direction has no capacity',
    );
  });
});

describe('networks', () => {
  const history = hourly(breeze(150, 6));

  test("Ribeiro's settings are the defaults", () => {
    expect(['mlp', 'lstm', 'gru', 'cnn'].map((name) => configure(modelNamed(name)).options)).toMatchObject([
      { lags: 18, units: 50, learningRate: 0.01, batchSize: 32, epochs: 150 },
      { lags: 18, units: 50, learningRate: 0.001, batchSize: 16, epochs: 150 },
      { lags: 18, units: 50, learningRate: 0.001, batchSize: 16, epochs: 150 },
      { lags: 18, filters: 64, kernelSize: 3, learningRate: 0.01, batchSize: 64, epochs: 150 },
    ]);
  });

  test('without early stopping every epoch runs', () => {
    const epochsOf = (earlyStopping) =>
      fit('mlp', history, { epochs: 200, earlyStopping }).signals[0].rule.epochs;
    expect(epochsOf(false)).toBe(200);
    expect(epochsOf(true)).toBeLessThan(200);
  });

  test('TensorFlow.js, as an option, gives the same forecast', async () => {
    const options = { epochs: 2, units: 4, lags: 4, calendar: true };
    await prepare(configure(modelNamed('gru'), { trainer: 'tfjs' }));
    expect(fit('gru', history, { ...options, trainer: 'tfjs' }).signals[0].rule.trainedBy).toMatch(/^tfjs-/);
    expect(numbersOf(forecast('gru', history, { ...options, trainer: 'tfjs' }))).toEqual(
      close(numbersOf(forecast('gru', history, options)), 3),
    );
  });

  test('every network of a fit is found, with the scaling of its series', () => {
    const found = networksIn(fit('ssa-mlp', history, { epochs: 1, components: 2 }));
    expect(found.map(({ path }) => path)).toEqual(['signals.0.rule.hours.0.0', 'signals.0.rule.hours.0.1']);
    expect(found[0].scaling.low).toBe(Math.min(...history.target.values));
  });

  test.each([
    ['gru', { optimiser: 'levenberg-marquardt' }, 'at most 2000 weights, and this network has 8106'],
    ['mlp', { optimiser: 'rprop', trainer: 'tfjs' }, 'Adam only'],
    ['mlp', { optimiser: 'levenberg-marquardt', loss: 'pinball' }, 'needs squared loss'],
    ['cnn', { lags: 3 }, 'at least kernelSize + poolSize'],
    ['cnn', { lags: 100, filters: 256, poolSize: 1, loss: 'pinball' }, 'at most 1000000 weights'],
    ['mlp', { epochs: 0 }, 'epochs: Too small'],
    ['ssa-mlp', { components: 30 }, 'at most window'],
  ])('%s refuses %j', (name, options, message) => {
    expect(() => fit(name, history, options)).toThrow(message);
  });
});
