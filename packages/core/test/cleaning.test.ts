import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fuzzyCMeans } from '../dist/cleaning/fuzzy-c-means.js';
import { loessAt } from '../dist/cleaning/loess.js';
import {
  angleBetween,
  autocorrelationOf,
  backtest,
  bridgeGaps,
  clean,
  configure,
  dailyProfile,
  delayOfDaysKnown,
  episodesOf,
  FILLS,
  fitWeibull,
  FLAGS,
  historyOf,
  HOUR,
  mean,
  modelNamed,
  monthlyProfile,
  originIndex,
  powerCurveOf,
  range,
  seededRandom,
  SETTLING_TIME,
  taskOf,
  fitModel,
  forecastModel,
  windRoseOf,
} from '../dist/index.js';
import reference from './reference/cleaning.json' with { type: 'json' };
import { close, fit, numbersOf, seriesOf, simulated, START } from './support.ts';

/** Simulated hourly wind with a daily wave, and a 100 MW farm's power in it. */
function farm(days, seed = 1) {
  const weather = simulated(24 * days, seed, (lag) => 0.9 * lag(1), 0.6, 0);
  const speed = weather.map((anomaly, hour) =>
    Math.max(1, 8 + anomaly + 2.5 * Math.sin((2 * Math.PI * hour) / 24)),
  );
  const random = seededRandom(seed);
  return {
    speed,
    power: speed.map((wind) => 100 / (1 + Math.exp((8.3 - wind) / 1.4)) + 0.5 * random.uniform()),
  };
}

const hourly = (values) => seriesOf(values, 'hour');
const AT = 24 * 60 + 5;
const put = (values, stretch, at = AT) => values.toSpliced(at, stretch.length, ...stretch);
const repeated = (count, valueAt) => range(count).map(valueAt);

function cleaned(values, quantity = 'power', speed = undefined, more = {}) {
  const result = clean(hourly(values), { quantity, speed: speed && Float64Array.from(speed), ...more });
  const namesIn =
    (codes, names) =>
    (count, at = AT) => [...new Set([...codes.subarray(at, at + count)].map((code) => names[code]))];
  return { ...result, flagsIn: namesIn(result.flags, FLAGS), fillsIn: namesIn(result.fills, FILLS) };
}

const { speed, power } = farm(90);
const rmse = (values, truth, count) =>
  Math.sqrt(mean(repeated(count, (step) => (values[AT + step] - truth[AT + step]) ** 2)));

describe('against R', () => {
  test("loess's curve", () => {
    const { day, smooth } = reference.loess;
    expect(repeated(16, (index) => loessAt(Float64Array.from(day), index + 4, 4))).toEqual(close(smooth, 7));
  });

  test("e1071's fuzzy c-means", () => {
    const { points, centroids } = reference.cMeans;
    const found = fuzzyCMeans(
      points.map((point) => Float64Array.from(point)),
      3,
      1e-14,
      1000,
    );
    expect(found.map((centroid) => [...centroid])).toEqual(close(centroids, 5));
  });

  test("MASS's Weibull fit, with calms counted apart", () => {
    const { speeds, shape, scale } = reference.weibull;
    const found = fitWeibull(Float64Array.from([...speeds, ...repeated(50, () => 0), NaN]));
    expect(found).toMatchObject({ ...close({ shape, scale, calmShare: 0.2 }, 4), count: 250 });
    expect(found.histogram.reduce((total, { fitted }) => total + fitted, 0)).toBeCloseTo(1, 1);
  });
});

describe('stuck sensors', () => {
  const noise = repeated(48, (hour) => (hour % 2 ? -0.02 : 0.01));

  test.each([
    ['48 h of 0.01, −0.02, …', noise, 'stuck'],
    ['48 h of 37.2', repeated(48, () => 37.2), 'stuck'],
    ['ten equal values', repeated(10, () => 37.2), 'measured'],
    ['a calm of two days', repeated(48, () => 0), 'measured'],

    ['a calm night, drawing a little power', noise.slice(0, 14), 'measured'],
    ['two days at rated power', repeated(48, () => 100), 'measured'],
  ])('%s', (_, stretch, flag) => {
    for (const more of [{}, { capacities: [{ from: 0, capacity: 100 }] }])
      expect(cleaned(put(power, stretch), 'power', undefined, more).flagsIn(stretch.length)).toEqual([flag]);
  });

  test('the wind tells a calm from a dead meter, and rated power from a frozen one', () => {
    const flagsAt = (stretch, wind) =>
      cleaned(
        put(power, stretch),
        'power',
        put(
          speed,
          repeated(48, () => wind),
        ),
      ).flagsIn(stretch.length);
    expect([flagsAt(noise, 1), flagsAt(noise.slice(0, 14), 9)]).toEqual([['measured'], ['stuck']]);
    expect(
      [13, 3].map((wind) =>
        flagsAt(
          repeated(48, () => 100),
          wind,
        ),
      ),
    ).toEqual([['measured'], ['stuck']]);
  });

  test('an outage is marked and kept, and a curtailed flat run is not stuck', () => {
    const outage = cleaned(
      put(
        power,
        repeated(48, (hour) => (hour < 5 ? 0.4 / (hour + 1) : 0)),
      ),
      'power',
      put(
        speed,
        repeated(48, () => 10),
      ),
    );
    expect([outage.flagsIn(48), outage.values[AT + 20]]).toEqual([['shortfall'], 0]);
    const curtailed = Float64Array.from(
      put(
        power.map(() => 0),
        repeated(48, () => 1),
      ),
    );
    expect(
      cleaned(
        put(
          power,
          repeated(48, () => 20),
        ),
        'power',
        speed,
        { curtailed },
      ).flagsIn(48),
    ).toEqual(['measured']);
  });

  test('cups that stand still for a night are in a calm, and for two days broken', () => {
    expect(
      [12, 48].map((hours) =>
        cleaned(
          put(
            speed,
            repeated(hours, () => 0.25),
          ),
          'speed',
        ).flagsIn(hours),
      ),
    ).toEqual([['measured'], ['stuck']]);
  });
});

test.each([
  ['speed', speed, [-1, 80]],
  ['power', power, [-30, 150]],
  ['direction', speed, [-1, 361]],
])('a %s out of its physical range', (quantity, values, faults) => {
  const capacities = quantity === 'power' ? [{ from: 0, capacity: 100 }] : [];
  expect(cleaned(put(values, faults), quantity, undefined, { capacities }).flagsIn(2)).toEqual([
    'out-of-range',
  ]);
});

describe('spikes', () => {
  test('one is replaced by the smooth curve, and a ramp of its size is not', () => {
    const spiked = cleaned(put(speed, [speed[AT] + 9]), 'speed');
    expect([spiked.flagsIn(1), spiked.fillsIn(1)]).toEqual([['spike'], ['loess']]);
    expect(Math.abs(spiked.values[AT] - speed[AT])).toBeLessThan(1.5);
    expect(
      cleaned(
        speed.map((wind, hour) => (hour < AT ? wind : wind + 9)),
        'speed',
      ).flagsIn(4, AT - 2),
    ).toEqual(['measured']);
  });

  test('power that the wind explains is none, and power that it does not goes to the curve', () => {
    expect(cleaned(put(power, [2]), 'power', put(speed, [3])).flagsIn(1)).toEqual(['measured']);
    const { flagsIn, values } = cleaned(put(power, [2]), 'power', speed);
    expect([flagsIn(1), Math.round(Math.abs(values[AT] - power[AT]) / 4)]).toEqual([['off-curve'], 0]);
  });

  test('a direction that wavers around north has none, and is filled across it', () => {
    const directions = speed.map((wind) => (360 + 4 * (wind - 8)) % 360);
    const { flags, values } = cleaned(
      put(
        directions,
        repeated(12, () => NaN),
      ),
      'direction',
    );
    expect(flags.filter((flag) => FLAGS[flag] === 'spike').length).toBeLessThan(3);
    expect(
      Math.max(...repeated(12, (hour) => Math.abs(angleBetween(values[AT + hour], directions[AT + hour])))),
    ).toBeLessThan(20);
  });
});

describe('gaps', () => {
  test.each([
    [12, 'typical-day'],
    [44, 'similar-days'],
  ])('of %i hours are filled from the %s, better than by a straight line', (hours, method) => {
    const errors = range(6).map((seed) => {
      const truth = farm(64, seed).speed;
      const gappy = put(
        truth,
        repeated(hours, () => NaN),
      );
      const { values, fillsIn } = cleaned(gappy, 'speed');
      expect(fillsIn(hours)).toEqual([method]);
      return rmse(values, truth, hours) / rmse(bridgeGaps(Float64Array.from(gappy)), truth, hours);
    });
    expect(mean(errors)).toBeLessThan(0.8);
  });

  test('of a week are left, unless the wind was measured', () => {
    const gappy = put(
      power,
      repeated(168, () => NaN),
    );
    expect(cleaned(gappy).fillsIn(168)).toEqual(['none']);
    const { values, fillsIn } = cleaned(gappy, 'power', speed);
    expect(fillsIn(168)).toEqual(['power-curve']);
    expect(rmse(values, power, 168)).toBeLessThan(1);
    expect(cleaned(gappy, 'power', farm(90, 2).speed.toReversed()).fillsIn(168)).toEqual(['none']);
  });

  test('each has a reason', () => {
    const series = hourly(put(speed, [NaN, NaN]));
    expect(
      episodesOf(series, clean(series, { quantity: 'speed' })).find(({ flag }) => flag === 'missing'),
    ).toMatchObject({
      start: series.start + AT * HOUR,
      intervals: 2,
      reason: expect.stringMatching(/^Nothing was measured\. Filled from the typical day/),
    });
  });
});

/** A farm with gaps, flat runs, dead meters and spikes every few days. */
function spoilt(days, seed) {
  const random = seededRandom(seed + 1);
  const faults = [
    () => NaN,
    () => 7,
    (hour) => 0.01 * (hour % 3),
    (hour, value) => (hour === 0 ? 3 * value + 20 : value),
  ];
  const spoil = (values) => {
    for (let at = 0; at < values.length; at += 1 + Math.floor(90 * random.uniform())) {
      const fault = faults[Math.floor(faults.length * random.uniform())];
      for (let hour = 0, length = 55 * random.uniform(); hour < length && at < values.length; hour++, at++)
        values[at] = fault(hour, values[at]);
    }
    return values;
  };
  const whole = farm(days, seed);
  return { speed: spoil(whole.speed), power: spoil(whole.power) };
}

const joinedAt = (cut, past, future) => past.map((value, hour) => (hour < cut ? value : future[hour]));

test('the series is never changed, measured values stay as they are, and nothing five days later changes a value', () => {
  const cases = fc.record({
    seed: fc.nat(1000),
    cut: fc.integer({ min: 130, max: 24 * 44 }),
    quantity: fc.constantFrom('power', 'speed', 'direction'),
  });
  fc.assert(
    fc.property(cases, ({ seed, cut, quantity }) => {
      const [one, other] = [spoilt(45, seed), spoilt(45, seed + 2000)];
      const own = quantity === 'power' ? 'power' : 'speed';
      const series = hourly(one[own]);
      const first = clean(series, { quantity, speed: Float64Array.from(one.speed) });
      expect([...series.values]).toEqual(one[own]);
      expect(
        one[own].filter(
          (value, hour) => FLAGS[first.flags[hour]] === 'measured' && first.values[hour] !== value,
        ),
      ).toEqual([]);
      const second = cleaned(
        joinedAt(cut, one[own], other[own]),
        quantity,
        joinedAt(cut, one.speed, other.speed),
      );
      const settled = ({ values, flags }) =>
        [values, flags].map((array) => [...array.subarray(0, cut - SETTLING_TIME / HOUR + 1)]);
      expect(settled(second)).toEqual(settled(first));
    }),
    { seed: 1, numRuns: 120 },
  );
});

describe('models', () => {
  test.each([
    ['hour', 0],
    ['day', 0],
    ['week', 0],
    ['week', 2],
    ['week', 5],
  ])(
    'by the %s, with %i days known of the week, learn nothing from after the origin',
    (resolution, daysKnown) => {
      const hours = { hour: 1, day: 24, week: 168 }[resolution];
      const sarima = configure(modelNamed('sarima'), { order: [2, 0, 0], seasonal: [0, 0, 0] });
      fc.assert(
        fc.property(fc.nat(1000), fc.integer({ min: 24 * 150, max: 24 * 165 }), (seed, hour) => {
          const start = hours * Math.floor(hour / hours);
          const cut = start - (daysKnown && 24 * (7 - daysKnown));
          const [past, ...futures] = [0, 2000, 4000].map((offset) => spoilt(190, seed + offset));
          const [one, other] = futures.map((future) => {
            const [values, wind] = ['power', 'speed'].map((name) => joinedAt(cut, past[name], future[name]));
            const history = historyOf(hourly(values), {
              resolution,
              windSpeed: { name: 'wind', series: hourly(wind) },
              delay: daysKnown && delayOfDaysKnown(daysKnown, 'hour', 'week'),
            });
            const origin = originIndex(history, START + start * HOUR);
            return numbersOf(
              forecastModel(
                sarima.model,
                fitModel(sarima, history, taskOf(), origin),
                history,
                taskOf(),
                origin,
              ),
            );
          });
          expect(one).toEqual(other);
        }),
        { seed: 1, numRuns: 8 },
      );
    },
  );

  const faulty = put(
    put(
      power,
      repeated(30, () => NaN),
    ),
    repeated(40, () => 37.2),
    AT + 96,
  );

  test('learn from the cleaned values, unless that is turned off', () => {
    const training = (extras) => fit('persistence', historyOf(hourly(faulty), extras)).training;
    expect([training({}).count, training({ clean: false }).count]).toEqual([
      faulty.length,
      faulty.length - 30,
    ]);
    expect(training({}).notes.join()).toContain('40 from a stuck sensor');
  });

  test('are never scored on a filled value, nor on a sensor once it is known to be stuck', () => {
    const history = historyOf(hourly(faulty));
    const { rows, rejected, skipped } = backtest(
      configure(modelNamed('persistence')),
      history,
      taskOf({ horizon: 1 }),
      { testFrom: AT - 10 },
    );
    expect([skipped, rejected.length]).toEqual([30 + 30, 30]);
    expect(
      rows.filter(({ time, actual }) => actual !== faulty[(time - history.target.start) / HOUR]),
    ).toEqual([]);
  });
});

describe('statistics', () => {
  test('a wind rose centres its first sector on north', () => {
    const { count, sectors } = windRoseOf(
      Float64Array.of(350, 10, 360, 90, 180),
      Float64Array.of(2, 7, 9, 20, NaN),
      4,
    );
    expect([count, sectors.map(({ share }) => share)]).toEqual([4, [0.75, 0.25, 0, 0]]);
    expect(sectors[0]).toMatchObject({ meanSpeed: 6, sharesBySpeed: [0.25, 0, 0.25, 0.25, 0, 0] });
  });

  test('a power curve has a bin for every half metre per second', () => {
    const curve = powerCurveOf(Float64Array.of(4.8, 5, 5.2, 5.3, 9), Float64Array.of(10, 11, 18, 50, 80));
    expect(curve).toEqual([close({ speed: 5, count: 3, mean: 13, median: 11, low: 10.2, high: 16.6 }, 9)]);
  });

  test('profiles go by the local clock, and average directions as angles', () => {
    const series = seriesOf(
      repeated(48, (hour) => (hour < 24 ? 350 : 10) + (hour % 24 === 0 ? 5 : 0)),
      'hour',
      '2024-02-01',
      'America/Sao_Paulo',
    );
    expect(
      dailyProfile(series, 'direction')
        .map((point) => point.mean)
        .slice(20, 23),
    ).toEqual([0, 5, 0]);
    expect(
      monthlyProfile(series, 'speed')
        .slice(0, 3)
        .map(({ count }) => count),
    ).toEqual([3, 45, 0]);
  });

  test("a direction's autocorrelation does not mind where north is", () => {
    const [across, south] = [0, 180].map((turn) =>
      autocorrelationOf(hourly(speed.map((wind) => (360 + turn + 4 * (wind - 8)) % 360)), 'direction', 3),
    );
    expect(across).toEqual(close(south, 9));
    expect(across[0]).toBeGreaterThan(0.8);
  });
});
