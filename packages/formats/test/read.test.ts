import { readFileSync } from 'node:fs';
import { AlisioError, formatTime, timeAt } from '@alisio/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hasSharedData, sharedPath } from '../../../test/support/prerequisites.ts';
import { csvLine, readFile } from '../src/index.ts';

const read = (content, options = {}, target = undefined) =>
  readFile({ name: 'farm.csv', bytes: Buffer.from(content) }, options, target && (() => [target]));

function pairs(content, options, target) {
  const { series } = read(content, options, target).columns[0];
  return [...series.values].flatMap((value, index) =>
    Number.isNaN(value) ? [] : [[formatTime(timeAt(series, index), series), value]],
  );
}

const DAYS = [
  ['2024-01-13', 1234.5],
  ['2024-01-14', 7],
  ['2024-01-15', -0.25],
];
const CLEAN = 'time,power\n2024-01-13,1234.5\n2024-01-14,7\n2024-01-15,-0.25\n';

describe('an ordinary file reads like a clean one', () => {
  test.each([
    ['UTF-8 with a mark', `\ufeff${CLEAN}`],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['UTF-16 without a mark, big end first', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['Brazilian', 'Data;Geração\r\n13/01/2024;1.234,5\r\n14/01/2024;7\r\n15/01/2024;-0,25'],
    ['American', 'Date,Power\n1/13/24,"1,234.5"\n1/14/24,7\n1/15/24,-.25'],
    ['month names', 'dia\tMW\n13-jan-2024\t1234.5\n14 de janeiro de 2024\t7\nJan 15, 2024\t−0.25'],
    [
      'a title, units, gaps and a total',
      'Report,Farm A\n\ntime,power\n,MW\n2024-01-13,1234.5\n\n,\n2024-01-14,7\n2024-01-15,-0.25\nTotal,1241.25',
    ],
    [
      'unordered and repeated rows',
      'time,power\n2024-01-15,-0.25\n2024-01-13,1234.5\ntime,power\n2024-01-14,7\n2024-01-14,7',
    ],
    [
      'a title as wide as the table',
      'Report,Farm A\ntime,MW\n2024-01-13,1234.5\n2024-01-14,7\n2024-01-15,-0.25',
    ],
    [
      'comments, and a header behind a hash',
      '# Made today, by a logger\n#time,P (kW)\n2024-01-13,1234500\n2024-01-14,7000\n2024-01-15,-250',
    ],
    ['no header', CLEAN.replace('time,power\n', '')],
    ['row numbers', ',time,power\n0,2024-01-13,1234.5\n1,2024-01-14,7\n2,2024-01-15,-0.25'],
    ['kilowatts', 'time,Power (kW)\n2024-01-13,1234500\n2024-01-14,7000\n2024-01-15,-250'],
    ['energy per day', 'time,energy_mwh\n2024-01-13,29628\n2024-01-14,168\n2024-01-15,-6'],
  ])('%s', (_, content) => expect(pairs(content)).toEqual(DAYS));

  test('Windows-1252 names keep their accents, and can be asked for without', () => {
    expect(
      read(Buffer.from(CLEAN.replace('power', 'Geração (MW)'), 'latin1'), {}, 'geracao').columns[0],
    ).toMatchObject({ name: 'Geração', unit: 'MW' });
  });

  test('a row of unknown units does not become the header', () => {
    expect(read('time,a,b\n,-,S\n2024-01-13,1,2\n2024-01-14,1,2').columns.map(({ name }) => name)).toEqual([
      'a',
      'b',
    ]);
  });

  test('empty cells, absent rows and missing-value codes are the same gap', () => {
    for (const row of ['2024-01-15,\n', '2024-01-15,NULL\n', '2024-01-15,-9999\n', '2024-01-15\n', '']) {
      expect([
        ...read(`time,power\n2024-01-13,1\n2024-01-14,2\n${row}2024-01-16,4`).columns[0].series.values,
      ]).toEqual([1, 2, NaN, 4]);
    }
  });

  test('tables in random dialects are read back equal', () => {
    const pad = (number) => String(number).padStart(2, '0');
    const spellings = [
      (time) => time.toISOString(),
      (time) => time.toISOString().slice(0, 16).replace('T', ' '),
      (time) =>
        `${pad(time.getUTCDate())}/${pad(time.getUTCMonth() + 1)}/${time.getUTCFullYear()} ${pad(time.getUTCHours())}:00`,
      (time) =>
        `${time.getUTCMonth() + 1}/${time.getUTCDate()}/${time.getUTCFullYear()} ${time.getUTCHours() % 12 || 12}:00 ${time.getUTCHours() < 12 ? 'AM' : 'PM'}`,
    ];
    const dialects = fc.record({
      separator: fc.constantFrom(',', ';', '\t', '|'),
      mark: fc.constantFrom('.', ','),
      end: fc.constantFrom('\n', '\r\n'),
      spell: fc.constantFrom(...spellings),
      quoted: fc.boolean(),
    });
    const hundredths = fc.array(fc.integer({ min: -500, max: 2_000_000 }), { minLength: 3, maxLength: 60 });
    fc.assert(
      fc.property(dialects, hundredths, ({ separator, mark, end, spell, quoted }, values) => {
        const start = Date.parse('2023-12-30T20:00Z');
        const rows = values.map((value, hour) => [
          spell(new Date(start + hour * 3_600_000)),
          (value / 100).toFixed(2).replace('.', mark),
        ]);
        const cell = (text) => (quoted || text.includes(separator) ? `"${text}"` : text);
        const { series } = read(
          [['time', 'power'], ...rows].map((row) => row.map(cell).join(separator)).join(end),
        ).columns[0];
        expect({ ...series, values: [...series.values] }).toEqual({
          resolution: 'hour',
          timeZone: 'UTC',
          start,
          values: values.map((value) => value / 100),
        });
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('times', () => {
  const timeZone = 'America/Sao_Paulo';

  test('hours 1 to 24 in their own column, marking the end', () => {
    expect(
      pairs('Data;Hora;MW\n13/01/2024;23;1\n13/01/2024;24;2\n14/01/2024;1;3', { stamps: 'end' }),
    ).toEqual([
      ['2024-01-13T22:00:00Z', 1],
      ['2024-01-13T23:00:00Z', 2],
      ['2024-01-14T00:00:00Z', 3],
    ]);
  });

  test('days that end at 23:59', () => {
    expect(pairs('time,power\n2024-01-06 23:59,1\n2024-01-07 23:59,2', { stamps: 'end' })[0]).toEqual([
      '2024-01-06',
      1,
    ]);
  });

  test('a header that says UTC comes before the zone given', () => {
    expect(pairs('time (UTC),power\n2024-01-06 00:00,1\n2024-01-06 01:00,2', { timeZone })[0][0]).toBe(
      '2024-01-06T00:00:00Z',
    );
  });

  test.each([
    'Time available (h),power\n2024-01-06,24,1\n2024-01-07,24,2',
    'downtime,power\n2024-01-06,01:30,1\n2024-01-07,02:30,2',
  ])('a duration beside the date is no time of day: %j', (text) => {
    expect(pairs(`date,${text}`, {}, 'power')).toEqual([
      ['2024-01-06', 1],
      ['2024-01-07', 2],
    ]);
  });

  test('weeks named by their last day', () => {
    expect(pairs('time,power\n2024-05-03,1\n2024-05-10,2', { stamps: 'end' })).toEqual([
      ['2024-04-27', 1],
      ['2024-05-04', 2],
    ]);
  });

  test('the zeros of a skipped hour are left out, and any other value there is refused', () => {
    const file = (value) => `time,power\n2018-11-03 23:00,1\n2018-11-04 00:00,${value}\n2018-11-04 01:00,2`;
    expect(pairs(file(0), { timeZone })).toEqual([
      ['2018-11-04T02:00:00Z', 1],
      ['2018-11-04T03:00:00Z', 2],
    ]);
    expect(() => read(file(5), { timeZone })).toThrow(/row 3: .* skipped that time/);
  });

  test('a repeated hour is two hours', () => {
    const rows = ['2019-02-16 22:00,1', '2019-02-16 23:00,2', '2019-02-16 23:00,3', '2019-02-17 00:00,4'];
    for (const order of [rows, rows.toReversed()]) {
      expect([...read(`time,power\n${order.join('\n')}`, { timeZone }).columns[0].series.values]).toEqual([
        1, 2, 3, 4,
      ]);
    }
  });

  test('days stamped as the instants of local midnights, across a change of the clocks', () => {
    const file =
      'time,power\n2018-11-02T03:00Z,1\n2018-11-03T03:00Z,2\n2018-11-04T03:00Z,3\n2018-11-05T02:00Z,4\n2018-11-06T02:00Z,5';
    expect(pairs(file, { timeZone }).map(([date]) => date.slice(8))).toEqual(['02', '03', '04', '05', '06']);
  });

  test('the energy of a 23-hour day', () => {
    expect(pairs('time,MWh\n2018-11-03,24\n2018-11-04,23', { timeZone }).map(([, value]) => value)).toEqual([
      1, 1,
    ]);
  });

  test('continuity settles the date order, with a warning', () => {
    const { columns, warnings } = read('time,MW\n01/02/2024,1\n02/02/2024,2\n03/02/2024,3');
    expect(columns[0].series.start).toBe(Date.parse('2024-02-01'));
    expect(warnings).toEqual([expect.stringContaining('day-first')]);
  });
});

test.each([
  [
    'time;MW;Latitude\n2024-01-01;12,345;-5.12\n2024-01-02;9,870;-5.12',
    '"12,345" in column "MW" was read as 12345',
  ],
  ['created,time,MW\n2024-01-01,2024-01-03,1\n2024-01-02,2024-01-04,1', 'taken from the first, "created"'],
  ['date,hour,MW\n2024-01-01,23,1\n2024-01-01,24,1', 'hour 24'],
])('what may be misread gets a warning: %j', (content, warning) => {
  expect(read(content).warnings.join()).toContain(warning);
});

describe('a fault is named with its file, row and cause', () => {
  test.each([
    ['', 'farm.csv: the file is empty'],
    ['PK\x03\x04…', 'XLSX'],
    ['time,power\n', 'no row has a date and a value'],
    [CLEAN.replace('7', 'seven'), 'farm.csv, row 3: "seven" in column "power" is not a number'],
    [CLEAN.replace('7', '1e999'), 'row 3: "1e999"'],
    ['time,a,b\n2024-01-13,1,1 MW\n2024-01-14,2,2 MW', 'row 2: "1 MW" in column "b"'],
    [CLEAN.replace('2024-01-13', 'oops'), 'row 2: "oops" is not a date'],
    [CLEAN.replace('2024-01-14', ''), 'row 3: "" is not a date'],
    [CLEAN.replace('2024-01-15', 'oops'), 'row 4: "oops" is not a date'],
    [CLEAN.replace('2024-01-14', '#REF!'), 'row 3: "#REF!" is not a date'],
    [`${CLEAN}time,power (kW)\n2024-01-16,8`, 'row 5: a second header differs'],
    [
      'time,power,speed\n2024-01-13,off,7\n2024-01-14,off,7\n2024-01-15,1,7',
      'row 2: "off" in column "power"',
    ],
    [CLEAN.replace('01-14', '02-30'), 'row 3: "2024-02-30" is not a date'],
    [CLEAN.replace('2024-01-14', '3912-01-14'), 'row 3: "3912-01-14" reads as the year 3912'],
    [`${CLEAN}2024-01-14,8`, 'row 5: "2024-01-14" repeats row 3 with another value'],
    [`${CLEAN}2024-01-16 07:00,8`, 'row 5: "2024-01-16 07:00" falls between'],
    [CLEAN.replace('7', '7,5'), 'row 3: "5" stands beyond'],
    [CLEAN.replace('7', '"7'), 'row 3: a quotation mark'],
    ['time,a,b\n2024-01-13,1,2\n2024-01-14,1,2\n2024-01-15,1', 'row 4: it has 2 cells'],
    ['time,note,power\n2024-01-13,"two\nlines",1\n2024-01-14,,x', 'row 4: "x"'],
    [
      'time,power\n01/02/2024 00:00,1\n01/02/2024 01:00,2',
      'row 2: "01/02/2024 00:00" could have the day or the month first',
    ],
    ['time,power\n01/01/2024,1\n01/02/2024,2\n01/03/2024,3', '--date-order'],
    [
      'time;power\n2024-01-13;1.234\n2024-01-14;2.345',
      'row 2: "1.234" could have a decimal mark or a thousands mark',
    ],
    ['time,power\n2024-01-01,1\n2024-02-01,2', '31 days apart'],
    ['time,power\n2024-01-01,1', '--step'],
    ['time,farm,power\n2024-01-13,A,1\n2024-01-14,B,2', 'row 3: column "farm" mixes the rows of "A" and "B"'],
    ['time,power\n1950-01-01 00:00,1\n1950-01-01 00:01,1\n2099-01-01 00:00,1', 'past the limit'],
  ])('%j', (content, message) => expect(() => read(content)).toThrow(message));

  test('options settle what the file leaves open', () => {
    expect(
      pairs('time;power\n01/02/2024;1.234', { dateOrder: 'month-first', decimalMark: 'comma', step: 'day' }),
    ).toEqual([['2024-01-02', 1234]]);
  });

  test('a column that is not there', () => {
    expect(() => read(CLEAN, {}, 'speed')).toThrow(
      'no column of numbers is named "speed". There are "power"',
    );
  });

  test('a bad cell outside the columns asked for does not matter', () => {
    expect(pairs('time,a,b\n2024-01-13,1,x\n2024-01-14,2,3', {}, 'a')).toHaveLength(2);
  });

  test('damaged bytes are read or refused, and never crash', () => {
    const whole = Buffer.from(
      'Title\nData;Hora;A (kW);B\n13/01/2024;23:00;1.234,5;"x"\n13/01/2024;24:00;7;y\n14/01/2024;01:00;8;\nTotal;;9;\n',
    );
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from(';,"\n09:/')));
    fc.assert(
      fc.property(
        fc.array(fc.tuple(fc.nat(whole.length - 1), byte), { maxLength: 6 }),
        fc.nat(whole.length),
        (damage, cut) => {
          const bytes = Buffer.from(whole);
          for (const [position, value] of damage) bytes[position] = value;
          let outcome;
          try {
            outcome = read(bytes.subarray(0, whole.length - (cut % 3 ? 0 : cut))).columns.length > 0;
          } catch (error) {
            if (!(error instanceof AlisioError)) throw error;
            outcome = error.message.startsWith('farm.csv');
          }
          expect(outcome).toBe(true);
        },
      ),
      { seed: 1, numRuns: 3000 },
    );
  });
});

describe.skipIf(!hasSharedData())('real files', () => {
  test.each([
    ['ons-subsystems-daily.csv', 'Eólica_NE', 7011, 3449.87],
    ['la-castellana-scada.csv', 'ENERGIA_SMEC', 47_639, 47.1652],
    ['ons-tableau-export.csv', 'Selecione Tipo de GE Simp 4', 17_521, 34_749.9],
    ['inmet-2017.csv', 'VENTO, VELOCIDADE HORARIA', 4867, 1.5403],
    ['inmet-2020.csv', 'VENTO, VELOCIDADE HORARIA', 8784, 3.2899],
    ['turkey-turbine.csv', 'LV ActivePower', 50_530, 1.30768],
    ['open-meteo.csv', 'wind_speed_100m', 8808, 7.8777],
    ['campbell-toa5.csv', 'Spd80mN', 188, 9.5648],
    ['windographer.txt', 'Spd80mN', 188, 9.5648],
  ])('%s', (name, target, count, mean) => {
    const values = pairs(readFileSync(sharedPath(`data/raw/${name}`)), {}, target).map(([, value]) => value);
    expect(values).toHaveLength(count);
    expect(values.reduce((total, value) => total + value) / count / mean).toBeCloseTo(1, 4);
  });
});

test('written text stays text in a spreadsheet', () => {
  expect(csvLine(['=SUM(A1)', 'a,"b"', -1.5, 0.1 + 0.2])).toBe('\'=SUM(A1),"a,""b""",-1.5,0.3\n');
});
