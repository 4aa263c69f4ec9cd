import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  AlisioError,
  backtest,
  configure,
  DAY,
  describeUse,
  fitModel,
  forecastModel,
  historyOf,
  HOUR,
  hotLoops,
  mean,
  modelNamed,
  MODELS,
  optionsSchemaOf,
  range,
  seededRandom,
  taskOf,
  weatherUseAt,
} from '../dist/index.js';
import { boost, boostedValues } from '../dist/trees/boosting.js';
import reference from './reference/day-ahead.json' with { type: 'json' };
import { dailyIssues, hourly, simulatedFarm, wind } from './simulated-weather.ts';
import { close, expectProper, fit, forecast, numbersOf, START } from './support.ts';

const BRIEF = {
  'quantile-gam': {},
  'quantile-forest': { trees: 10 },
  'boosted-trees': { trees: 25, learningRate: 0.3 },
  'quantile-network': { networksPerFold: 1, epochs: 4, units: 12, learningRate: 0.02 },
};
BRIEF['weather-ensemble'] = {
  forest: BRIEF['quantile-forest'],
  boosting: BRIEF['boosted-trees'],
  network: BRIEF['quantile-network'],
};
const farm = simulatedFarm(18, 1, 0.4);
const ORIGIN = 24 * 16;
const before = (values = farm.power, extras = {}) =>
  historyOf(hourly(values.slice(0, ORIGIN)), { weather: [wind(farm.forecast)], clean: false, ...extras });

test('these tests have every model that needs weather', () => {
  expect(
    MODELS.filter(({ needsWeather }) => needsWeather)
      .map(({ name }) => name)
      .sort(),
  ).toEqual(Object.keys(BRIEF).sort());
});

describe.each(Object.entries(BRIEF))('%s', (name, options) => {
  const configured = configure(modelNamed(name), options);
  const task = taskOf({ horizon: 24 });

  test('no later measurement, later issue or value past its stated lead changes a forecast', () => {
    const moment = START + ORIGIN * HOUR;
    const from = (factor) => {
      const spoil = (values, first) => values.map((value, hour) => (hour < first ? value : value * factor));
      const issues = [
        ...dailyIssues(farm.speed, 2).map((issue) =>
          issue.issuedAt > moment
            ? { ...issue, series: { ...issue.series, values: spoil(issue.series.values, 0) } }
            : issue,
        ),
        { knownAhead: 6 * HOUR, series: hourly(spoil(farm.forecast, ORIGIN + 7)) },
      ];
      const history = historyOf(hourly(spoil(farm.power, ORIGIN)), {
        weather: [undefined, 'other'].map((site) => ({
          name: 'wind',
          quantity: 'speed',
          site,
          issues: issues.slice(site ? 1 : 0),
        })),
        windSpeed: { name: 'speed', series: hourly(spoil(farm.speed, ORIGIN)) },
      });
      const longer = { ...task, horizon: 48 };
      return numbersOf(
        forecastModel(
          configured.model,
          fitModel(configured, history, longer, ORIGIN),
          history,
          longer,
          ORIGIN,
        ),
      );
    };
    expect(from(1.7)).toEqual(from(1));
  });

  test('it follows the weather, survives JSON, and is the same in any unit', () => {
    const history = before(farm.power, { capacity: 100 });
    const fitted = fitModel(configured, history, task);
    const steps = forecastModel(configured.model, fitted, history, task);
    const stored = JSON.parse(JSON.stringify(fitted));
    expectProper(steps, 100);
    const errorOf = (value) =>
      mean(range(24).map((ahead) => Math.abs(value(ahead) - farm.power[ORIGIN + ahead])));
    expect(errorOf((ahead) => steps[ahead].mean)).toBeLessThan(0.7 * errorOf(() => mean(farm.power)));
    expect(stored).toEqual(fitted);
    expect(forecastModel(configured.model, stored, history, task)).toEqual(steps);
    for (const factor of [1e-6, 1e6]) {
      const scaled = forecast(name, before(farm.power.map((value) => value * factor)), options, task);
      expect(numbersOf(scaled).map((value) => value / factor)).toEqual(close(numbersOf(steps), 3));
    }
  });

  test.each([7, 0])('a constant %f is forecast as that, with and without weather', (value) => {
    const steps = forecast(name, before(Array(ORIGIN).fill(value)), options, { horizon: 60 });
    expect(new Set(numbersOf(steps))).toEqual(new Set([value]));
  });

  test('odd power and odd weather give a proper forecast or a stated refusal', () => {
    const odd = (...values) => fc.array(fc.constantFrom(...values), { minLength: 1, maxLength: 9 });
    fc.assert(
      fc.property(
        odd(0, 0, 7, -0.3, 99, null),
        odd(0, 5, 5, 11, 9999, -1, null),
        odd(0, 350, 10, null),
        (...cycles) => {
          const [power, speed, direction] = cycles.map((cycle) =>
            range(600).map((hour) => cycle[hour % cycle.length]),
          );
          const weather = [
            wind(speed),
            wind(direction, { name: 'angle', quantity: 'direction' }),
            wind(power, { name: 't', quantity: 'other' }),
          ];
          let steps;
          try {
            steps = forecast(
              name,
              historyOf(hourly(power.slice(0, 590)), { weather, clean: false }),
              options,
              { horizon: 20 },
            );
          } catch (error) {
            expect(error).toBeInstanceOf(AlisioError);
            expect(error.message).toMatch(/needs|no value/);
            return;
          }
          expectProper(steps);
        },
      ),
      { seed: 1, numRuns: 8 },
    );
  });

  test('it names what it lacks, and its options are described', () => {
    expect(() => fit(name, before(farm.power, { weather: [] }), options)).toThrow(
      /needs a weather forecast of the wind/,
    );
    expect(() => fit(name, before(farm.power.slice(0, 90)), options)).toThrow(
      /needs at least \d+ values with a/,
    );
    for (const property of Object.values(optionsSchemaOf(configured.model).properties))
      expect(property.description).toBeTruthy();
  });
});

describe('quantile-gam', () => {
  test("its objectives are those of quantreg's simplex method on R's B-splines", () => {
    const { u, v, power, levels, objectives } = reference.gam;
    const weather = [
      wind(u, { name: 'u100' }),
      wind(v, { name: 'v100' }),
      wind(v, { name: 'u10' }),
      wind(v, { name: 'v10' }),
    ];
    const { regressions } = fitModel(
      configure(modelNamed('quantile-gam')),
      historyOf(hourly(power), { weather, clean: false }),
      taskOf({ quantiles: levels }),
    );
    const own = regressions.filter(({ level }) => levels.includes(level));
    expect(own.map(({ objective }) => objective)).toEqual(close(objectives, 6));
    expect(own[0].coefficients).toHaveLength(21);
  });

  test('no small change of the coefficients lowers the loss, whatever the ties', () => {
    fc.assert(
      fc.property(
        fc.nat(1000),
        fc.integer({ min: 1, max: 99 }),
        fc.integer({ min: 1, max: 30 }),
        (seed, percent, distinct) => {
          const random = seededRandom(seed);
          const draw = () => Float64Array.from(range(91), () => Math.floor(distinct * random.uniform()) - 3);
          const [parts, response] = [{ east: draw(), north: draw() }, draw()];
          const design = hotLoops.designOf(hotLoops.termsFor(parts, range(91), 6), parts, range(91));
          const level = percent / 100;
          const lossOf = (coefficients) =>
            response.reduce((total, value, row) => {
              const error = range(8).reduce(
                (rest, entry) =>
                  rest - design.values[8 * row + entry] * coefficients[design.columns[8 * row + entry]],
                value,
              );
              return total + error * (level - Number(error < 0));
            }, 0);
          const [{ coefficients, objective }] = hotLoops.quantileRegressions(design, response, [level]);
          expect(lossOf(coefficients)).toBeCloseTo(objective, 5);
          const nearby = range(30).map(() =>
            lossOf(coefficients.map((value) => value + 0.01 * random.normal())),
          );
          expect(Math.min(...nearby)).toBeGreaterThan(objective - 1e-6);
        },
      ),
      { seed: 1, numRuns: 60 },
    );
  });

  test('M1 is best, M3 worst, and M1 runs only with hindsight', () => {
    const long = simulatedFarm(60, 2, 2);
    const extras = {
      weather: [wind(long.forecast.map((speed) => 0.8 * speed))],
      windSpeed: { name: 'speed', series: hourly(long.speed) },
    };
    const history = historyOf(hourly(long.power), extras);
    const [m1, m2, m3] = fit('quantile-gam', history).errors;
    expect([m1.mode, m2.mode, m3.mode, m3.inSample, m2.outOfSample.count]).toEqual([
      'M1',
      'M2',
      'M3',
      m1.inSample,
      288,
    ]);
    expect(5 * m1.outOfSample.rmse).toBeLessThan(m2.outOfSample.rmse);
    expect(m2.outOfSample.rmse).toBeLessThan(m3.outOfSample.rmse);
    const maeOf = (mode, own) =>
      backtest(
        configure(modelNamed('quantile-gam'), { mode }),
        own,
        taskOf({ horizon: 288, quantiles: [0.5] }),
        { stride: 288 },
      ).overall.crps;
    expect([maeOf('M2', history), maeOf('M3', history)]).toEqual(
      close([m2.outOfSample.mae, m3.outOfSample.mae], 0),
    );
    expect(maeOf('M1', historyOf(hourly(long.power), { ...extras, hindsight: true }))).toBeCloseTo(
      m1.outOfSample.mae,
      0,
    );
    expect(() => maeOf('M1', history)).toThrow(/serves only to check the past/);
  });
});

describe('trees on a known distribution', () => {
  // Uniform from 0 to 0.4 where the first input is negative, and else from 0.6 to 1. The second is noise.
  const random = seededRandom(1);
  const values = Float32Array.from(range(8000), () => random.normal());
  const targets = Float32Array.from(
    range(4000),
    (row) => 0.6 * Number(values[2 * row] >= 0) + 0.4 * random.uniform(),
  );
  const [inputs, probes] = [values, Float32Array.of(-1, 0, 1, 0)].map((own) =>
    hotLoops.binned({ width: 2, values: own }),
  );
  const settings = { trees: 60, columnShare: 1, rowShare: 0.8, leastLeaf: 150 };
  const rows = Int32Array.from(targets.keys());

  test("a forest finds each side's quantiles", () => {
    const grove = hotLoops.growForest(inputs, targets, rows, settings, random);
    const errors = hotLoops
      .forestQuantiles([grove], probes, [0.1, 0.5, 0.9])
      .map((value, index) => value - [0.04, 0.2, 0.36, 0.64, 0.8, 0.96][index]);
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.025);
  });

  test('boosting finds its centre', () => {
    const grove = boost(inputs, targets, rows, { ...settings, depth: 2, learningRate: 0.1 }, random);
    const [low, high] = boostedValues([grove], probes);
    expect(Math.abs(low - 0.2) + Math.abs(high - 0.8)).toBeLessThan(0.04);
  });
});

describe('with dated issues', () => {
  const long = simulatedFarm(240, 3);
  const issues = dailyIssues(long.speed, 4);
  const historyWith = (own, others = []) =>
    historyOf(hourly(long.power), {
      capacity: 100,
      weather: [{ name: 'wind', quantity: 'speed', issues: own }, ...others],
    });
  const task = taskOf({ horizon: 96 });
  const origin = 24 * 100;
  const auto = configure(modelNamed('auto'));
  const network = configure(modelNamed('quantile-network'), { networksPerFold: 1, units: 24 });

  test('the spread grows with the lead, and stays reliable', () => {
    const { byStep, fits } = backtest(network, historyWith(issues), task, { testFrom: 24 * 160, stride: 24 });
    const onDay = (day, name) =>
      mean(byStep.slice(24 * day, 24 * day + 24).map(({ scores }) => scores[name]));
    expect(onDay(3, 'sharpness')).toBeGreaterThan(2 * onDay(0, 'sharpness'));
    for (const day of range(4)) expect(Math.abs(onDay(day, 'coverage') - 0.8)).toBeLessThan(0.09);
    expect(fits[0].training.statedLead).toBeUndefined();
  });

  test('a late or holed forecast falls back on the last issue, then on measurements, and says so', () => {
    const fitted = fitModel(configure(modelNamed('quantile-gam')), historyWith(issues), task, origin);
    const at = (own) => {
      const history = historyWith(own);
      return {
        use: weatherUseAt(fitted, history, 96, origin),
        notes: describeUse(fitted, history, 96, origin),
        steps: forecastModel(modelNamed('quantile-gam'), fitted, history, task, origin),
      };
    };
    const [whole, late, none] = [101, 99, 50].map((count) => at(issues.slice(0, count)));
    expect([whole.use, whole.notes]).toEqual([
      { issuedAt: START + 100 * DAY, late: false, earlierSteps: 0, statedSteps: 0, missingSteps: 0 },
      [],
    ]);
    expect(late.notes).toEqual([
      'The weather forecast is late, so the last issue stands in: that of 2015-04-11T00:00:00Z.',
      'There is no weather forecast for 48 of the 96 steps, so they rest on measurements alone.',
    ]);
    expect([none.use.missingSteps, none.steps.slice(48)]).toEqual([96, late.steps.slice(48)]);
    expectProper(none.steps, 100);

    const values = issues[100].series.values.map((value, lead) => (lead >= 10 && lead < 30 ? NaN : value));
    const holed = at([
      ...issues.slice(0, 100),
      { ...issues[100], series: { ...issues[100].series, values } },
    ]);
    expect(holed.notes).toEqual([
      'The latest weather forecast lacks 20 of the 96 steps, so earlier issues stand in.',
    ]);
    expect(holed.steps.slice(10, 30)).toEqual(at(issues.slice(0, 100)).steps.slice(10, 30));
  });

  test('the latest measurements improve the first hours, and another farm the rest', () => {
    const rough = simulatedFarm(110, 4, 2);
    const upwind = wind(
      rough.speed.map((speed, hour) => speed + 0.2 * Math.sin(hour)),
      { site: 'upwind' },
    );
    const run = (recent, others) => {
      const history = historyOf(hourly(rough.power), { weather: [wind(rough.forecast), ...others] });
      const result = backtest(
        { ...network, options: { ...network.options, recent } },
        history,
        taskOf({ horizon: 24 }),
        { stride: 5 },
      );
      return {
        first: result.byStep[0].scores.pinball,
        last: result.byStep[23].scores.pinball,
        fitted: result.fits[0],
      };
    };
    const [plain, blended, helped] = [run(false, []), run(true, []), run(false, [upwind])];
    expect(blended.first).toBeLessThan(0.6 * plain.first);
    expect(blended.last).toBeLessThan(1.05 * plain.last);
    expect(helped.last).toBeLessThan(0.5 * plain.last);

    const alone = historyOf(hourly(rough.power.slice(0, 2600)), { weather: [wind(rough.forecast)] });
    expectProper(forecastModel(network.model, helped.fitted, alone, taskOf()));
    expect(describeUse(helped.fitted, alone, 6)).toEqual([
      expect.stringContaining("no forecast of another farm's wind"),
    ]);
  });

  test("another farm's stated lead marks only the fits that read it", () => {
    const history = historyWith(issues, [wind(long.forecast, { site: 'other' })]);
    const isMarked = (name) =>
      fitModel(configure(modelNamed(name), BRIEF[name]), history, task, 24 * 20).training.statedLead;
    expect(['quantile-gam', 'quantile-forest'].map(isMarked)).toEqual([undefined, true]);
  });

  test('weather with no wind goes to the trees, which leave out a variable that is mostly missing', () => {
    const weather = [
      wind(long.power, { name: 'vendor', quantity: 'power' }),
      wind([1, 2, 3], { name: 'rare', quantity: 'other' }),
    ];
    const { members } = fit('auto', historyOf(hourly(long.power.slice(0, 500)), { weather, clean: false }));
    expect(members[0].fitted.variables.at(-1).name).toBe('vendor');
  });

  test('auto is the weather ensemble, or says why not', () => {
    expect(fitModel(auto, before(), task).members[0].fitted.model).toBe('weather-ensemble');
    const { members, notes } = fitModel(auto, historyWith(issues.slice(20)), taskOf({ horizon: 2 }), 24 * 25);
    expect([members[0].fitted.model, notes]).toEqual([
      'ensemble',
      expect.arrayContaining([
        'weather-ensemble needs at least 336 values with a weather forecast, and the history has 120.',
      ]),
    ]);
  });
});
