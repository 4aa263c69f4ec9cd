import { expect, test } from 'vitest';
import { pinballLoss, range, seededRandom, sum } from '../dist/index.js';
import { calibrated, calibrationFrom } from '../dist/models/auto/calibration.js';
import { weightsFrom } from '../dist/models/auto/weights.js';
import { close, fit, forecast, seriesOf, simulated, weekly, windy } from './support.ts';

const modelsOf = ({ members }) => members.map(({ fitted }) => fitted.model);

test('a seasonal farm gets the seasonal models, with weights that add up to one', () => {
  const fitted = fit('auto', weekly(windy(260, 1)));
  expect(modelsOf(fitted).slice(0, 2).sort()).toEqual(['harmonic', 'structural']);
  expect(sum(fitted.members.map(({ weight }) => weight))).toBeCloseTo(1, 12);
  expect(fitted.trials.map(({ pinball }) => pinball > 0)).toEqual(Array(7).fill(true));
});

test('a candidate that is clearly better overcomes its small prior', () => {
  const fitted = fit('auto', weekly(simulated(400, 1, (lag) => (lag(2) > 50 ? 44 : 56), 3)));
  expect(modelsOf(fitted)[0]).toMatch(/-tree$/);
});

test('the same lead moves the weights little on few origins, and far on many', () => {
  expect(weightsFrom([0.5, 0.5], [1, 1.15], 5)[0]).toBeLessThan(0.6);
  expect(weightsFrom([0.5, 0.5], [1, 1.15], 104)).toEqual([1, 0]);
  expect(weightsFrom([0.9, 0.1], [Infinity, 3], 5)).toEqual([0, 1]);
});

test('its mean is the weighted mean of its members', () => {
  const history = weekly(windy(200, 1));
  const options = { candidates: ['harmonic', 'structural'] };
  const parts = fit('auto', history, options).members.map(
    ({ weight, fitted }) => weight * forecast(fitted.model, history)[2].mean,
  );
  expect(forecast('auto', history, options)[2].mean).toBeCloseTo(sum(parts), 9);
});

test('a quantile does not depend on which others are asked for', () => {
  const history = weekly(windy(120, 1));
  expect(forecast('auto', history, {}, { quantiles: [0.9] })[0].quantiles).toEqual([
    forecast('auto', history)[0].quantiles[5],
  ]);
});

test('calibration finds the factors with the least loss, and trusts few origins less', () => {
  const random = seededRandom(1);
  const levels = [0.1, 0.25, 0.5, 0.75, 0.9];
  const outcomes = range(3000).map(() => {
    const score = random.normal();
    return {
      mean: 0,
      quantiles: [-1.2816, -0.6745, 0, 0.6745, 1.2816],
      actual: score * (score < 0 ? 0.5 : 2),
    };
  });
  const found = calibrationFrom(outcomes, levels, 1e12);
  expect([found.below / 0.5, found.above / 2]).toEqual(close([1, 1], 1));
  const lossWith = (calibration) =>
    sum(
      outcomes.map((outcome) =>
        pinballLoss(calibrated(outcome, levels, calibration), outcome.actual, levels),
      ),
    );
  for (const side of ['below', 'above']) {
    for (const nudge of [0.99, 1.01])
      expect(lossWith({ ...found, [side]: nudge * found[side] })).toBeGreaterThan(lossWith(found));
  }
  expect(calibrationFrom(outcomes, levels, 10).above).toBeLessThan(1.1);
});

test('calibration narrows a band that was too wide out of sample', () => {
  const history = weekly(simulated(300, 1, () => 50, 3));
  const width = (name, options) => {
    const { quantiles } = forecast(name, history, options)[5];
    return quantiles[5] - quantiles[1];
  };
  expect(width('auto', { candidates: ['persistence'] }) / width('persistence')).toBeLessThan(0.85);
});

test('says when no member uses the outside variables, and when it leaves out old values', () => {
  const history = weekly(windy(3100, 1), {
    neighbours: [{ name: 'upwind', series: seriesOf(windy(3100, 2)) }],
  });
  expect(fit('auto', history, { candidates: ['persistence'] })).toMatchObject({
    observations: 2999,
    notes: [expect.stringContaining('latest 3000'), expect.stringContaining('were not used')],
  });
});

test.each([
  [2, 'persistence', /too short to backtest .* falls back on persistence/],
  [30, 'structural', /too short to backtest seasonal-naive, harmonic, .* 30 of the 52 values/],
])('%i weeks fall back on %s, and it says so', (weeks, model, note) => {
  const fitted = fit('auto', weekly(windy(weeks, 1)));
  expect(modelsOf(fitted)[0]).toBe(model);
  expect(fitted.notes.join()).toMatch(note);
});
