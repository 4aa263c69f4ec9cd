import { range } from '@alisio/core';
import { expect, test } from 'vitest';
import { pairs, read, valuesOf, zip } from './support.ts';

// Files that invite a wrong reading. Each gets the right one, a warning, or a refusal.

const lines = (...rows) => rows.flat().join('\n');
const at = (minutes) => new Date(Date.UTC(2024, 2, 14, 0, minutes)).toISOString().slice(0, 16);
const hours = (first, count, rowOf) => range(count).map((step) => rowOf(first + step));

test.each([
  [
    '24:00 shown as 00:00',
    lines(
      'Data;Hora;MW',
      hours(1, 24, (hour) => `14/03/2024;${hour % 24}:00;${hour}`),
    ),
    '00:00',
  ],
  [
    'periods 1 to 48',
    lines(
      'Data;Período;MW',
      hours(1, 48, (period) => `14/03/2024;${period};${period}`),
    ),
    '00:00',
  ],
  [
    'a month of reference',
    lines(
      'MES_REFERENCIA;DIA;HORA;MW',
      hours(0, 24, (hour) => `202403;14;${hour};${hour + 1}`),
    ),
    '00:00',
  ],
  [
    'AM and PM apart',
    lines(
      'Date,Time,AM/PM,MW',
      hours(12, 4, (hour) => `3/14/2024,${hour % 12 || 12}:00,PM,${hour - 11}`),
    ),
    '12:00',
  ],
  ['hours, minutes and seconds as one number', 'Data;Hora;MW\n14/03/2024;0;1\n14/03/2024;10000;2', '00:00'],
  [
    'two letters for months and for minutes',
    'yyyy,mm,dd,hh,mm,MW\n2024,3,14,0,0,1\n2024,3,14,0,10,2',
    '00:00',
  ],
  ["a day's subtotal", 'Data;Hora;MW\n14/03/2024;0;1\n14/03/2024;1;2\n14/03/2024;Total;3', '00:00'],
  [
    'years of two digits, first',
    lines(
      'time,MW',
      hours(0, 72, (hour) => `${at(60 * hour).slice(2)},${hour + 1}`),
    ),
    '00:00',
  ],
  ['an offset with spaces', `time (UTC - 3),MW\n${at(0)},1\n${at(60)},2`, '03:00'],
  ['a zone in a title', `Time zone: Etc/GMT+3\ntime,MW\n${at(0)},1\n${at(60)},2`, '03:00'],
  [
    'ends, by a title',
    `Time stamps mark the end of the interval\ntime,MW\n${at(60)},1\n${at(120)},2`,
    '00:00',
  ],
  [
    'a header as a comment',
    `# Exported today\n# Date and time,P_kW_Avg\n${at(0)},1000\n${at(60)},2000`,
    '00:00',
  ],
])('%s', async (_, content, clock) => {
  const values = await pairs(content);
  expect(values[0]).toEqual([`2024-03-14T${clock}:00Z`, 1]);
  expect(values.map(([, value]) => value)).toEqual(range(values.length).map((index) => index + 1));
});

test('gathered rows keep their energy, and their directions are averaged as angles', async () => {
  const file = lines(
    'time,Energy (kWh),Direction (deg)',
    hours(0, 6, (step) => `${at(10 * step)},1000,${step % 2 ? 10 : 350}`),
  );
  const { Energy, Direction } = await valuesOf(file, { step: 'hour', repeats: 'mean' });
  expect([Energy[0], Math.cos((Direction[0] * Math.PI) / 180)]).toEqual([
    expect.closeTo(6, 9),
    expect.closeTo(1, 9),
  ]);
});

test.each([
  [
    'a text for missing values leaves the codes in force',
    'time,MW\n2024-03-14,oops\n2024-03-15,-9999\n2024-03-16,1',
    { missing: ['oops'] },
    { MW: [NaN, NaN, 1] },
  ],
  [
    'a boom to the west is not in watts',
    'time,Speed (W)\n2024-03-14,7\n2024-03-15,8',
    {},
    { 'Speed (W)': [7, 8] },
  ],
  ['yes and no as flags', 'Data;Restrição\n14/03/2024;Sim\n15/03/2024;Não', {}, { Restrição: [1, 0] }],
  ['weeks as periods', 'Semana;MW\n16/03/2024 a 22/03/2024;1\n23/03/2024 a 29/03/2024;2', {}, { MW: [1, 2] }],
  [
    'a farm in merged cells',
    'Usina;Data;MW\nA;14/03/2024;1\n;15/03/2024;2\nB;14/03/2024;3\n;15/03/2024;4',
    {},
    { 'A: MW': [1, 2], 'B: MW': [3, 4] },
  ],
  [
    'a date in merged cells',
    'Data;Usina;MW\n14/03/2024;A;1\n;B;3\n15/03/2024;A;2\n;B;4',
    {},
    { 'A: MW': [1, 2], 'B: MW': [3, 4] },
  ],
])('%s', async (_, content, options, expected) => expect(await valuesOf(content, options)).toEqual(expected));

test('JSON with a list for each farm', async () => {
  const data = (value) => ['2024-03-14', '2024-03-15'].map((time) => ({ time, MW: value }));
  for (const root of [
    { A: data(1), B: data(2) },
    [
      { farm: 'A', data: data(1) },
      { farm: 'B', data: data(2) },
    ],
  ])
    expect(await valuesOf(JSON.stringify(root))).toEqual({ 'A: MW': [1, 1], 'B: MW': [2, 2] });
});

test('numbered turbines, one after the other', async () => {
  const rowsOf = (turbine) => hours(0, 900, (step) => `${turbine},${at(10 * step)},${step}`);
  expect(Object.keys(await valuesOf(lines('Turbine,time,MW', rowsOf(1), rowsOf(2))))).toEqual([
    'Turbine 1: MW',
    'Turbine 2: MW',
  ]);
});

test("a logger's line with a word twice is no part of the header", async () => {
  const file = lines(
    'TOA5,12345,CR1000,12345,Std.22,CPU:a,1,Ten',
    'TIMESTAMP,RECORD,WS_Avg',
    `${at(10)},0,7.5`,
    `${at(20)},1,8`,
  );
  expect(Object.keys(await valuesOf(file))).toEqual(['WS_Avg']);
});

const twoSteps = (unit) =>
  lines(
    `time,${unit}`,
    hours(0, 24, (hour) => `${at(60 * hour)},60`),
    hours(144, 60, (step) => `${at(10 * step)},10`),
  );
const day = (date, ...above) => lines(above, 'time,MW', `2024-03-${date} 00:00,1`, `2024-03-${date} 01:00,2`);

test.each([
  [() => twoSteps('MW'), 'further apart than the others'],
  [() => 'time,kW\n2024-03-14,850\n2024-03-15,1.250', '"1.250" in column "kW" was read as 1.25'],
  [() => 'time,MW\n2024-12-03,1\n13/03/2024,1\n14/03/2024,1', 'written in two ways'],
  [
    () =>
      lines(
        'time,kWh',
        hours(0, 24, (hour) => `${at(60 * hour)},${5e6 + 1500 * hour}`),
      ),
    'running total',
  ],
  [() => zip({ 'Alfa.csv': day(14), 'Beta.csv': day(15) }), 'joined into one history: "Alfa", "Beta"'],
])('warning %#', async (make, warning) =>
  expect((await read(await make())).warnings.join()).toContain(warning),
);

test.each([
  [() => twoSteps('MWh'), 'row 2: "2024-03-14 00:00" starts rows that are further apart'],
  [() => lines(day(14, 'Usina: Alfa'), day(15, 'Usina: Beta')), 'row 5: a table of another farm'],
  [() => 'time,P\n,MW\n2024-03-14,1\ntime,P\n,kW\n2024-03-15,1000', 'row 5: a table in other units'],
  [
    () => zip({ 'a.csv': day(14), 'b.csv': 'time,MW\n2024-03-15 23:00,1\n2024-03-15 24:00,2' }),
    'hours are numbered otherwise',
  ],
])('refusal %#', async (make, message) => expect(read(await make())).rejects.toThrow(message));
