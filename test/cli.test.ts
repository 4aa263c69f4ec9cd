import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { alisio, parseCsv } from './support/cli.ts';
import { curtailedCsv, dailyCsv, onsCurtailmentCsv, scadaCsv } from './support/data.ts';
import { scratchFolder } from './support/folders.ts';

const folder = scratchFolder();
afterAll(() => folder.remove());

function file(name, text) {
  writeFileSync(join(folder.path, name), text);
  return join(folder.path, name);
}

const north = file('north.csv', dailyCsv('2022-01-01', 700));
const south = file('south.csv', dailyCsv('2022-01-01', 700, 2));
const wide = file(
  'wide.csv',
  'Data;Geração (kW);Vento (km/h)\n13/01/2024 00:00;1500;36\n13/01/2024 01:00;;72,9\n',
);
const WEEKLY = ['--resolution', 'week'];

test('read prints standard units, without the missing values', async () => {
  const { stdout } = await alisio(['read', wide, '--timezone', 'America/Sao_Paulo']);
  expect(stdout).toBe(
    'series,time,value\nGeração,2024-01-13T03:00:00Z,1.5\nVento,2024-01-13T03:00:00Z,10\nVento,2024-01-13T04:00:00Z,20.25\n',
  );
});

test("a file of several farms' rows gives a series, and a forecast, for each", async () => {
  const path = file(
    'ons.csv',
    onsCurtailmentCsv(
      [
        ['A', 'Alfa', 'NE'],
        ['B', 'Beta', 'S'],
      ],
      '2024-01-01',
      9,
    ),
  );
  const namesIn = async (...args) => [
    ...new Set(parseCsv((await alisio(args)).stdout).map(({ series }) => series)),
  ];
  expect(await namesIn('read', path, '--target', 'val_geracao')).toEqual(['ALFA', 'BETA']);
  const { stdout } = await alisio([
    'forecast',
    path,
    '--model',
    'persistence',
    '--resolution',
    'day',
    '--horizon',
    '1',
    '--subsystem',
    'S',
  ]);
  expect(parseCsv(stdout)).toMatchObject([
    { series: 'BETA', mean: expect.closeTo(25, 1), available_mean: 30 },
  ]);
});

test('clean prints each value beside its cleaned one, with a flag and a reason', async () => {
  const path = file(
    'scada.csv',
    scadaCsv('2024-01-06', 40, ([power, ...wind], hour) => [hour === 900 ? '' : power, ...wind]),
  );
  const { stdout, stderr } = await alisio(['clean', path, '--target', 'power', '--speed', 'speed']);
  expect(stdout).toMatch(
    /^series,time,raw,value,flag,reason\n(.*\n){900}scada,2024-02-12T12:00:00Z,,[\d.]+,missing,"Nothing was measured.*power curve/,
  );
  expect(stderr).toContain('1 missing');
});

test('fit prints JSON that describes the model', async () => {
  const fitted = async (...flags) => JSON.parse((await alisio(['fit', north, ...flags])).stdout);
  expect(await fitted(...WEEKLY, '--model', 'sarima', '--options', '{"order":[1,0,1]}')).toMatchObject({
    coefficients: { ar1: expect.any(Number), ma1: expect.any(Number), intercept: expect.any(Number) },
    logLikelihood: expect.any(Number),
    aic: expect.any(Number),
    observations: 100,
  });
  expect((await fitted('--model', 'str-tree')).splits[0]).toMatchObject({
    variable: 'week',
    threshold: expect.any(Number),
    gamma: expect.any(Number),
  });
});

test('forecast takes several files as several farms', async () => {
  const { stdout } = await alisio([
    'forecast',
    north,
    south,
    ...WEEKLY,
    '--horizon',
    '2',
    '--quantiles',
    '0.9,0.1',
    '--capacity',
    '40',
  ]);
  expect(stdout.split('\n')[0]).toBe('series,origin,time,step,mean,q0.1,q0.9');
  const rows = parseCsv(stdout);
  expect(rows.map(({ series, origin, time }) => `${series} ${origin} ${time}`)).toEqual(
    ['north', 'south'].flatMap((name) => [`${name} 2023-12-02 2023-12-02`, `${name} 2023-12-02 2023-12-09`]),
  );
  expect(Math.max(...rows.map((row) => row['q0.9']))).toBe(40);
});

test('--origin, a file cut there and the backtest all give the same forecast', async () => {
  const cut = file('cut.csv', dailyCsv('2022-01-01', 581));
  const means = async (...args) =>
    parseCsv((await alisio([...args, ...WEEKLY])).stdout)
      .slice(0, 6)
      .map(({ time, mean }) => [time, mean]);
  const expected = await means('forecast', cut);
  expect(expected[0][0]).toBe('2023-08-05');
  expect(await means('forecast', north, '--origin', '2023-08-05')).toEqual(expected);
  expect(await means('backtest', north, '--test-from', '2023-08-01')).toEqual(expected);
});

test('a week that lacks its last days counts at an origin as it does in a backtest', async () => {
  const path = file('friday.csv', dailyCsv('2022-01-01', 100).replace(/(2022-03-0[34]),.*/g, '$1,'));
  const first = async (...args) =>
    parseCsv((await alisio([...args, ...WEEKLY, '--model', 'persistence'])).stdout)[0];
  expect(await first('backtest', path, '--test-from', '2022-03-05')).toMatchObject(
    await first('forecast', path, '--origin', '2022-03-05'),
  );
});

test('backtest prints the rows that its table of scores rests on', async () => {
  const { stdout, stderr } = await alisio([
    'backtest',
    north,
    ...WEEKLY,
    '--model',
    'sarima',
    '--refit-every',
    '10',
  ]);
  const rows = parseCsv(stdout);
  const [, count, mae] = /^ *all +(\d+) +(\S+)/m.exec(stderr);
  expect([rows.length, Number(count)]).toEqual([105, 105]);
  expect(rows.reduce((total, { mean, actual }) => total + Math.abs(mean - actual), 0) / 105).toBeCloseTo(
    Number(mae),
    4,
  );
});

test('--weather reaches past the last measurement', async () => {
  const rows = dailyCsv('2022-01-01', 203)
    .split('\n')
    .slice(1)
    .map((line, day) => `${line},${day < 200 ? 2 * Number(line.split(',')[1]) + (day % 2) / 10 : ''}`);
  const path = file('weather.csv', ['time,wind,power', ...rows].join('\n'));
  const { stdout } = await alisio([
    'forecast',
    path,
    '--weather',
    'wind',
    '--model',
    'star-tree',
    '--horizon',
    '3',
  ]);
  expect(parseCsv(stdout).map(({ mean }) => mean)).toEqual(
    rows.slice(200).map((row) => expect.closeTo(2 * Number(row.split(',')[1]), 0)),
  );
});

test('four empty weeks and four absent rows give the same forecast, and the gap is reported', async () => {
  const rows = parseCsv((await alisio(['read', north, ...WEEKLY])).stdout);
  const lines = (gap) => [
    'time,power (MW)',
    ...rows.flatMap(({ time, value }, week) => (week >= 60 && week < 64 ? gap(time) : `${time},${value}`)),
  ];
  const run = (gap) => alisio(['forecast', file('gap.csv', lines(gap).join('\n'))]);
  const empty = await run((time) => `${time},`);
  expect(await run(() => [])).toEqual(empty);
  expect(empty.stderr).toContain('lacks 4 of 100 values');
});

test('values after the origin times 1,000 change no forecast from it, with or without a capacity', async () => {
  const spoilt = file(
    'spoilt.csv',
    dailyCsv('2022-01-01', 700).replace(
      /^(2023-11-(?:1[1-9]|[23]\d)|2023-12-01),(.*)$/gm,
      (_, day, value) => `${day},${1000 * value}`,
    ),
  );
  for (const flags of [[], ['--capacity', '90']]) {
    const first = async (path) =>
      parseCsv((await alisio(['backtest', path, ...WEEKLY, '--test-from', '2023-11-11', ...flags])).stdout)
        .slice(0, 3)
        .map((row) => [row.time, row.mean, row['q0.05']]);
    expect(await first(spoilt)).toEqual(await first(north));
  }
});

test('--days-known uses the week in progress, as the backtest does', async () => {
  const flags = [...WEEKLY, '--days-known', '5'];
  const live = parseCsv(
    (await alisio(['forecast', file('north-now.csv', dailyCsv('2022-01-01', 586)), ...flags])).stdout,
  );
  const past = parseCsv((await alisio(['backtest', north, '--test-from', '2023-08-12', ...flags])).stdout);
  expect(live[0]).toMatchObject({ origin: '2023-08-12', step: 1 });
  expect(past.slice(0, 6).map((row) => row.mean)).toEqual(live.map((row) => row.mean));
});

test('--capacity takes a history', async () => {
  const { stdout } = await alisio([
    'forecast',
    north,
    ...WEEKLY,
    '--model',
    'persistence',
    '--capacity',
    '100,2023-12-09=200',
  ]);
  const [first, second] = parseCsv(stdout);
  expect(second.mean / first.mean).toBeCloseTo(2, 9);
});

test('--curtailment and --reference add what the wind allows, and its scores', async () => {
  const path = file('curtailed.csv', curtailedCsv('2022-01-01', 700));
  const { stdout, stderr } = await alisio([
    'backtest',
    path,
    ...WEEKLY,
    '--curtailment',
    'curtailed',
    '--reference',
    'reference',
  ]);
  const rows = parseCsv(stdout);
  expect(rows.every((row) => row.mean < row.available_mean && row.actual <= row.available_actual)).toBe(true);
  expect(stderr).toMatch(/^ *available +105 .*\n *uncurtailed +[1-9]\d /m);
});

test.each(['forecast', 'backtest'])('%s --total adds the means, and not the quantiles', async (command) => {
  const rows = parseCsv((await alisio([command, north, south, ...WEEKLY, '--total'])).stdout);
  const [one, other, total] = ['north', 'south', 'total'].map((name) =>
    rows.findLast(({ series, step }) => series === name && step === 1),
  );
  const width = (row) => row['q0.9'] - row['q0.1'];
  expect(total.mean).toBeCloseTo(one.mean + other.mean, 8);
  expect(width(total)).toBeLessThan(0.9 * (width(one) + width(other)));
  expect(width(total)).toBeGreaterThan(Math.max(width(one), width(other)));
});

test.each([
  [['forecast', north, '--capacity', '50,100'], 'Date each change'],
  [['forecast', north, '--days-known', '5'], 'need a weekly forecast'],
  [['forecast', north, ...WEEKLY, '--days-known', '7'], 'from 0 to 6'],
  [['forecast', north, '--target', 'power', '--reference', 'power'], 'its own curtailment'],
  [['read', 'absent.csv'], 'absent.csv: there is no such file'],
  [['forecast', wide], 'name the column to use with --target'],
  [['forecast', north, '--horizon', '1e9'], 'from 1 to 20000'],
  [['forecast', north, '--horizon', 'six'], 'not a number'],
  [['forecast', north, '--quantiles', '-5'], 'above 0 and below 1'],
  [['forecast', north, '--model', 'magic'], 'no model named "magic"'],
  [['forecast', north, '--options', '{'], 'not JSON'],
  [['forecast', north, '--timezone', 'Mars'], 'Unknown time zone'],
  [['forecast', north, '--resolution', 'hour'], 'cannot be averaged'],
  [['forecast', north, ...WEEKLY, '--origin', '2023-08-03'], 'nearest are 2023-07-29 and 2023-08-05'],
  [['forecast', north, '--origin', '2001-01-01'], 'no value before 2001-01-01'],
  [['forecast', north, '--target', 'power', '--weather', 'power'], 'its own future'],
  [['forecast', north, north], 'Two files'],
  [['backtest', north, '--test-from', '2030-01-01'], 'runs from 2022-01-01 to 2023-12-01'],
  [
    ['fit', north, ...WEEKLY, '--model', 'sarima', '--options', '{"order":[0,1,1],"seasonal":[0,1,1]}'],
    'needs at least 110 values',
  ],
  [['import', north], 'Set ALISIO_TOKEN'],
])('bad input %# ends with one message', async (args, message) => {
  const { code, stdout, stderr } = await alisio(args);
  expect([code, stdout]).toEqual([1, '']);
  expect(stderr.trim().split('\n')).toEqual([expect.stringContaining(message)]);
});
