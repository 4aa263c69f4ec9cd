import { readFileSync } from 'node:fs';
import { mean, resample } from '@alisio/core';
import { describe, expect, test } from 'vitest';
import { hasSharedData, sharedPath } from '../../../test/support/prerequisites.ts';
import { pairs, pairsOf, parquet, read, understandingOf, valuesOf } from './support.ts';

// The small files here are simulated, in each source's layout.
const lines = (...rows) => rows.join('\n');

describe('ONS', () => {
  const GENERATION = [
    'din_instante;id_subsistema;id_estado;cod_modalidadeoperacao;nom_tipousina;nom_usina;id_ons;ceg;val_geracao',
    '2024-01-01 00:00:00;NE;BA;Conjunto de Usinas;EOLIELÉTRICA;Conj. Um;CJU_UM;-;1.250',
    '2024-01-01 00:00:00;NE;BA;TIPO I;HIDROELÉTRICA;Represa;BARE;UHE;900.000',
    '2024-01-01 00:00:00;NE;BA;Pequenas Usinas (Tipo III);EOLIELÉTRICA;Pequenas;;-;3.000',
    '2024-01-01 01:00:00;NE;BA;Conjunto de Usinas;EOLIELÉTRICA;Conj. Um e Dois;CJU_UM;-;2.500',
  ];

  test('only measured wind plants, by their id, in São Paulo time', async () => {
    const { columns, warnings } = await read(lines(...GENERATION));
    expect(columns).toMatchObject([
      {
        role: 'generation',
        unit: 'MW',
        site: { name: 'Conj. Um', onsId: 'CJU_UM', subsystem: 'NE', state: 'BA' },
      },
    ]);
    expect(pairsOf(columns[0].series)).toEqual([
      ['2024-01-01T03:00:00Z', 1.25],
      ['2024-01-01T04:00:00Z', 2.5],
    ]);
    expect(warnings).toEqual([
      expect.stringContaining('other than wind'),
      expect.stringContaining('Tipo III'),
    ]);
  });

  test('the same as Parquet of texts, and as a Brazilian spreadsheet saves it', async () => {
    const resaved = lines(...GENERATION)
      .replace(/2024-01-01 (\d\d:\d\d):00/g, '01/01/2024 $1')
      .replace(/(\d)\.(\d+?)0*$/gm, '$1,$2');
    for (const file of [parquet(GENERATION.map((line) => line.split(';'))), resaved])
      expect(await pairs(file)).toEqual(await pairs(lines(...GENERATION)));
  });

  test('capacity and coordinates', async () => {
    const { columns } = await read(
      lines(
        'id_subsistema;val_latitudesecoletora;val_longitudesecoletora;nom_tipousina;nom_usina_conjunto;din_instante;id_ons;val_geracaoverificada;val_capacidadeinstalada',
        'S;-31.5;-52.25;Eólica;Conj. Sul;2024-01-01 00:00:00;CJU_S;10.5;50',
        'S;-30.5;-52.25;Solar;Conj. Sol;2024-01-01 00:00:00;CJU_X;0;50',
      ),
    );
    expect(columns.map(({ role, site }) => [role, site.latitude, site.longitude])).toEqual([
      ['generation', -31.5, -52.25],
      ['capacity', -31.5, -52.25],
    ]);
  });
});

test("a TOA5 logger's own stamps end their intervals", async () => {
  const file = lines(
    '"TOA5","mast","CR1000","1","CR1000.Std.22","CPU:a.CR1","2","Ten"',
    '"TIMESTAMP","RECORD","WS_Avg"',
    '"TS","RN","meters/second"',
    '"","","Avg"',
    '"2024-01-13 00:10:00",0,7.125',
    '"2024-01-13 00:20:00",1,"NAN"',
    '"2024-01-13 00:30:00",2,8.5',
  );
  expect((await read(file)).columns).toMatchObject([{ name: 'WS_Avg', unit: 'm/s' }]);
  expect(await pairs(file)).toEqual([
    ['2024-01-13T00:00:00Z', 7.125],
    ['2024-01-13T00:20:00Z', 8.5],
  ]);
});

test("Windographer's calm threshold gives the unit, and a line says what a stamp marks", async () => {
  const file = lines(
    'Created 10-05-2019 14:36 by Windographer 4.1.14',
    'Latitude = S 5.25',
    'Longitude = W 36.5',
    'Calm threshold = 0 km/h',
    'Time stamps indicate the end of the time step.',
    'Date/Time\tSpd80m\tT2m',
    '2024-01-13 00:10\t36\t25',
    '2024-01-13 00:20\t72\t25',
  );
  expect(await valuesOf(file)).toEqual({ Spd80m: [10, 20], T2m: [25, 25] });
  expect(await understandingOf(file)).toMatchObject({
    source: 'Windographer',
    stamps: 'end',
    place: { latitude: -5.25, longitude: -36.5 },
  });
});

test.each([
  [
    'CSV',
    lines(
      'latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation',
      '-5.2,-36.5,10.0,-10800,America/Sao_Paulo,GMT-3',
      '',
      'time,wind_speed_100m (km/h)',
      '2018-11-04T00:00,36.0',
      '2018-11-04T01:00,72.0',
      '',
      'time,wind_speed_10m_max (km/h)',
      '2018-11-04,50.0',
    ),
  ],
  [
    'JSON',
    JSON.stringify({
      ...{ latitude: -5.2, longitude: -36.5, utc_offset_seconds: -10_800, timezone: 'America/Sao_Paulo' },
      hourly_units: { time: 'iso8601', wind_speed_100m: 'km/h' },
      hourly: { time: ['2018-11-04T00:00', '2018-11-04T01:00'], wind_speed_100m: [36, 72] },
    }),
  ],
])("Open-Meteo's %s keeps one offset, whatever the zone's clocks do", async (_, file) => {
  expect(await pairs(file)).toEqual([
    ['2018-11-04T03:00:00Z', 10],
    ['2018-11-04T04:00:00Z', 20],
  ]);
  expect(await understandingOf(file)).toMatchObject({
    source: 'Open-Meteo',
    timeZone: 'America/Sao_Paulo',
    place: { latitude: -5.2 },
  });
});

test("INMET's database exports are in UTC", async () => {
  const file = lines(
    'Nome: LUGAR',
    'Codigo Estacao: A000',
    'Latitude: -9.4',
    'Longitude: -40.5',
    '',
    'Data Medicao;Hora Medicao;VENTO, VELOCIDADE HORARIA(m/s);',
    '2024-01-13;0000;,5;',
    '2024-01-13;0100;null;',
    '2024-01-13;0200;2,5;',
  );
  const { columns } = await read(file, { timeZone: 'America/Recife' });
  expect(columns[0].site).toMatchObject({ name: 'LUGAR (A000)', latitude: -9.4 });
  expect(pairsOf(columns[0].series)).toEqual([
    ['2024-01-13T00:00:00Z', 0.5],
    ['2024-01-13T02:00:00Z', 2.5],
  ]);
});

describe.skipIf(!hasSharedData())('real files', () => {
  const raw = (name) => readFileSync(sharedPath(`data/raw/${name}`));

  test.each([
    ['ons-plants-hourly.xlsx', 'R DO FOGO', 15_335, 16.1357],
    ['ons-subsystems-daily.csv', 'Eólica_NE', 7011, 3449.87],
    ['ons-constrained-off-solar.csv', 'val_geracao', 13_632, 55.2806],
    ['ons-constrained-off-excerpt.csv', 'val_geracao', 3, 140.093],
    ['ons-constrained-off-detail-excerpt.csv', 'val_ventoverificado', 4, 5.86125],
    ['ons-balance-excerpt.csv', 'val_gereolica', 8, 1371.44],
    ['ons-tableau-export.csv', undefined, 17_521, 34_749.9],
    ['day-rows-power.txt', undefined, 17_568, 34.471],
    ['day-rows-speed.txt', undefined, 11_007, 3.8111],
    ['inmet-2017.csv', 'VENTO, VELOCIDADE HORARIA', 4867, 1.5403],
    ['inmet-2020.csv', 'VENTO, VELOCIDADE HORARIA', 8784, 3.2899],
    ['la-castellana-scada.csv', 'ENERGIA_SMEC', 47_639, 47.1652],
    ['la-castellana-gfs.csv', 'ws100_gfs', 47_083, 8.06158],
    ['brazil-mast-hourly.csv', 'Média de Vel 1', 26_280, 8.58113],
    ['turkey-turbine.csv', 'LV ActivePower', 50_530, 1.30768],
    ['open-meteo.csv', 'wind_speed_100m', 8808, 7.8777],
    ['campbell-toa5.csv', 'Spd80mN', 188, 9.5648],
    ['windographer.txt', 'Spd80mN', 188, 9.5648],
  ])('%s', async (name, target, count, expected) => {
    const values = Object.values(await valuesOf(raw(name), {}, target))
      .flat()
      .filter(Number.isFinite);
    expect(values).toHaveLength(count);
    expect(mean(values) / expected).toBeCloseTo(1, 4);
  });

  test("the first week of ONS's hours 1 to 24", async () => {
    const [{ series }] = (
      await read(raw('ons-plants-hourly.xlsx'), { timeZone: 'America/Sao_Paulo' }, 'R DO FOGO')
    ).columns;
    expect(pairsOf(resample(series, 'week'))[0]).toEqual(['2011-01-01', expect.closeTo(12.4472, 4)]);
  });

  test('every reason for curtailment is a flag', async () => {
    const flags = Object.values(
      await valuesOf(raw('ons-constrained-off-solar.csv'), {}, 'cod_razaorestricao'),
    );
    expect([flags.length, flags.flat().filter((flag) => flag > 0).length]).toEqual([71, 4479]);
  });

  test('dates in the year 3912 are refused, with the option that settles them', async () => {
    await expect(read(raw('neighbour-farms.xlsx'))).rejects.toThrow(
      /row 2: .* the year 3912.* in 2012.*--epoch/,
    );
    expect((await pairs(raw('neighbour-farms.xlsx'), { epoch: 'matlab' }, 'ws70m'))[1]).toEqual([
      '2012-01-01T00:15:00Z',
      8.3,
    ]);
  });
});
