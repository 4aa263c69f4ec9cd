import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  checkTimeZone,
  DAY,
  formatDate,
  HOUR,
  indexAt,
  instantsOf,
  operatingWeekAt,
  parseTime,
  range,
  resample,
  RESOLUTIONS,
  timeAt,
  weekOfYear,
} from '../dist/index.js';
import { seriesOf } from './support.ts';

const SAO_PAULO = 'America/Sao_Paulo';

describe('operating weeks', () => {
  test.each([
    ['2024-04-27', 2024, 5, 0],
    ['2019-12-28', 2020, 1, 0],
    ['2024-05-25', 2024, 5, 4],
    ['2024-06-01', 2024, 6, 0],
  ])('%s starts %i-%i RV%i', (date, pmoYear, pmoMonth, revision) => {
    const start = parseTime(date, SAO_PAULO);
    expect(operatingWeekAt(start, SAO_PAULO)).toEqual({
      start,
      end: start + 7 * DAY,
      pmoYear,
      pmoMonth,
      revision,
    });
    expect(operatingWeekAt(start - 1, SAO_PAULO).end).toBe(start);
  });

  test("the paper's 2006-07-01 to 2012-06-22 is 312 weeks", () => {
    const start = parseTime('2006-07-01', SAO_PAULO);
    const hours = (parseTime('2012-06-23', SAO_PAULO) - start) / HOUR;
    const weeks = resample(
      { resolution: 'hour', timeZone: SAO_PAULO, start, values: new Float64Array(hours).fill(1) },
      'week',
    );
    expect([...weeks.values]).toEqual(Array(312).fill(1));
  });

  test('the week of the year does not drift over years of 53 weeks', () => {
    const grid = seriesOf([]);
    const july = range(52 * 30).filter((index) => /-07-0[1-7]$/.test(formatDate(timeAt(grid, index), 'UTC')));
    expect(new Set(july.map((index) => weekOfYear(grid, index)))).toEqual(new Set([27, 28]));
  });
});

describe('time zones', () => {
  test('a skipped hour has no instant and a repeated one has two', () => {
    expect(instantsOf(Date.parse('2018-11-04T00:30Z'), SAO_PAULO)).toEqual([]);
    expect(instantsOf(Date.parse('2019-02-16T23:30Z'), SAO_PAULO)).toEqual([
      Date.parse('2019-02-17T01:30Z'),
      Date.parse('2019-02-17T02:30Z'),
    ]);
  });

  test('1 MW through the day without a midnight is 23 MWh', () => {
    const days = resample(seriesOf(Array(71).fill(1), 'hour', '2018-11-03T03:00Z', SAO_PAULO), 'day');
    expect([...days.values]).toEqual([1, 1, 1]);
    expect((timeAt(days, 2) - timeAt(days, 1)) / HOUR).toBe(23);
  });

  test('every instant lies in the interval that indexAt names', () => {
    const zones = fc.constantFrom('UTC', SAO_PAULO, 'Europe/Lisbon', 'Asia/Kolkata', 'Australia/Lord_Howe');
    const instants = fc.integer({ min: 946_684_800, max: 1_893_456_000 }).map((seconds) => seconds * 1000);
    fc.assert(
      fc.property(zones, fc.constantFrom(...RESOLUTIONS), instants, (timeZone, resolution, instant) => {
        const grid = { resolution, timeZone, start: parseTime('2015-01-05', timeZone) };
        const index = indexAt(grid, instant);
        expect(timeAt(grid, index)).toBeLessThanOrEqual(instant);
        expect(timeAt(grid, index + 1)).toBeGreaterThan(instant);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test('bad zones and times are refused by name', () => {
    expect(checkTimeZone('america/sao_paulo')).toBe(SAO_PAULO);
    expect(() => checkTimeZone('Brasil')).toThrow('Unknown time zone "Brasil"');
    for (const text of ['2023-02-30', '01/02/2024', '', '2024-01-01T25:00']) {
      expect(() => parseTime(text, 'UTC')).toThrow('is not a time');
    }
  });
});

describe('resampling', () => {
  test('leaves out thin weeks and the week in progress', () => {
    const days = [
      ...Array(7).fill(1),
      2,
      2,
      2,
      2,
      2,
      null,
      null,
      3,
      3,
      3,
      3,
      null,
      null,
      null,
      ...Array(6).fill(4),
    ];
    expect([...resample(seriesOf(days, 'day'), 'week').values]).toEqual([1, 2, NaN]);
  });

  test('a last week that lacks only a few hours is finished', () => {
    expect(
      [165, 144].map((hours) => resample(seriesOf(Array(hours).fill(1), 'hour'), 'week').values.length),
    ).toEqual([1, 0]);
  });

  test('keeps the start of weeks that begin on Monday', () => {
    const mondays = resample(seriesOf([1, 2], 'week', '2024-01-01'), 'week');
    expect(formatDate(timeAt(mondays, 2), 'UTC')).toBe('2024-01-15');
  });

  test('averages directions as angles', () => {
    expect([
      ...resample(seriesOf([350, 10, 90, 270], '30min'), 'hour', { quantity: 'direction' }).values,
    ]).toEqual([0, NaN]);
  });

  test('refuses to invent finer values', () => {
    expect(() => resample(seriesOf([1, 2], 'day'), 'hour')).toThrow('cannot be averaged');
    expect(() => resample(seriesOf([1, 2], '10min'), '15min')).toThrow('cannot be averaged');
  });
});
