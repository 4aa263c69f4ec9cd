import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  backtestTotal,
  DEFAULT_TASK,
  forecastTotal,
  range,
  score,
  seededRandom,
  sum,
  WEEK,
} from '../dist/index.js';
import { normalQuantile } from '../dist/numeric/distributions.js';
import { close } from './support.ts';

const LEVELS = DEFAULT_TASK.quantiles;
const normal = (spread) => ({ mean: 100, at: (score) => 100 + spread * score });
const skewed = (spread) => ({
  mean: 100 * Math.exp((spread / 100) ** 2 / 2),
  at: (score) => 100 * Math.exp((spread * score) / 100),
});

function draws(count, correlation, random) {
  const common = random.normal();
  return range(count).map(
    () => Math.sqrt(correlation) * common + Math.sqrt(1 - correlation) * random.normal(),
  );
}

/** Simulated farms whose forecasts are their true distributions, with equally correlated errors. */
function farmsOf(shapes, correlation, weeks, seed = 1) {
  const random = seededRandom(seed);
  const scores = range(weeks).map(() => draws(shapes.length, correlation, random));
  return shapes.map(({ mean, at }, farm) => {
    const step = (week) => ({
      step: 1,
      time: week * WEEK,
      mean,
      quantiles: LEVELS.map((level) => at(normalQuantile(level))),
    });
    return {
      levels: LEVELS,
      steps: [step(weeks)],
      rows: range(weeks).map((week) => ({
        ...step(week),
        origin: week * WEEK,
        actual: at(scores[week][farm]),
      })),
    };
  });
}

test.each([0, 0.5, 0.9])(
  'with a correlation of %f, the quantiles are those of a simulation',
  (correlation) => {
    const shapes = [skewed(30), skewed(20), normal(15), normal(25), skewed(25)];
    const random = seededRandom(9);
    const simulated = Float64Array.from(range(40_000), () =>
      sum(draws(5, correlation, random).map((score, farm) => shapes[farm].at(score))),
    ).sort();
    const width = simulated[36_000] - simulated[4000];
    // Over several records, since each estimates the correlation from two years.
    const totals = range(20).map((seed) => forecastTotal(farmsOf(shapes, correlation, 104, seed), LEVELS)[0]);
    LEVELS.forEach((level, index) => {
      const found = sum(totals.map(({ quantiles }) => quantiles[index])) / totals.length;
      expect(Math.abs(found - simulated[40_000 * level]) / width, `level ${level}`).toBeLessThan(0.04);
    });
  },
);

test("a total of one farm is that farm's forecast", () => {
  const farms = farmsOf([skewed(30)], 0, 52);
  expect(forecastTotal(farms, LEVELS)).toEqual(close(farms[0].steps, 6));
});

test.each([0, 0.2])('the backtest of 30 farms correlated by %f covers 80%, with gaps too', (correlation) => {
  const farms = farmsOf(
    range(30).map((farm) => normal(5 + farm / 2)),
    correlation,
    600,
  ).map((farm, index) => ({ ...farm, rows: farm.rows.filter((_, week) => (week + index) % 25 > 0) }));
  const { coverage } = score(backtestTotal(farms, LEVELS), {
    quantiles: LEVELS,
    capacity: null,
    parameterCount: 0,
  });
  expect(Math.abs(coverage - 0.8)).toBeLessThan(0.05);
});

test('no error from after an origin, or from within its delay, changes a total', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 39 }), fc.nat(1000), (origin, seed) => {
      const farms = farmsOf([normal(10), skewed(20), normal(5)], 0.3, 40, seed);
      const spoilt = farms.map((farm) => ({
        ...farm,
        rows: farm.rows.map((row, week) => (week < origin - 1 ? row : { ...row, actual: 1000 * row.actual })),
      }));
      const [plain, other] = [farms, spoilt].map(
        (given) => backtestTotal(given, LEVELS, WEEK)[origin].quantiles,
      );
      expect(other).toEqual(plain);
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('with no past errors the farms count as half correlated', () => {
  const [{ quantiles }] = forecastTotal(farmsOf([normal(10), normal(10)], 0, 0), [0.9]);
  expect(quantiles[0]).toBeCloseTo(200 + normalQuantile(0.9) * 10 * Math.sqrt(3), 6);
});

test('farms with one quantile level are refused', () => {
  const farms = [{ levels: [0.9], rows: [], steps: [{ step: 1, time: 0, mean: 1, quantiles: [2] }] }];
  expect(() => forecastTotal(farms, LEVELS)).toThrow('at least two quantile levels');
});
