import { describe, expect, test } from 'vitest';
import { csvLine } from '../dist/index.js';
import { pairs, read, valuesOf } from './support.ts';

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
    [
      'a unit in the title',
      'Daily generation in kW\n\ndate;Farm A\n2024-01-13;1234500\n2024-01-14;7000\n2024-01-15;-250',
    ],
    [
      'columns lined up with spaces',
      'date        power (MW)\n2024-01-13  1234.5\n2024-01-14       7\n2024-01-15   -0.25',
    ],
    ['each line in quotes', CLEAN.replace(/.+/g, '"$&"')],
    ['subtotals between the rows', CLEAN.replace('\n2024-01-15', '\nSubtotal,1241.5\n2024-01-15')],
    [
      'weekdays',
      'dia;MW\nsáb, 13/01/2024;1234,5\nSunday, 14 January 2024;7\nsegunda-feira, 15 de janeiro de 2024;-0,25',
    ],
    ['split dates', 'ANO;MÊS;DIA;GERAÇÃO\n2024;jan;13;1234,5\n2024;jan;14;7\n2024;jan;15;-0,25'],
    ['split dates without a header', '2024,1,13,1234.5\n2024,1,14,7\n2024,1,15,-0.25'],
    ['days of the year', 'YEAR,DOY,power\n2024,13,1234.5\n2024,14,7\n2024,15,-0.25'],
    ['serial dates', 'Data;MW\n45304;1234,5\n45305;7\n45306;-0,25'],
    ['Unix time', 'timestamp,power\n1705104000,1234.5\n1705190400,7\n1705276800,-0.25'],
    ['kilowatts', 'time,Power (kW)\n2024-01-13,1234500\n2024-01-14,7000\n2024-01-15,-250'],
    ['energy per day', 'time,energy_mwh\n2024-01-13,29628\n2024-01-14,168\n2024-01-15,-6'],
  ])('%s', async (_, content) => expect(await pairs(content)).toEqual(DAYS));

  test('Windows-1252 names keep their accents, and can be asked for without', async () => {
    expect(
      (await read(Buffer.from(CLEAN.replace('power', 'Geração (MW)'), 'latin1'), {}, 'geracao')).columns[0],
    ).toMatchObject({ name: 'Geração', unit: 'MW' });
  });

  test('a row of unknown units does not become the header', async () => {
    expect(
      (await read('time,a,b\n,-,S\n2024-01-13,1,2\n2024-01-14,1,2')).columns.map(({ name }) => name),
    ).toEqual(['a', 'b']);
  });

  test('empty cells, absent rows and missing-value codes are the same gap', async () => {
    for (const row of [
      '2024-01-15,\n',
      '2024-01-15,NULL\n',
      '2024-01-15,-9999\n',
      '2024-01-15,#DIV/0!\n',
      '2024-01-15\n',
      '',
    ]) {
      expect([
        ...(await read(`time,power\n2024-01-13,1\n2024-01-14,2\n${row}2024-01-16,4`)).columns[0].series
          .values,
      ]).toEqual([1, 2, NaN, 4]);
    }
  });

  test('numbers with spaces, apostrophes, exponents and 17 digits', async () => {
    const cells = ['1 234.5', "1'234.5", '1.2345E3', '+1234.50', '="1234.5"', '1234.5000000000000'];
    const file = ['time;MW', ...cells.map((cell, day) => `2024-01-1${day};${cell}`)].join('\n');
    expect((await valuesOf(file)).MW).toEqual(cells.map(() => 1234.5));
  });

  test('999 is a code beside wind speeds, and a value beside pressures', async () => {
    const file = 'time,speed,pressure\n2024-01-13,7,1001\n2024-01-14,999,999\n2024-01-15,-999.9,998';
    expect(await valuesOf(file)).toEqual({ speed: [7, NaN, NaN], pressure: [1001, 999, 998] });
    expect((await valuesOf(file, { missing: ['7'] })).speed).toEqual([NaN, 999, -999.9]);
  });

  test.each([
    ['v (km/h)', 36, 10],
    ['v [knots]', 3600, 1852],
    ['v_mph', 100, 44.704],
    ['P（kW）', 1500, 1.5],
    ['Energia em MWh', 5, 30],
    ['P (MWméd)', 5, 5],
  ])('%s', async (header, value, standard) => {
    const { columns } = await read(`time,${header}\n2024-01-13 00:00,${value}\n2024-01-13 00:10,0`);
    expect(columns[0].series.values[0]).toBeCloseTo(standard, 9);
  });

  test('a column without a unit is left as it is, with a warning, until the user states one', async () => {
    const file = 'time,power,speed\n2024-01-13,1500,36\n2024-01-14,1500,36';
    expect((await read(file)).warnings).toEqual([
      expect.stringContaining('No known unit is stated for "power", "speed"'),
    ]);
    expect(await valuesOf(file, { units: [{ unit: 'kW' }] })).toEqual({ power: [1.5, 1.5], speed: [36, 36] });
    expect((await valuesOf(file, { units: [{ column: 'Speed', unit: 'km/h' }] })).speed).toEqual([10, 10]);
  });

  test('a stray byte spoils no other letter of UTF-8', async () => {
    const file = Buffer.concat([
      Buffer.from('time,Geração,T '),
      Buffer.of(0xb0),
      Buffer.from('C\n2024-01-13,1,2\n2024-01-14,1,2'),
    ]);
    expect(Object.keys(await valuesOf(file))).toEqual(['Geração', 'T °C']);
  });

  test('another code page, where the user names it', async () => {
    const file = Buffer.from('time,G\xfc\xe7 \xdd\xfe\n2024-01-13,1\n2024-01-14,2', 'latin1');
    expect(Object.keys(await valuesOf(file, { encoding: 'windows-1254' }))).toEqual(['Güç İş']);
  });
});

describe('times', () => {
  const timeZone = 'America/Sao_Paulo';

  test('hours 1 to 24 in their own column, marking the end', async () => {
    expect(await pairs('Data;Hora;MW\n13/01/2024;23;1\n13/01/2024;24;2\n14/01/2024;1;3')).toEqual([
      ['2024-01-13T22:00:00Z', 1],
      ['2024-01-13T23:00:00Z', 2],
      ['2024-01-14T00:00:00Z', 3],
    ]);
  });

  test.each([
    [
      'a date on the first row of its day only',
      'Data;Hora;MW\n13/01/2024;23:00;1\n14/01/2024;00:00;2\n;01:00;3',
    ],
    [
      'hours as ranges',
      'Data;Hora;MW\n13/01/2024;23:00-00:00;1\n14/01/2024;00:00-01:00;2\n14/01/2024;01:00-02:00;3',
    ],
    [
      'hours that lost their zeros',
      'Data;Hora (UTC);MW\n13/01/2024;2300;1\n14/01/2024;0;2\n14/01/2024;100;3',
    ],
    [
      'hours and minutes apart',
      'year,month,day,hour,minute,MW\n2024,1,13,23,0,1\n2024,1,14,0,0,2\n2024,1,14,1,0,3',
    ],
    ['serial times, rounded', 'Data;MW\n45304,9583;1\n45305;2\n45305,0417;3'],
    ['a clock that drifts', 'time,MW\n2024-01-13 23:00:02,1\n2024-01-14 00:00:01,2\n2024-01-14 00:59:58,3'],
    [
      'an offset in the header',
      'time (UTC-3),MW\n2024-01-13 20:00,1\n2024-01-13 21:00,2\n2024-01-13 22:00,3',
    ],
    ['ends, by the header', 'interval end,MW\n2024-01-14 00:00,1\n2024-01-14 01:00,2\n2024-01-14 02:00,3'],
    [
      'a date beside a whole stamp',
      'date,timestamp,MW\n2024-01-14,2024-01-13 23:00,1\n2024-01-14,2024-01-14 00:00,2\n2024-01-14,2024-01-14 01:00,3',
    ],
  ])('%s', async (_, content) => {
    expect(await pairs(content)).toEqual([
      ['2024-01-13T23:00:00Z', 1],
      ['2024-01-14T00:00:00Z', 2],
      ['2024-01-14T01:00:00Z', 3],
    ]);
  });

  test.each([
    ['labels', ['2018-11-03 23:00', '2018-11-03 24:00', '2018-11-04 02:00']],
    ["the clock's readings", ['2018-11-03 23:00', '2018-11-04 01:00', '2018-11-04 02:00']],
  ])('ends across a skipped hour, as %s', async (_, stamps) => {
    const file = ['time,MW', ...stamps.map((stamp, index) => `${stamp},${index + 1}`)].join('\n');
    expect(await pairs(file, { timeZone, stamps: 'end' })).toEqual([
      ['2018-11-04T01:00:00Z', 1],
      ['2018-11-04T02:00:00Z', 2],
      ['2018-11-04T03:00:00Z', 3],
    ]);
  });

  test('rows that disagree, or that are finer than the step, by the rule that the user gives', async () => {
    const file = 'time,MW\n2024-01-13 00:00,1\n2024-01-13 00:20,2\n2024-01-13 00:40,6\n2024-01-13 01:00,4';
    for (const [repeats, first] of Object.entries({ first: 1, last: 6, mean: 3 }))
      expect((await valuesOf(file, { step: 'hour', repeats })).MW).toEqual([first, 4]);
    expect((await valuesOf(file, { step: 'hour', repeats: 'mean', stamps: 'end' })).MW).toEqual([1, 4]);
  });

  test('days that end at 23:59', async () => {
    expect((await pairs('time,power\n2024-01-06 23:59,1\n2024-01-07 23:59,2', { stamps: 'end' }))[0]).toEqual(
      ['2024-01-06', 1],
    );
  });

  test('a header that says UTC comes before the zone given', async () => {
    expect(
      (await pairs('time (UTC),power\n2024-01-06 00:00,1\n2024-01-06 01:00,2', { timeZone }))[0][0],
    ).toBe('2024-01-06T00:00:00Z');
  });

  test.each([
    'Time available (h),power\n2024-01-06,24,1\n2024-01-07,24,2',
    'downtime,power\n2024-01-06,01:30,1\n2024-01-07,02:30,2',
  ])('a duration beside the date is no time of day: %j', async (text) => {
    expect(await pairs(`date,${text}`, {}, 'power')).toEqual([
      ['2024-01-06', 1],
      ['2024-01-07', 2],
    ]);
  });

  test('weeks named by their last day', async () => {
    expect(await pairs('time,power\n2024-05-03,1\n2024-05-10,2', { stamps: 'end' })).toEqual([
      ['2024-04-27', 1],
      ['2024-05-04', 2],
    ]);
  });

  test('the zeros of a skipped hour are left out, and any other value there is refused', async () => {
    const file = (value) => `time,power\n2018-11-03 23:00,1\n2018-11-04 00:00,${value}\n2018-11-04 01:00,2`;
    expect(await pairs(file(0), { timeZone })).toEqual([
      ['2018-11-04T02:00:00Z', 1],
      ['2018-11-04T03:00:00Z', 2],
    ]);
    await expect(read(file(5), { timeZone })).rejects.toThrow(/row 3: .* skipped that time/);
  });

  test('a repeated hour is two hours', async () => {
    const rows = ['2019-02-16 22:00,1', '2019-02-16 23:00,2', '2019-02-16 23:00,3', '2019-02-17 00:00,4'];
    for (const order of [rows, rows.toReversed()]) {
      expect([
        ...(await read(`time,power\n${order.join('\n')}`, { timeZone })).columns[0].series.values,
      ]).toEqual([1, 2, 3, 4]);
    }
  });

  test('days stamped as the instants of local midnights, across a change of the clocks', async () => {
    const file =
      'time,power\n2018-11-02T03:00Z,1\n2018-11-03T03:00Z,2\n2018-11-04T03:00Z,3\n2018-11-05T02:00Z,4\n2018-11-06T02:00Z,5';
    expect((await pairs(file, { timeZone })).map(([date]) => date.slice(8))).toEqual([
      '02',
      '03',
      '04',
      '05',
      '06',
    ]);
  });

  test('the energy of a 23-hour day', async () => {
    expect(
      (await pairs('time,MWh\n2018-11-03,24\n2018-11-04,23', { timeZone })).map(([, value]) => value),
    ).toEqual([1, 1]);
  });

  test('continuity settles the date order, with a warning', async () => {
    const { columns, warnings } = await read('time,MW\n01/02/2024,1\n02/02/2024,2\n03/02/2024,3');
    expect(columns[0].series.start).toBe(Date.parse('2024-02-01'));
    expect(warnings).toEqual([expect.stringContaining('day-first')]);
  });
});

test.each([
  [
    'time;MW;Latitude\n2024-01-01;12,345;-5.12\n2024-01-02;9,870;-5.12',
    '"12,345" in column "MW" was read as 12345',
  ],
  ['created,time,MW\n2024-01-01,2024-01-03,1\n2024-01-02,2024-01-04,1', 'taken from "created"'],
  ['time,MW\n2024-01-01,I/O Timeout\n2024-01-02,1', '"I/O Timeout" were read as missing'],
  ['date,hour,MW\n2024-01-01,23,1\n2024-01-01,24,1', 'hour 24'],
])('what may be misread gets a warning: %j', async (content, warning) => {
  expect((await read(content)).warnings.join()).toContain(warning);
});

describe('a fault is named with its file, row and cause', () => {
  test.each([
    ['', 'farm.csv: the file is empty'],
    ['PK\x03\x04…', 'damaged or cut short'],
    ['%PDF-1.7', 'a PDF document'],
    [Buffer.from([0xd0, 0xcf, 0x11, 0xe0]), 'an old XLS workbook'],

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
    ['time,power\n734869,1\n734870,2', 'set the epoch (--epoch) to matlab'],
    ['time,power\n1950-01-01 00:00,1\n1950-01-01 00:01,1\n2099-01-01 00:00,1', 'past the limit'],
  ])('%j', async (content, message) => await expect(read(content)).rejects.toThrow(message));

  test('options settle what the file leaves open', async () => {
    expect(
      await pairs('time;power\n01/02/2024;1.234', {
        dateOrder: 'month-first',
        decimalMark: 'comma',
        step: 'day',
      }),
    ).toEqual([['2024-01-02', 1234]]);
  });

  test('a column that is not there', async () => {
    await expect(read(CLEAN, {}, 'speed')).rejects.toThrow(
      'no column of numbers is named "speed". There are "power"',
    );
  });

  test('a bad cell outside the columns asked for does not matter', async () => {
    expect(await pairs('time,a,b\n2024-01-13,1,x\n2024-01-14,2,3', {}, 'a')).toHaveLength(2);
  });
});

test('written text stays text in a spreadsheet', () => {
  expect(csvLine(['=SUM(A1)', 'a,"b"', -1.5, 0.1 + 0.2])).toBe('\'=SUM(A1),"a,""b""",-1.5,0.3\n');
});
