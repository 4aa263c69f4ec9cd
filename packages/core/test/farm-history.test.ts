import { describe, expect, test } from 'vitest';
import {
  backtest,
  configure,
  DAY,
  delayOfDaysKnown,
  fitModel,
  forecastModel,
  hasChangedSince,
  historyOf,
  lossesOf,
  mean,
  modelNamed,
  range,
  seededRandom,
  taskOf,
  WEEK,
} from '../dist/index.js';
import {
  close,
  fit,
  forecast,
  named,
  numbersOf,
  seriesOf,
  simulated,
  START,
  weekly,
  windy,
} from './support.ts';

describe('values that cannot be generation', () => {
  test.each([[100], [null]])('a code is missing, with a capacity of %s', (capacity) => {
    const values = windy(120, 1);
    const [spoilt, gappy] = [9999, null].map((value) => weekly(values.with(100, value), { capacity }));
    expect(forecast('harmonic', spoilt)).toEqual(forecast('harmonic', gappy));
    expect(fit('harmonic', spoilt).notes[0]).toMatch(
      /^One value is .* counts as missing: 9999 at 2016-12-03/,
    );
  });

  test("one bad hour does not spoil its week's mean", () => {
    const hours = Array(168 * 3)
      .fill(40)
      .with(200, 999);
    expect([
      ...historyOf(seriesOf(hours, 'hour'), { resolution: 'week', capacity: 100 }).target.values,
    ]).toEqual([40, 40, 40]);
  });

  test('a leap that lasts is growth', () => {
    const { target } = weekly([...Array(20).fill(1), ...Array(5).fill(50)]);
    expect([...target.values.subarray(19)]).toEqual([1, NaN, NaN, 50, 50, 50]);
  });

  test('where most values are above the capacity, it is the capacity that is doubted', () => {
    const fitted = fit('persistence', weekly(windy(100, 1), { capacity: 10 }));
    expect(fitted.training.count).toBe(98);
    expect(fitted.notes.join()).toContain('Another 98 of 100 values are more than 20% above the capacity');
  });

  test.each([
    [100, 0],
    [100, 60],
    [null, 60],
  ])('six weeks in kW are missing, with a capacity of %s, from week %i', (capacity, from) => {
    const values = windy(120, 1).map((value, week) =>
      week >= from && week < from + 6 ? 1000 * value : value,
    );
    expect(fit('persistence', weekly(values, { capacity })).training).toMatchObject({
      count: 114,
      mean: expect.closeTo(50, -1),
    });
  });

  test("an early code is not the farm's start, and hides no later one", () => {
    const { training } = fit('persistence', weekly(windy(120, 1).with(5, 999_999).with(90, 9999)));
    expect(training).toMatchObject({ count: 119, from: '2015-01-03T00:00:00.000Z' });
  });

  test('a backtest does not score them, but keeps their forecasts', () => {
    const { skipped, rejected, overall } = backtest(
      configure(modelNamed('persistence')),
      weekly(windy(100, 1).with(99, 9999)),
      taskOf(),
    );
    expect([skipped, ...rejected.map(({ actual }) => actual)]).toEqual([6, ...Array(6).fill(9999)]);
    expect(overall.mae).toBeLessThan(20);
  });

  test('zeros from before a farm started are missing; later ones are an outage', () => {
    const values = windy(130, 1).with(60, 0);
    const late = weekly([0, 0, -0.1, 0.02, ...Array(26).fill(0), ...values]);
    expect(forecast('structural', late)).toEqual(
      forecast('structural', historyOf(seriesOf(values, 'week', '2015-08-01'))),
    );
    expect(fit('structural', late)).toMatchObject({
      training: { count: 130 },
      notes: [expect.stringContaining('next to nothing before 2015-08-01')],
    });
  });

  test('a calm night at the start of an hourly series is kept', () => {
    expect(fit('persistence', historyOf(seriesOf([0, 0, 0, ...windy(200, 1)], 'hour'))).notes).toEqual([]);
  });
});

describe('capacity', () => {
  const changes = (week, capacity) => [
    { from: START, capacity: 100 },
    { from: START + week * WEEK, capacity },
  ];
  const means = (steps) => steps.map((step) => step.mean);

  test('a planned change in mid-week counts for its share of that week', () => {
    const history = weekly(Array(20).fill(40), { capacity: changes(22 + 3 / 7, 170) });
    expect(means(forecast('persistence', history))).toEqual(close([40, 40, 56, 68, 68, 68], 9));
  });

  test('a backtest does not know of a change before it has come', () => {
    const history = weekly([...Array(20).fill(40), ...Array(5).fill(80)], { capacity: changes(20, 200) });
    const { rows } = backtest(configure(modelNamed('persistence')), history, taskOf({ horizon: 2 }), {
      testFrom: 19,
    });
    expect(means(rows).slice(0, 4)).toEqual([40, 40, 80, 80]);
  });

  test('a stored fit follows a later change', () => {
    const values = windy(150, 1);
    const fitted = fit('star-tree', weekly(values.slice(0, 120), { capacity: 100 }));
    const later = (factor, capacity) =>
      numbersOf(
        forecastModel(
          modelNamed('star-tree'),
          fitted,
          weekly(
            values.map((value, week) => (week < 140 ? value : factor * value)),
            { capacity },
          ),
          taskOf(),
        ),
      );
    expect(later(3, changes(140, 300))).toEqual(
      close(
        later(1, 100).map((value) => 3 * value),
        8,
      ),
    );
  });

  test('two capacities for one date are refused', () => {
    expect(() => weekly([1], { capacity: changes(0, 50) })).toThrow(
      'Two capacities are given from 2015-01-03',
    );
  });
});

describe('curtailment', () => {
  const HOURS = 168 * 2;
  const curtailed = (hour) => hour >= 10 && hour < 14;
  const delivered = seriesOf(
    range(HOURS).map((hour) => (curtailed(hour) ? 20 : hour < 12 ? 50 : 60)),
    'hour',
  );
  const flags = named(
    range(HOURS).map((hour) => (curtailed(hour) ? 1 : null)),
    'hour',
  );
  const reference = named(
    range(HOURS).map((hour) => (curtailed(hour) ? 70 : 61)),
    'hour',
  );
  const lost = (extras) => {
    const { target, available } = historyOf(delivered, { resolution: 'week', ...extras });
    return lossesOf(target, available).map(({ energy }) => energy);
  };

  test('the energy lost is what the reference exceeds in flagged hours', () => {
    expect(lost({ curtailmentFlags: flags, referenceGeneration: reference })).toEqual(close([200, 0], 8));
  });

  test('without flags, a shortfall of over a tenth counts', () => {
    expect(lost({ referenceGeneration: reference })).toEqual(close([200 + 10 * 11, 0], 8));
  });

  test('without a reference, the flagged hours are bridged', () => {
    expect(lost({ curtailmentFlags: flags })).toEqual(close([4 * (55 - 20), 0], 8));
  });

  test('flags that are coarser than the generation are refused', () => {
    expect(() => lost({ curtailmentFlags: named([0, 1], 'day') })).toThrow(
      'one value per day, and needs one per hour',
    );
  });

  test.each([
    [{ curtailmentFlags: named(Array(90).fill(0)) }, ['The curtailment flags stop at 2016-09-17']],
    [{ curtailmentFlags: named([1]) }, []],
    [{ referenceGeneration: named(windy(90, 1)) }, ['reference generation stop at 2016-09-17']],
    [
      { referenceGeneration: named(windy(100, 1).map((value) => 1000 * value)) },
      ['is 1000 times what was delivered'],
    ],
  ])('a record that stops early or has another unit gets a note: %#', (extras, notes) => {
    expect(weekly(windy(100, 1), extras).notes).toEqual(notes.map((note) => expect.stringContaining(note)));
  });

  test('flags on every value are refused by name', () => {
    expect(() => fit('auto', weekly(windy(100, 1), { curtailmentFlags: named(Array(100).fill(1)) }))).toThrow(
      'needs a reference generation',
    );
  });

  test('a quantile of delivery does not depend on how few levels are asked for', () => {
    const wind = windy(100, 1);
    const history = weekly(
      wind.map((value, week) => value * (week % 3 ? 1 : 0.7)),
      { referenceGeneration: named(wind) },
    );
    expect(forecast('harmonic', history, {}, { quantiles: [0.9] })[0].quantiles).toEqual([
      forecast('harmonic', history)[0].quantiles[5],
    ]);
  });

  test('lasting curtailment is expected to go on, and its forecast is calibrated', () => {
    const random = seededRandom(1);
    const wind = windy(400, 1);
    const history = weekly(
      wind.map((value) => value * (0.75 + 0.3 * (random.uniform() - 0.5))),
      { referenceGeneration: named(wind), curtailmentFlags: named(wind) },
    );
    const { overall, curtailment, rows } = backtest(configure(modelNamed('harmonic')), history, taskOf(), {
      testFrom: 200,
    });
    expect(mean(rows.map((row) => row.mean / row.available.mean))).toBeCloseTo(0.75, 1);
    expect([overall.coverage, curtailment.available.coverage]).toEqual(close([0.8, 0.8], 1));
    expect(curtailment.uncurtailed.count).toBe(0);
  });
});

describe('the week in progress', () => {
  const thursday = (days, known = 5) =>
    historyOf(seriesOf(days, 'day'), { resolution: 'week', delay: delayOfDaysKnown(known, 'day', 'week') });
  const from = (name, history, origin) => {
    const configured = configure(modelNamed(name));
    return forecastModel(
      configured.model,
      fitModel(configured, history, taskOf(), origin),
      history,
      taskOf(),
      origin,
    );
  };

  test('its days count by their share, and the forecast starts on the coming Saturday', () => {
    const [first] = from('persistence', thursday([...Array(70).fill(10), ...Array(5).fill(24)]), 11);
    expect(first).toMatchObject({
      step: 1,
      time: START + 77 * DAY,
      mean: expect.closeTo((5 * 24 + 2 * 10) / 7, 9),
    });
  });

  test('the spread lies between those of one week ahead and two', () => {
    const days = simulated(7 * 60, 1, (lag) => lag(1));
    const [none, five] = [0, 5]
      .map((known) => from('persistence', thursday(days, known), 60)[0])
      .map(({ quantiles }) => quantiles[5] - quantiles[1]);
    expect(five / none).toBeCloseTo((5 / 7 + (2 / 7) * Math.SQRT2) / Math.SQRT2, 9);
  });

  test('it lowers the loss where the weather lasts', () => {
    const days = simulated(7 * 300, 1, (lag) => 2.5 + 0.95 * lag(1), 3);
    const [none, five] = [0, 5].map(
      (known) =>
        backtest(configure(modelNamed('harmonic')), thursday(days, known), taskOf(), { testFrom: 150 })
          .byStep[0].scores,
    );
    expect(five.pinball / none.pinball).toBeLessThan(0.9);
    expect(five.coverage).toBeCloseTo(0.8, 1);
  });

  test('five days are five days in a week whose clocks change', () => {
    const hours = seriesOf(
      [...Array(168).fill(10), ...Array(119).fill(20), ...Array(48).fill(90)],
      'hour',
      '2018-10-27T03:00Z',
      'America/Sao_Paulo',
    );
    expect([
      ...historyOf(hours, { resolution: 'week', delay: 2 * DAY }).delay.openings.subarray(0, 2),
    ]).toEqual([10, 20]);
  });
});

test('a fit knows whether its training values have changed', () => {
  const values = windy(160, 1);
  const { training } = fit('persistence', weekly(values.slice(0, 120)));
  const changed = (history) => hasChangedSince(training, history);
  expect([values, values.with(5, values[5] + 3)].map((now) => changed(weekly(now)))).toEqual([false, false]);
  expect(
    [values.map((value) => value / 1000), values.slice(0, 60)].map((now) => changed(weekly(now))),
  ).toEqual([true, true]);
  expect(changed(historyOf(seriesOf([...windy(52, 2), ...values], 'week', '2014-01-04')))).toBe(true);
});
