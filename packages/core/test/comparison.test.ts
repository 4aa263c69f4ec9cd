import { describe, expect, test } from 'vitest';
import {
  compareBacktests,
  dieboldMariano,
  driftOf,
  mean,
  range,
  seededRandom,
  taskOf,
} from '../dist/index.js';
import { normalQuantile } from '../dist/numeric/distributions.js';
import r from './reference/r.json';
import { close } from './support.ts';

const task = taskOf();
const SCORES = task.quantiles.map(normalQuantile);

/** Simulated backtests of standard normal weeks: forecasts with a mean of 50 plus `error()`. */
function rowsOf(actuals, error = () => 0, spread = 1) {
  return range(actuals.length).flatMap((origin) => {
    const centre = 50 + error();
    return actuals.slice(origin, origin + 6).map((actual, ahead) => ({
      origin,
      time: origin + ahead,
      step: ahead + 1,
      actual: 50 + actual,
      mean: centre,
      quantiles: SCORES.map((score) => centre + spread * score),
      levels: task.quantiles,
    }));
  });
}

const shareOf = (trials, happens) => mean(range(trials).map((seed) => Number(happens(seededRandom(seed)))));
const weeks = (count, random) => range(count).map(() => random.normal());

describe('Diebold-Mariano', () => {
  test("is R's dm.test with Bartlett's weights", () => {
    const { differences, ...expected } = r.dieboldMariano;
    expect(dieboldMariano(Float64Array.from(differences), 5)).toMatchObject(close(expected, 8));
  });

  test('seldom crowns an equal, and mostly a better one', () => {
    const wins = (championError) =>
      shareOf(300, (random) => {
        const actuals = weeks(52, random);
        return (
          compareBacktests(
            rowsOf(actuals, () => championError * random.normal()),
            rowsOf(actuals, () => 0.3 * random.normal()),
            task,
          ).pValue < 0.05
        );
      });
    expect(wins(0.3)).toBeLessThan(0.09);
    expect(wins(0.8)).toBeGreaterThan(0.8);
  });

  test('uses only the origins that both have, needs six, and does not crown a twin', () => {
    const rows = rowsOf(weeks(20, seededRandom(1)));
    const since = (first) => rows.filter(({ origin }) => origin >= first);
    expect(compareBacktests(rows, since(14), task)).toMatchObject({ origins: 6, statistic: null, pValue: 1 });
    expect(compareBacktests(rows, since(15), task)).toBeNull();
  });
});

describe('drift', () => {
  const rate = (measure, change, spread) =>
    shareOf(
      300,
      (random) =>
        driftOf(rowsOf(weeks(13, random).map(change), undefined, spread), rowsOf(weeks(52, random))).find(
          (drift) => drift.measure === measure,
        ).drifted,
    );

  test.each(['error', 'coverage'])('%s: rare where nothing changed, and usual after a shift', (measure) => {
    expect(rate(measure, (value) => value)).toBeLessThan(0.02);
    expect(rate(measure, (value) => value - 2.5)).toBeGreaterThan(0.9);
  });

  test('larger errors that the forecast announced are no drift', () => {
    expect(rate('error', (value) => 3 * value, 3)).toBeLessThan(0.02);
  });

  test('three weeks are too few to tell', () => {
    expect(driftOf(rowsOf([9, 9, 9]), rowsOf(weeks(52, seededRandom(1))))).toEqual([]);
  });
});
