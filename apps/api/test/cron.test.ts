import { expect, test } from 'vitest';
import { latestTime, nextTime } from '../src/schedules/cron.ts';

const thursdays = { cron: '0 6 * * 4', timeZone: 'America/Sao_Paulo' };

test('06:00 in São Paulo follows its daylight saving', () => {
  expect(nextTime(thursdays, new Date('2018-10-30')).toISOString()).toBe('2018-11-01T09:00:00.000Z');
  expect(nextTime(thursdays, new Date('2018-11-01T09:00Z')).toISOString()).toBe('2018-11-08T08:00:00.000Z');
});

test('the latest time includes the very moment that it is due', () => {
  expect(latestTime(thursdays, new Date('2024-05-02T09:00:00.000Z')).toISOString()).toBe(
    '2024-05-02T09:00:00.000Z',
  );
  expect(latestTime(thursdays, new Date('2024-05-02T08:59:59.999Z')).toISOString()).toBe(
    '2024-04-25T09:00:00.000Z',
  );
});

test.each(['', '0 6', 'every Thursday at six am', '0 25 * * *', '0 0 31 2 *'])('%j is refused', (cron) => {
  expect(() => nextTime({ ...thursdays, cron }, new Date())).toThrow('is not a cron expression');
});
