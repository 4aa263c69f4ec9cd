import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  AlisioError,
  backtest,
  configure,
  fitModel,
  forecastModel,
  modelNamed,
  MODELS,
  optionsSchemaOf,
  range,
  taskOf,
} from '../src/index.ts';
import { fit, forecast, numbersOf, seriesOf, simulated, weekly, windy } from './support.ts';

const cases = [
  ...MODELS.map(({ name }) => [name, {}]),
  ...['sarima', 'star-tree', 'str-tree'].map((name) => [name, { boxCox: true }]),
];

function expectProper(steps, capacity = Number.MAX_VALUE) {
  for (const { quantiles } of steps) expect(quantiles).toEqual(quantiles.toSorted((a, b) => a - b));
  expect(numbersOf(steps).filter((value) => !(value >= 0 && value <= capacity))).toEqual([]);
}

describe.each(cases)('%s %j', (name, options) => {
  const configured = configure(modelNamed(name), options);
  const task = taskOf();

  test('nothing after the origin changes a forecast', () => {
    fc.assert(
      fc.property(fc.nat(1000), fc.integer({ min: 70, max: 140 }), (seed, origin) => {
        const from = (factor) => {
          const spoil = (values) => values.map((value, time) => (time < origin ? value : value * factor));
          const history = weekly(spoil(windy(150, seed)), {
            neighbours: [{ name: 'upwind', series: seriesOf(spoil(windy(150, seed + 1))) }],
          });
          return numbersOf(backtest(configured, history, task, { testFrom: origin, stride: 100 }).rows);
        };
        expect(from(1000)).toEqual(from(1));
      }),
      { seed: 1, numRuns: 4 },
    );
  });

  test('a fit survives JSON, to the bit', () => {
    const history = weekly(windy(160, 1));
    const fitted = fitModel(configured, history, task);
    const stored = JSON.parse(JSON.stringify(fitted));
    expect(stored).toEqual(fitted);
    expect(forecastModel(configured.model, stored, history, task)).toEqual(
      forecastModel(configured.model, fitted, history, task),
    );
  });

  test.each([7, 0, 0.1])('100 weeks of %f forecast the same', (value) => {
    expect(new Set(numbersOf(forecast(name, weekly(Array(100).fill(value)), options)))).toEqual(
      new Set([value]),
    );
  });

  test.each([1e-6, 1e6])('a series times %f gives the same forecast, rescaled', (factor) => {
    const values = windy(160, 2);
    const plain = numbersOf(forecast(name, weekly(values), options));
    numbersOf(forecast(name, weekly(values.map((value) => value * factor)), options)).forEach(
      (value, index) => {
        expect(value / factor / plain[index]).toBeCloseTo(1, 4);
      },
    );
  });

  test('gaps are reported, also one just before the origin', () => {
    const values = windy(160, 3).map((value, time) =>
      (time >= 80 && time < 84) || time === 158 ? null : value,
    );
    expect(fit(name, weekly(values), options).notes[0]).toBe(
      'The history lacks 5 of 160 values. Its longest gap is 4, from 2016-07-16.',
    );
    expectProper(forecast(name, weekly(values), options), 120);
  });

  test('a fall to zero and a rise to capacity stay within bounds', () => {
    const falling = [...windy(100, 4), 50, 40, 30, 20, 10, 0, -0.2];
    for (const values of [falling, falling.map((value) => 100 - value)]) {
      expectProper(
        forecast(name, weekly(values, { capacity: 100 }), options, {
          horizon: 12,
          quantiles: range(9).map((tenth) => (tenth + 1) / 10),
        }),
        100,
      );
    }
  });

  test('any short or odd series gets a proper forecast or a stated refusal', () => {
    const value = fc.oneof(
      fc.constantFrom(0, 0, 7, null),
      fc.integer({ min: -10, max: 1000 }).map((tenths) => tenths / 10),
    );
    fc.assert(
      fc.property(fc.array(value, { minLength: 1, maxLength: 130, size: 'max' }), (values) => {
        let steps;
        try {
          steps = forecast(name, weekly(values), options);
        } catch (error) {
          expect(error).toBeInstanceOf(AlisioError);
          expect(error.message).toMatch(/needs|no value/);
          return;
        }
        expectProper(steps);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  test('unknown options are refused, and the known ones are described', () => {
    expect(() => configure(configured.model, { oder: 1 })).toThrow(/Bad options .*"oder"/);
    for (const property of Object.values(optionsSchemaOf(configured.model).properties))
      expect(property.description).toBeTruthy();
  });
});

test.each([
  [{ quantiles: [-5] }, 'above 0 and below 1, not -5'],
  [{ quantiles: [1.5] }, 'above 0 and below 1, not 1.5'],
  [{ quantiles: [NaN] }, 'above 0 and below 1, not NaN'],
  [{ horizon: 0 }, 'from 1 to 20000, not 0'],
  [{ horizon: 1e9 }, 'from 1 to 20000, not 1000000000'],
])('%j is refused with the limit', (request, message) => {
  expect(() => taskOf(request)).toThrow(message);
});

describe('baselines', () => {
  test('persistence widens with the root of the distance', () => {
    const steps = forecast('persistence', weekly([50, 52, 50, 52]), {}, { horizon: 4, quantiles: [0.975] });
    expect(steps.map(({ mean }) => mean)).toEqual([52, 52, 52, 52]);
    expect(steps[3].quantiles[0]).toBeCloseTo(52 + 1.959964 * 2 * 2, 5);
  });

  test('seasonal naive goes a whole season further back over a gap', () => {
    const steps = forecast('seasonal-naive', weekly([1, 2, 3, 4, null, 6]), { period: 3 }, { horizon: 4 });
    expect(steps.map(({ mean }) => mean)).toEqual([4, 2, 6, 4]);
  });

  test('seasonal naive refuses 39 weeks', () => {
    expect(() => fit('seasonal-naive', weekly(windy(39, 1)))).toThrow(
      'needs at least 52 values, and the history has 39',
    );
  });
});

describe('auto', () => {
  test('takes the candidate with the least pinball loss', () => {
    const values = simulated(400, 1, (lag) => (lag(2) > 50 ? 44 : 56), 3);
    const { trials, chosen } = fit('auto', weekly(values));
    expect(chosen.model).toMatch(/-tree$/);
    expect(trials.find(({ model }) => model === chosen.model).pinball).toBe(
      Math.min(...trials.map(({ pinball }) => pinball)),
    );
  });

  test('says when its winner ignores the outside variables, and when it leaves out old values', () => {
    const history = weekly(windy(3100, 1), {
      neighbours: [{ name: 'upwind', series: seriesOf(windy(3100, 2)) }],
    });
    expect(fit('auto', history, { candidates: ['persistence'] })).toMatchObject({
      observations: 2999,
      notes: [expect.stringContaining('latest 3000'), expect.stringContaining('were not used')],
    });
  });

  test('falls back on a short history and says so', () => {
    const fitted = fit('auto', weekly([5, 6]));
    expect(fitted.chosen.model).toBe('persistence');
    expect(fitted.notes.join()).toContain('too short');
  });
});
