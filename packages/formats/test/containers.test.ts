import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { range } from '@alisio/core';
import { afterAll, describe, expect, test } from 'vitest';
import { alisio } from '../../../test/support/cli.ts';
import { scratchFolder } from '../../../test/support/folders.ts';
import { Reading, scanFile } from '../dist/index.js';
import { pairs, parquet, read, valuesOf, xlsx, zip } from './support.ts';

const TIMES = ['2024-01-13T23:00:00Z', '2024-01-14T00:00:00Z'];
const EXPECTED = [
  [TIMES[0], 1.5],
  [TIMES[1], 7],
];
const ROWS = [
  ['time', 'power'],
  [new Date(TIMES[0]), 1.5],
  [new Date(TIMES[1]), 7],
];
const RECORDS = EXPECTED.map(([time, power]) => ({ time, power }));
const CSV = `time,power\n${EXPECTED.join('\n')}`;
const [first, second] = TIMES.map(Date.parse);
const json = JSON.stringify;

const folder = scratchFolder();
afterAll(() => folder.remove());

test.each([
  ['XLSX', () => xlsx({ Notes: [['Made for the planners']], Data: ROWS })],
  ['Parquet', () => parquet(ROWS)],
  ['Parquet in several row groups', () => parquet(ROWS, { rowGroupSize: 1 })],
  ['gzip', () => gzipSync(CSV)],
  ['ZIP', () => zip({ '__MACOSX/._a.csv': '\0', 'readme.txt': 'Our data', 'data/a.csv': CSV })],
  ['a zipped workbook', async () => zip({ 'a.xlsx': await xlsx({ Data: ROWS }) })],
  ['gzipped Parquet', () => gzipSync(parquet(ROWS))],
  ['JSON records', () => json(RECORDS, null, 2)],
  ['JSON Lines', () => RECORDS.map((record) => json(record)).join('\n')],
  ['JSON records in an envelope', () => json({ status: 'ok', result: { records: RECORDS } })],
  ['JSON columns', () => json({ time: TIMES, power: [1.5, 7] })],
  [
    'JSON pairs',
    () =>
      json(
        [
          [first, 1.5],
          [second, 7],
        ].map(([time, value]) => [new Date(time), value]),
      ),
  ],
  ['JSON by time', () => json(Object.fromEntries(EXPECTED))],
  ["pandas' index", () => json({ ...RECORDS })],
  ["pandas' columns", () => json({ power: { [first]: 1.5, [second]: 7 } })],
  [
    "pandas' split",
    () =>
      json({
        columns: ['time', 'power'],
        index: [0, 1],
        data: [
          [first, 1.5],
          [second, 7],
        ],
      }),
  ],
])('%s', async (_, make) => expect(await pairs(await make())).toEqual(EXPECTED));

test('a JSON record may leave out what it lacks, and Python may write NaN', async () => {
  const file = `{"time": "${TIMES[0]}", "a": NaN}\n{"time": "${TIMES[1]}", "a": 1, "wind": {"speed": 2}}`;
  expect(await valuesOf(file)).toEqual({ a: [NaN, 1], 'wind.speed': [NaN, 2] });
});

describe('sheets and members', () => {
  const month = (number, value) => [
    ['time', 'MW'],
    [`2024-0${number}-01`, value],
    [`2024-0${number}-02`, value],
  ];

  test('that follow each other are one history', async () => {
    const values = await pairs(await xlsx({ Feb: month(2, 2), Jan: month(1, 1) }));
    expect(values).toEqual([
      ['2024-01-01', 1],
      ['2024-01-02', 1],
      ['2024-02-01', 2],
      ['2024-02-02', 2],
    ]);
  });

  test('with the same times are a farm each, and one can be chosen', async () => {
    const file = await zip({ 'Alpha.csv': month(1, 1).join('\n'), 'Beta.csv': month(1, 2).join('\n') });
    expect(await valuesOf(file)).toEqual({ 'Alpha: MW': [1, 1], 'Beta: MW': [2, 2] });
    expect(await valuesOf(file, { sheet: 'beta' })).toEqual({ MW: [2, 2] });
    await expect(read(file, { sheet: 'Gamma' })).rejects.toThrow('There are "Alpha.csv", "Beta.csv"');
  });

  test('a fault names its sheet', async () => {
    await expect(
      read(await xlsx({ Jan: month(1, 1), Feb: [...month(2, 2), ['2024-02-03', 'x']] })),
    ).rejects.toThrow('farm.csv, in "Feb", row 4: "x"');
  });
});

describe('limits', () => {
  test('a Parquet page that repeats one value two thousand million times is given up', async () => {
    const file = parquet(
      [['time', 'power'], ...range(200).map((hour) => [new Date(3.6e6 * hour), hour % 7 < 3 ? '' : hour])],
      { codec: 'UNCOMPRESSED' },
    );
    const levels = file.indexOf(Buffer.of(0b01111000, 0b00111100));
    file.set([0xfe, 0xff, 0xff, 0xff, 0x07], levels - 1);
    // Through the command, where nothing else keeps the process alive.
    const path = join(folder.path, 'endless.parquet');
    writeFileSync(path, file);
    expect(await alisio(['read', path])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('this Parquet file is damaged or cut short (a page has no end)'),
    });
  });

  test('an archive that declares too much is refused unread', async () => {
    const file = await zip({ 'a.csv': CSV });
    file.writeUInt32LE(2 ** 30, file.indexOf('PK\x01\x02') + 24);
    await expect(read(file)).rejects.toThrow('it unpacks to more than 256 MB');
  });

  test('a gzip stream is refused once it has unpacked too much', async () => {
    const comments = gzipSync(`# ${'x'.repeat(2 ** 20)}\n`);
    await expect(
      read(Buffer.concat([gzipSync(`${CSV}\n`), ...range(300).map(() => comments)]), {
        decimalMark: 'point',
      }),
    ).rejects.toThrow('it unpacks to more than 256 MB');
  });

  test.each([
    ['too many columns', `2024-01-13${',1'.repeat(10_000)}`, 'limit of 10000 columns'],
    ['a line without an end', 'a,'.repeat(2 ** 22), 'a line is longer than the limit of 4 MB'],
    ['archives in archives', range(5).reduce((bytes) => gzipSync(bytes), CSV), 'packed more than 3 times'],
  ])('%s', (_, content, message) => expect(read(content)).rejects.toThrow(message));
});

test('a file too large for memory goes through the disk, and comes back the same', async () => {
  const valueAt = (hour, farm) => (hour * 31 + farm) % 977;
  const rows = range(2200).map((hour) => [
    new Date(3.6e6 * hour).toISOString(),
    ...range(1000).map((farm) => valueAt(hour, farm)),
  ]);
  const bytes = Buffer.from([['time', ...range(1000).map((farm) => `F${farm}`)], ...rows].join('\n'));
  const options = { decimalMark: 'point' };
  const reading = new Reading(
    'a.csv',
    await scanFile({ name: 'a.csv', bytes }, options, folder.path),
    folder.path,
    options,
  );
  expect(readdirSync(folder.path)).toContain('spool');
  for (const farm of [0, 499, 999])
    expect([...reading.seriesOf(reading.columns[farm]).values]).toEqual(
      range(2200).map((hour) => valueAt(hour, farm)),
    );
  reading.close();
});
