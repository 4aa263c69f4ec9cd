import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  chanceAbove,
  configure,
  DAY,
  dayAheadTotal,
  DEFAULT_TASK,
  findWinds,
  fitsOver,
  halfHoursOf,
  historyOf,
  HOUR,
  leadErrorsOf,
  mean,
  modelNamed,
  quantileAt,
  range,
  rankRivals,
  replay,
  reserveFor,
  score,
  seededRandom,
  taskOf,
  WeeklyWeather,
} from '../dist/index.js';
import { normalQuantile } from '../dist/numeric/distributions.js';
import { onGrid, vintageOf } from '../dist/weather/issues.js';
import reference from './reference/day-ahead.json' with { type: 'json' };
import { dailyIssues, hourly, simulatedFarm } from './simulated-weather.ts';
import { close, expectProper, numbersOf, seriesOf, START } from './support.ts';

const LEVELS = DEFAULT_TASK.quantiles;
const normal = (centre, deviation) => ({
  mean: centre,
  quantiles: LEVELS.map((level) => centre + deviation * normalQuantile(level)),
});
const asSteps = (distributions) =>
  distributions.map((own, hour) => ({ step: hour + 1, time: START + hour * HOUR, ...own }));

describe('half-hours', () => {
  test("are the differences of R's natural spline through the cumulative energy", () => {
    const { hours, halves } = reference.halfHours;
    const steps = halfHoursOf(asSteps(hours.map((value) => ({ mean: value, quantiles: [value] }))), 100);
    expect(steps.map(({ mean: value, quantiles }) => [value, ...quantiles])).toEqual(
      close(
        halves.map((value) => [value, value]),
        9,
      ),
    );
    expect(steps[3]).toMatchObject({ step: 4, time: START + 1.5 * HOUR });
  });

  test('stay under a capacity that drops', () => {
    const plan = [
      { from: 0, capacity: 100 },
      { from: START + HOUR, capacity: 50 },
    ];
    const halves = halfHoursOf(
      asSteps([90, 49, 49].map((value) => ({ mean: value, quantiles: [value] }))),
      plan,
    );
    expect(halves.slice(2, 4).map(({ mean: value }) => value)).toEqual([50, 48]);
  });

  test("keep each hour's energy at every level, in order and within bounds", () => {
    const value = fc.oneof(fc.constantFrom(0, 100), fc.double({ min: 0, max: 100, noNaN: true }));
    fc.assert(
      fc.property(
        fc.array(fc.array(value, { minLength: 5, maxLength: 5 }), { minLength: 1, maxLength: 12 }),
        (draws) => {
          const hours = asSteps(
            draws.map((own) => ({ mean: mean(own), quantiles: own.toSorted((a, b) => a - b) })),
          );
          const halves = halfHoursOf(hours, 100);
          expectProper(halves, 100);
          const [first, second] = [0, 1].map((side) =>
            numbersOf(halves.filter((_, index) => index % 2 === side)),
          );
          expect(first.map((own, index) => (own + second[index]) / 2)).toEqual(close(numbersOf(hours), 9));
        },
      ),
      { seed: 1 },
    );
  });
});

describe('risks and scores', () => {
  const odds = { forecast: normal(50, 10), levels: LEVELS, capacity: 75 };

  test('a normal forecast has the chances and the reserves of the normal tables', () => {
    expect([40, 50, 69.59964, 75, -1].map((power) => chanceAbove(odds, power))).toEqual(
      close([0.841345, 0.5, 0.025, 0, 1], 5),
    );
    expect(reserveFor(odds, 0.01)).toEqual(close({ scheduled: 50, up: 23.26348, down: 23.26348 }, 4));
    expect([reserveFor(odds, 0.001).down, quantileAt(odds, 0.1)]).toEqual([25, odds.forecast.quantiles[1]]);
    expect(chanceAbove({ ...odds, forecast: { mean: 2, quantiles: [0, 0, 0, 0, 3, 8, 12] } }, 0)).toBeCloseTo(
      0.5,
      6,
    );
    expect(() => reserveFor(odds, 0.95)).toThrow(/above 0 and below 0.5/);
    expect(() => chanceAbove({ ...odds, levels: [0.5] }, 1)).toThrow(/two quantile levels/);
  });

  test("CRPS is R's integral of the pinball loss", () => {
    const { levels, quantiles, actuals, scores } = reference.crps;
    const crpsAt = (actual) => score([{ mean: 0, quantiles, actual }], { quantiles: levels }).crps;
    expect(actuals.map(crpsAt)).toEqual(close(scores, 6));
    expect(score([{ mean: 0, quantiles: [4], actual: 7 }], { quantiles: [0.5] }).crps).toBe(3);
  });

  test('ties at zero do not count against reliability', () => {
    const outcomes = [0, 0, 0, 4, 9].map((actual) => ({ mean: 1, quantiles: [0, 5], actual }));
    expect(score(outcomes, { quantiles: [0.1, 0.9] })).toMatchObject({
      sharpness: 5,
      reliability: [
        { level: 0.1, below: 0, atOrBelow: 0.6 },
        { level: 0.9, below: 0.8, atOrBelow: 0.8 },
      ],
      reliabilityError: expect.closeTo(0.05, 12),
    });
  });

  test("a total's spread follows the correlation of each day ahead", () => {
    const random = seededRandom(1);
    const shared = range(80 * 48).map(() => random.normal());
    const member = () => {
      const rows = shared.map((common, index) => {
        const [origin, ahead] = [START + Math.floor(index / 48) * DAY, index % 48];
        return {
          ...normal(50, 10),
          origin,
          time: origin + ahead * HOUR,
          actual: 50 + 10 * (ahead < 24 ? random.normal() : common),
        };
      });
      return {
        levels: LEVELS,
        steps: asSteps(Array(48).fill(normal(50, 10))),
        errors: leadErrorsOf(rows, LEVELS),
      };
    };
    const steps = dayAheadTotal(range(4).map(member), [0.841345]);
    expect(steps[0].mean).toBe(200);
    expect([steps[0], steps[47]].map(({ quantiles: [upper] }) => (upper - 200) / 20)).toEqual(
      close([1, 2], 1),
    );
  });
});

describe('issues', () => {
  const grid = hourly([]);
  const at = (hour) => START + hour * HOUR;

  test('each hour has the latest value issued by a moment', () => {
    const issues = [
      { issuedAt: at(2), series: hourly([2, 2, 2, null, 2, 2]) },
      { issuedAt: at(0), series: hourly([0, 0, 0, 0]) },
      { issuedAt: at(3), series: hourly([3, 3, 3, 3], 3) },
      { knownAhead: 5 * HOUR, series: hourly(Array(9).fill(9)) },
    ];
    const { values, leads } = vintageOf(issues, grid, at(2), 0, 9);
    expect([...values]).toEqual([0, 0, 2, 0, 2, 2, 9, 9, NaN]);
    expect([...leads].map((lead) => lead / HOUR)).toEqual([0, 1, 0, 3, 2, 3, 5, 5, NaN]);
  });

  test('a forecast is averaged to a longer step, as an angle where it is one, and held over a shorter', () => {
    const valuesOn = (series, ...rest) => [...onGrid({ issuedAt: 0, series }, ...rest).series.values];
    expect(valuesOn(seriesOf([350, 10], '30min'), grid, 'direction')).toEqual([0]);
    expect(valuesOn(hourly([4, 6]), seriesOf([], '30min'))).toEqual([4, 4, 6, 6]);
    expect(
      valuesOn(hourly(range(25).map((hour) => (hour % 6 === 0 ? hour : null))), seriesOf([], 'day')),
    ).toEqual([9]);
  });

  test("a day's mean with a stated lead is known only once its last hour is", () => {
    const days = seriesOf([], 'day');
    const issues = [onGrid({ knownAhead: 24 * HOUR, series: hourly(Array(72).fill(5)) }, days)];
    expect([22, 23].map((hour) => [...vintageOf(issues, days, at(hour), 0, 3).values])).toEqual([
      [5, NaN, NaN],
      [5, 5, NaN],
    ]);
  });

  test.each([
    [['u10', 'v10', 'u100', 'v100'], { east: 'u100', north: 'v100' }],
    [['10u', '10v', '100u', '100v', 'cloud_cover'], { east: '100u', north: '100v' }],
    [['UGRD_80m', 'VGRD_80m'], { east: 'UGRD_80m', north: 'VGRD_80m' }],
    [['eastward_wind', 'northward_wind'], { east: 'eastward_wind', north: 'northward_wind' }],
    [
      ['speed10', 'gust_speed', 'speed80', 'direction10', 'direction100'],
      { speed: 'speed80', direction: 'direction100' },
    ],
    [['humidity', 'vapour'], undefined],
  ])('the wind of %j', (names, expected) => {
    expect(
      findWinds(names.map((name) => ({ name, quantity: /speed|direction/.exec(name)?.[0] })))[0],
    ).toEqual(expected);
  });

  test('a rival is scored on the hours that it had forecast by our origin', () => {
    const rows = range(10 * 24).map((hour) => ({
      ...normal(52 + (hour % 5), 5),
      origin: at(hour - (hour % 24)),
      time: at(hour),
      actual: 50,
    }));
    const issues = range(10).flatMap((day) => [
      { issuedAt: at(24 * day - 6), series: hourly(Array(12).fill(49 - (day % 2)), 24 * day) },
      { issuedAt: at(24 * day + 1), series: hourly(Array(24).fill(50), 24 * day) },
    ]);
    const [first, second] = rankRivals(
      rows,
      [{ name: 'vendor', central: issues, quantiles: [{ level: 0.5, issues }] }],
      {
        grid,
        levels: LEVELS,
        capacity: null,
        by: 'rmse',
      },
    );
    expect(first).toMatchObject({
      rank: 1,
      rival: { name: 'vendor' },
      meanLeadHours: 11.5,
      scores: { count: 120, mae: 1.5, crps: 1.5 },
    });
    expect(first.pValue).toBeLessThan(0.001);
    expect(second).toMatchObject({
      rank: 2,
      rival: null,
      byLead: [{ toHours: 6, scores: { count: 60 } }, { toHours: 24 }],
    });
  });
});

describe('the weekly forecast with weather', () => {
  const farm = simulatedFarm(7 * 70, 5);
  const task = taskOf({ horizon: 1 });
  const notice = 2 * DAY;

  function trialWith(issues, power = farm.power) {
    const history = historyOf(hourly(power), { resolution: 'week', clean: false });
    const rows = replay(
      fitsOver(configure(modelNamed('persistence')), history, task, { testFrom: 30 }),
      history,
      task,
    );
    const coming = rows[30];
    const weather = new WeeklyWeather(history, [{ name: 'wind', quantity: 'speed', issues }], notice);
    const trial = weather.trial(rows.slice(0, 29), task.quantiles, coming, 100);
    return { trial, coming, moved: trial.rule && weather.apply([coming], trial.rule, 100)[0] };
  }
  const informed = dailyIssues(farm.speed, 9).map((issue, day) => ({
    ...issue,
    series: hourly(farm.forecast.slice(24 * day, 24 * day + 168), 24 * day),
  }));

  test('is moved where the backtest shows a gain, by nothing from after the run', () => {
    const { trial, coming, moved } = trialWith(informed);
    expect(trial).toMatchObject({ origins: 29, reach: 5 / 7 });
    expect(trial.lossWith).toBeLessThan(0.7 * trial.lossWithout);
    expect(moved.quantiles[6] - moved.quantiles[0]).toBeLessThan(coming.quantiles[6] - coming.quantiles[0]);

    const run = coming.time - notice;
    const later = informed.map((issue) =>
      issue.issuedAt > run
        ? { ...issue, series: { ...issue.series, values: issue.series.values.map(() => 20) } }
        : issue,
    );
    expect(trialWith(later).moved).toEqual(moved);
  });

  test('is left alone where the forecast is of other weather, or does not reach it', () => {
    const history = historyOf(hourly(farm.power), { resolution: 'week', clean: false });
    const level = mean(history.target.values);
    const rows = range(60).map((week) => ({
      ...normal(level, 15),
      step: 1,
      time: START + (week + 10) * 7 * DAY,
      actual: history.target.values[week + 10],
    }));
    const trialOf = (issues) =>
      new WeeklyWeather(history, [{ name: 'wind', quantity: 'speed', issues }], notice).trial(
        rows.slice(0, 58),
        LEVELS,
        rows[59],
        100,
      );
    expect(trialOf(dailyIssues(simulatedFarm(7 * 70, 6).speed, 7))).toMatchObject({
      origins: 58,
      rule: null,
    });
    expect(trialOf(dailyIssues(farm.speed, 2))).toMatchObject({ reach: 0, origins: 0, rule: null });
  });
});
