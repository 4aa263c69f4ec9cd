import { range } from '@alisio/core';
import { describe, expect, test } from 'vitest';
import { pairs, read, understandingOf, valuesOf } from './support.ts';

const lines = (...rows) => rows.flat().join('\n');

describe('a row per farm and time', () => {
  test('farms that never share a time stay apart, and a total is left out', async () => {
    const file = lines(
      'time,Usina,MW',
      '2024-01-13,A,1',
      '2024-01-14,A,2',
      '2024-01-15,B,3',
      '2024-01-15,Total,3',
    );
    expect(await valuesOf(file)).toEqual({ 'A: MW': [1, 2], 'B: MW': [3] });
    expect((await understandingOf(file)).layout).toBe('long');
    expect(await valuesOf(file, { only: ['b'], step: 'day' })).toEqual({ 'B: MW': [3] });
    expect(await valuesOf(file, {}, 'A')).toEqual({ 'A: MW': [1, 2] });
    await expect(read(file, { only: ['C'] })).rejects.toThrow(
      'none of the farms asked for. Among its own are "A", "B"',
    );
  });

  test('a column of any name tells farms apart where they share times, however far down the second starts', async () => {
    const rowsOf = (name, first) =>
      range(1500).map((hour) => `${name},${new Date(3.6e6 * hour).toISOString()},${first + hour}`);
    const { columns } = await read(lines('Ativo,time,MW', rowsOf('North', 0.5), rowsOf('South', 10.5)));
    expect(columns.map(({ site, series: { values } }) => [site.name, values.length, values[0]])).toEqual([
      ['North', 1500, 0.5],
      ['South', 1500, 10.5],
    ]);
  });

  test('a status that changes far down makes no second farm', async () => {
    const rows = range(1500).map(
      (hour) => `${new Date(3.6e6 * hour).toISOString()},${hour % 1100 > 1050 ? 'alarm' : 'ok'},${hour / 2}`,
    );
    expect(await valuesOf(lines('time,state,MW', rows))).toEqual({ MW: range(1500).map((hour) => hour / 2) });
  });

  test('variables in rows, each with its unit', async () => {
    const rows = ['13', '14'].flatMap((day) => [
      `2024-01-${day};A;power;1500;kW`,
      `2024-01-${day};A;wind;36;km/h`,
    ]);
    expect(await valuesOf(lines('date;farm;variable;value;unit', rows))).toEqual({
      'A: power': [1.5, 1.5],
      'A: wind': [10, 10],
    });
  });

  test('turbines by number', async () => {
    const file = lines(
      'time,turbine_id,MW',
      '2024-01-13,1,5',
      '2024-01-13,2,6',
      '2024-01-14,1,7',
      '2024-01-14,2,8',
    );
    expect(await valuesOf(file)).toEqual({ 'turbine_id 1: MW': [5, 7], 'turbine_id 2: MW': [6, 8] });
  });

  test('a column of numbers that the user names as the farm', async () => {
    const file = lines('time,k,MW', '2024-01-13,1,5', '2024-01-13,2,6', '2024-01-14,1,7');
    await expect(read(file)).rejects.toThrow('--farm-column');
    expect(await valuesOf(file, { farmColumns: ['k'] })).toEqual({ 'k 1: MW': [5, 7], 'k 2: MW': [6] });
  });
});

describe('a row per day', () => {
  const day = (date, count, ...before) => [date, ...before, ...range(count)].join(';');

  test.each([
    ['no header', [], 48],
    ['hours 1 to 24', [['Data', ...range(24).map((hour) => hour + 1)].join(';')], 24],
    ['hours 0 to 23, with a prefix', [['Data', ...range(24).map((hour) => `H${hour}`)].join(';')], 24],
    [
      'half-hours that end at midnight',
      [['Data', ...range(48).map((slot) => `${((slot + 1) >> 1) % 24}:${slot % 2 ? '00' : '30'}`)].join(';')],
      48,
    ],
  ])('%s', async (_, header, count) => {
    const values = await pairs(lines(header, day('13/01/2024', count), day('14/01/2024', count)));
    expect(values).toHaveLength(2 * count);
    expect([values[0], values[count + 1]]).toEqual([
      ['2024-01-13T00:00:00Z', 0],
      [`2024-01-14T${count === 24 ? '01:00' : '00:30'}:00Z`, 1],
    ]);
  });

  test('with a farm and a total in each row', async () => {
    const header = ['Data', 'Parque', 'Total', ...range(24).map((hour) => `${hour}:00`)].join(';');
    expect(
      await valuesOf(lines(header, day('13/01/2024', 24, 'A', 276), day('13/01/2024', 24, 'B', 276))),
    ).toEqual({
      'A: value': range(24),
      'B: value': range(24),
    });
  });

  test('24 farms without a header are read as hours, with a warning, until the user says otherwise', async () => {
    const file = lines(day('2024-01-13', 24), day('2024-01-14', 24));
    expect((await read(file)).warnings[0]).toContain('--layout');
    expect((await read(file, { layout: 'wide' })).columns).toHaveLength(24);
  });
});

describe('a column per series', () => {
  test('without a header, columns are named by their position', async () => {
    expect(await valuesOf('2024-01-13,1,2\n2024-01-14,3,4')).toEqual({
      'column 2': [1, 3],
      'column 3': [2, 4],
    });
  });

  test('names in merged cells above the header', async () => {
    const file = lines(
      ',Alpha,,Beta,',
      'time,Power (kW),Wind,Power (kW),Wind',
      '2024-01-13,1000,2,3000,4',
      '2024-01-14,1000,2,3000,4',
    );
    expect(await valuesOf(file)).toEqual({
      'Alpha Power': [1, 1],
      'Alpha Wind': [2, 2],
      'Beta Power': [3, 3],
      'Beta Wind': [4, 4],
    });
  });

  test('a column that starts after the first thousand rows', async () => {
    const rows = range(1200).map(
      (hour) => `${new Date(3.6e6 * hour).toISOString()};1;${hour < 1199 ? '' : '2,5'}`,
    );
    expect((await valuesOf(lines('time;a;b', rows))).b.at(-1)).toBe(2.5);
  });

  test('two columns of one name are both kept', async () => {
    expect(await valuesOf('time,a,a\n2024-01-13,1,2\n2024-01-14,1,2')).toEqual({
      a: [1, 1],
      'a, column 3': [2, 2],
    });
  });
});
