import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  AlisioError,
  backtest,
  byOriginAndStep,
  configure,
  DAY,
  delayOfDaysKnown,
  fitModel,
  forecastModel,
  historyOf,
  modelNamed,
  optionsSchemaOf,
  taskOf,
} from '../dist/index.js';
import {
  EVERY_MODEL,
  expectProper,
  forecast,
  named,
  numbersOf,
  seriesOf,
  START,
  weekly,
  windy,
} from './support.ts';

describe.each(EVERY_MODEL)('%s %j', (name, options) => {
  const configured = configure(modelNamed(name), options);
  const task = taskOf();

  function forecastsFrom(history, origin) {
    const { rows, rejected } = backtest(configured, history, task, { testFrom: origin, stride: 100 });
    const all = [...rows, ...rejected].sort(byOriginAndStep);
    expect(all).toHaveLength(task.horizon);
    return numbersOf(all.flatMap((row) => [row, row.available ?? row]));
  }

  test('nothing after the origin changes a forecast', () => {
    fc.assert(
      fc.property(fc.nat(1000), fc.integer({ min: 70, max: 140 }), (seed, origin) => {
        const from = (factor) => {
          const spoil = (values) => values.map((value, time) => (time < origin ? value : value * factor));
          const history = weekly(spoil(windy(150, seed)), {
            neighbours: [named(spoil(windy(150, seed + 1)))],
          });
          return forecastsFrom(history, origin);
        };
        expect(from(1000)).toEqual(from(1));
      }),
      { seed: 1, numRuns: 4 },
    );
  });

  test('nor does anything after the days known, with capacities, curtailment and bad values', () => {
    const cases = fc.record({
      seed: fc.nat(1000),
      origin: fc.integer({ min: 62, max: 75 }),
      known: fc.nat(6),
      referenced: fc.boolean(),
    });
    fc.assert(
      fc.property(cases, ({ seed, origin, known, referenced }) => {
        const cut = 7 * (origin - 1) + known;
        const from = (later) => {
          // The other future is another draw altogether, and not only another scale.
          const draw = (offset) => {
            const [past, future] = [seed, seed + later].map((base) => windy(7 * 82, base + offset));
            return past.map((value, day) => (day < cut ? value : future[day] * (later ? 1.3 : 1)));
          };
          const flags = draw(1).map((value, day) => Number((value * 100) % 10 < 2 || day === cut - 1));
          const days = draw(0).map((value, day) => (day % 97 === 96 ? 999 : flags[day] ? value / 2 : value));
          const capacity = [100, 120, 130 + later].map((value, index) => ({
            from: START + [0, 200, cut + 1][index] * DAY,
            capacity: value,
          }));
          const history = historyOf(seriesOf(days, 'day'), {
            resolution: 'week',
            delay: delayOfDaysKnown(known, 'day', 'week'),
            capacity,
            curtailmentFlags: named(flags, 'day'),
            referenceGeneration: referenced ? named(draw(0), 'day') : undefined,
          });
          return forecastsFrom(history, origin);
        };
        expect(from(50)).toEqual(from(0));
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
});
