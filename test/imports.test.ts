import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parseCsv } from './support/cli.ts';
import { onsCapacityCsv, onsCurtailmentCsv, scadaCsv } from './support/data.ts';
import { scratchFolder } from './support/folders.ts';
import { startServer, TOKEN } from './support/server.ts';

const folder = scratchFolder();
const dataDir = join(folder.path, 'data');
let server;

beforeAll(async () => (server = await startServer(dataDir)));
afterAll(async () => {
  await server?.stop();
  folder.remove();
});

function file(name, content) {
  writeFileSync(join(folder.path, name), content);
  return join(folder.path, name);
}

const stored = () => server.graphql('{ farms { totalCount } series { totalCount } imports { totalCount } }');
const farmNamed = async (name, fields) =>
  (
    await server.graphql(`query ($name: String) { farms(filter: { name: $name }) { nodes { ${fields} } } }`, {
      name,
    })
  ).farms.nodes[0];
const valuesOf = async (name) =>
  (
    await farmNamed(name, 'generationSeries { points { nodes { value } } }')
  ).generationSeries.points.nodes.map(({ value }) => value);
const start = (uploadId, options) =>
  server.graphql('mutation ($input: StartImportInput!) { startImport(input: $input) { id } }', {
    input: { uploadId, options },
  });
const outcomeOf = async (id) =>
  (
    await server.graphql(
      `{ upload(id: "${id}", waitSeconds: 100) { status progress errorMessage repeated import { id warnings } } }`,
    )
  ).upload;
const undo = (id) => server.graphql(`mutation { withdrawImport(id: "${id}") { id } }`);

async function imported(name, content, options) {
  const id = await server.upload(name, content);
  await start(id, options);
  return outcomeOf(id);
}

describe('an upload', () => {
  const preview = async (id, options) =>
    (
      await server.graphql(
        `query ($id: ID!, $options: ImportOptionsInput) { importPreview(uploadId: $id, options: $options) {
          fault { message } file { format layout stamps columns { name fileUnit unit } }
          effect { newFarmCount added changed unchanged series { farm role resolution timeZone start end gaps missing examples { time stored value } } }
        } }`,
        { id, options },
      )
    ).importPreview;

  test('is previewed, with its gaps and the values that would change, and nothing is stored', async () => {
    await server.load('Previewed', 'time,power (MW)\n2024-01-13 22:00,1\n2024-01-13 23:00,2', {
      timeZone: 'America/Recife',
    });
    const before = await stored();
    const id = await server.upload(
      'Previewed.csv.gz',
      gzipSync('Data;Hora;power (kW)\n13/01/2024;23;1000\n13/01/2024;24;2500\n14/01/2024;3;4000'),
    );
    expect(await preview(id)).toEqual({
      fault: null,
      file: {
        format: 'Delimited text',
        layout: 'WIDE',
        stamps: 'END',
        columns: [{ name: 'power', fileUnit: 'kW', unit: 'MW' }],
      },
      effect: {
        ...{ newFarmCount: 0, added: 1, changed: 1, unchanged: 1 },
        series: [
          {
            ...{
              farm: 'Previewed',
              role: 'GENERATION',
              resolution: 'HOUR',
              timeZone: 'America/Recife',
              gaps: 1,
              missing: 2,
            },
            ...{ start: '2024-01-14T01:00:00.000Z', end: '2024-01-14T06:00:00.000Z' },
            examples: [{ time: '2024-01-14T02:00:00.000Z', stored: 2, value: 2.5 }],
          },
        ],
      },
    });
    expect(await preview(id, { targets: ['speed'] })).toMatchObject({
      fault: { message: expect.stringContaining('"speed"') },
      file: { layout: 'WIDE' },
      effect: null,
    });
    expect(await stored()).toEqual(before);
    await server.graphql(`mutation { discardUpload(id: "${id}") }`);
    expect(readdirSync(join(dataDir, 'inbox'))).toEqual([]);
  });

  test('that fails stores nothing, and can be started again with the option that settles it', async () => {
    const before = await stored();
    const id = await server.upload('open.csv', 'time,power\n01/02/2024 00:00,1\n01/02/2024 01:00,2');
    await start(id);
    expect(await outcomeOf(id)).toMatchObject({
      status: 'FAILED',
      errorMessage: expect.stringContaining('--date-order'),
    });
    expect(await stored()).toEqual(before);
    await start(id, { dateOrder: 'DAY_FIRST' });
    expect(await outcomeOf(id)).toMatchObject({ status: 'SUCCEEDED', progress: 1 });
    await expect(start(id)).rejects.toThrow('imported already');
  });

  test('that is repeated changes nothing, unless something has changed since', async () => {
    const [one, other] = [1, 9].map((value) => `time,MW\n2024-01-13,${value}\n2024-01-14,2`);
    const first = await imported('again.csv', one);
    const before = await stored();
    expect(await imported('again.csv', one.replaceAll(',', ';'))).toMatchObject({
      repeated: true,
      import: { id: first.import.id },
    });
    expect(await stored()).toEqual(before);
    await imported('again.csv', other);
    expect((await imported('again.csv', one)).repeated).toBe(false);
    expect(await valuesOf('again')).toEqual([1, 2]);
  });

  test('finds its farm and series in any letter case', async () => {
    await imported(
      'cased.csv',
      'Data;Usina;Geração\n13/01/2024;Praia Azul;1\n14/01/2024;PRAIA AZUL ;2\n15/01/2024;Praia Azul;3',
    );
    await imported('cased.csv', 'DATA;USINA;GERACAO\n16/01/2024;praia azul;4\n17/01/2024;praia azul;5');
    expect(await valuesOf('Praia Azul')).toEqual([1, 2, 3, 4, 5]);
  });

  test.each([
    ['Volta do Rio;Velho Chico;Correntes;Total', ['Volta do Rio', 'Velho Chico', 'Correntes']],
    ['Pot_Ativa;V_Vento;T_Amb;Rpm', ['guess']],
    ['Ativa C (kWh);Reativa G (kVArh);Potência Instalada (MW);Ativa G (kWh)', ['guess']],
  ])('with the columns %s has the generation of %j', async (header, farms) => {
    const { effect } = await preview(
      await server.upload('guess.csv', `Data;${header}\n13/01/2024;1;2;3;4\n14/01/2024;1;2;3;4`),
    );
    const generation = effect.series.filter(({ role }) => role === 'GENERATION');
    expect(generation.map(({ farm }) => farm)).toEqual(farms);
    expect(generation[0].examples[0].value).toBeCloseTo(header.startsWith('Ativa') ? 0.004 / 24 : 1, 9);
  });

  test('with converted values does not join a series that has no unit', async () => {
    await imported('bare.csv', 'time,power\n2024-01-13,10500\n2024-01-14,10500');
    expect(
      (await imported('bare.csv', 'time,power (kW)\n2024-01-15,10500\n2024-01-16,10500')).errorMessage,
    ).toContain('was stored without a unit');
  });

  test('gives back the capacity once the import that stood on it is undone too', async () => {
    const first = await imported('sized.csv', 'time,MW\n2024-01-13,1\n2024-01-14,1', { capacityMw: 3 });
    const second = await imported('sized.csv', 'time,MW\n2024-01-15,1\n2024-01-16,1');
    await undo(first.import.id);
    expect(await farmNamed('sized', 'capacityMw')).toEqual({ capacityMw: 3 });
    await undo(second.import.id);
    expect(await farmNamed('sized', 'capacityMw')).toEqual({ capacityMw: null });
  });

  test('past the size limit is refused before it is sent', async () => {
    const headers = { authorization: `Bearer ${TOKEN}`, 'content-length': 5 * 2 ** 30 };
    const sending = request(`${server.url}/uploads?fileName=huge.csv`, {
      method: 'POST',
      headers,
      agent: false,
    });
    sending.write('time');
    const [response] = await once(sending, 'response');
    expect([response.statusCode, (await response.toArray()).join()]).toEqual([
      422,
      expect.stringContaining('limit of 4 GB'),
    ]);
    sending.destroy();
  });
});

test('the command previews, saves choices for the next file, and says when there is nothing new', async () => {
  const week = (day) =>
    file(`week-${day}.csv`, `Data;Ger\n${day}/02/2024 00:00;1500\n${day}/02/2024 01:00;2500`);
  const choices = ['--farm', 'Weekly', '--unit', 'kW', '--date-order', 'day-first'];
  expect(parseCsv((await server.alisio('import', week('01'), '--preview', ...choices)).stdout)).toMatchObject(
    [{ farm: 'Weekly', newFarm: 'true', unit: 'MW', start: '2024-02-01T00:00:00.000Z', added: 2 }],
  );
  expect(
    (await server.alisio('import', week('01'), ...choices, '--save-as', 'scada', '--capacity', '30')).stdout,
  ).toContain('2 values added');
  await server.graphql(
    `mutation { updateFarm(id: "${(await farmNamed('Weekly', 'id')).id}", input: { capacityMw: 60 }) { id } }`,
  );
  const { stdout } = await server.alisio('import', week('02'), week('02'), '--preset', 'scada');
  expect(stdout).toMatch(/2 values added.*\n.*nothing changed/);
  expect((await valuesOf('Weekly')).filter(Boolean)).toEqual([1.5, 2.5, 1.5, 2.5]);
  expect(await farmNamed('Weekly', 'capacityMw')).toEqual({ capacityMw: 60 });
});

describe("ONS's files", () => {
  const PLANTS = [
    ['CJU_A', 'Conj. Alfa', 'NE'],
    ['CJU_B', 'Conj. Beta', 'S'],
  ];
  const capacities = (from, days, capacityAt) =>
    onsCapacityCsv(PLANTS, from, 24 * days, (hour) => [hour % 24 < 6 ? 10 : 30, capacityAt(hour / 24)]);
  const historyOf = async (name) =>
    (await farmNamed(name, 'capacityHistory { date capacityMw }')).capacityHistory.map(Object.values);

  test('make their farms, with subsystem, coordinates and capacities, in any order of months', async () => {
    await imported(
      'march.csv',
      capacities('2024-03-01', 31, (day) => (day < 10 ? 50 : 80)),
    );
    const january = await imported(
      'january.csv',
      capacities('2024-01-01', 60, (day) => (day < 20 ? 40 : 50)),
    );
    expect(
      await farmNamed('Conj. Beta', 'onsId subsystem state latitude longitude timeZone capacityMw'),
    ).toEqual({
      ...{ onsId: 'CJU_B', subsystem: 'S', state: 'BA', latitude: -11.5, longitude: -41.25 },
      ...{ timeZone: 'America/Sao_Paulo', capacityMw: 80 },
    });
    expect(await historyOf('Conj. Beta')).toEqual([
      ['2024-01-01', 40],
      ['2024-01-21', 50],
      ['2024-03-11', 80],
    ]);
    await undo(january.import.id);
    expect(await historyOf('Conj. Beta')).toEqual([
      ['2024-03-01', 50],
      ['2024-03-11', 80],
    ]);
  });

  test('find a farm by its id, whatever it is called, and bring its curtailment', async () => {
    await server.graphql(
      `mutation { updateFarm(id: "${(await farmNamed('Conj. Alfa', 'id')).id}", input: { name: "Renamed" }) { id } }`,
    );
    const before = await stored();
    await imported('off.csv', onsCurtailmentCsv(PLANTS, '2024-03-01', 31));
    expect((await stored()).farms).toEqual(before.farms);
    expect(
      await farmNamed('Renamed', 'generationSeries { resolution } curtailment(resolution: DAY) { lostMwh }'),
    ).toEqual({
      generationSeries: { resolution: 'HOUR' },
      curtailment: { lostMwh: expect.closeTo(31 * 6 * 20, 6) },
    });
  });

  test('keep two plants of one name apart', async () => {
    await imported(
      'twin.csv',
      onsCapacityCsv([['CJU_C', 'Conj. Beta', 'N']], '2024-03-01', 3, () => [1, 2]),
    );
    expect(await farmNamed('Conj. Beta (CJU_C)', 'subsystem')).toEqual({ subsystem: 'N' });
  });
});

describe('pushed values', () => {
  let farmId;
  const push = async (...input) =>
    (
      await server.graphql('mutation ($input: [PushedSeriesInput!]!) { pushValues(input: $input) { id } }', {
        input: input.map((series) => ({ farmId, ...series })),
      })
    ).pushValues.id;
  const hours = (...values) => values.map((value, hour) => ({ time: `2024-01-13T0${hour}:00Z`, value }));

  beforeAll(async () => {
    farmId = (
      await server.graphql(
        'mutation { createFarm(input: { name: "Pushed", timeZone: "America/Recife" }) { id } }',
      )
    ).createFarm.id;
  });

  test('are an import: converted, repeatable, and undone', async () => {
    await push(
      { step: 'HOUR', unit: 'kW', values: hours(1000, null, 3000) },
      { series: 'daily', step: 'DAY', values: [{ time: '2024-01-13', value: 1 }] },
    );
    const correction = await push({ values: hours(null, 2, 30) });
    expect(await push({ values: hours(null, 2, 30) })).toBe(correction);
    expect(await valuesOf('Pushed')).toEqual([1, 2, 30]);
    await undo(correction);
    expect(await valuesOf('Pushed')).toEqual([1, null, 3]);
    expect((await farmNamed('Pushed', 'series { start }')).series[0].start).toBe('2024-01-13T03:00:00.000Z');
  });

  test.each([
    [{ values: [{ time: '2024-01-13T00:30Z', value: 1 }] }, 'none can start at'],
    [{ values: [...hours(1), ...hours(2)] }, 'two different values'],
    [{ unit: 'm/s', values: hours(1) }, 'is in MW'],
    [{ series: 'new', values: hours(1) }, 'Give its `step`'],
  ])('are refused whole: %j', async (series, message) => {
    const before = await stored();
    await expect(push({ series: 'fine', step: 'HOUR', values: hours(1) }, series)).rejects.toThrow(message);
    expect(await stored()).toEqual(before);
  });
});

describe('cleaning', () => {
  // The meter sticks for two days, and for a whole week later it records nothing.
  const spoil = ([power, ...wind], hour) => [
    hour >= 1000 && hour < 1048 ? '37.2' : hour >= 2016 && hour < 2184 ? '' : power,
    ...wind,
  ];
  let farm;

  beforeAll(async () => {
    await imported('Cleaned.csv', scadaCsv('2024-01-06', 126, spoil));
    farm = await farmNamed('Cleaned', 'id windSpeedSeries { name }');
  });

  test('reports each fault with its reason, and leaves the stored values alone', async () => {
    const { generationSeries } = await farmNamed(
      'Cleaned',
      `generationSeries {
        points(from: "2024-02-17T00:00Z", first: 1) { nodes { value } }
        quality { counts { missing stuck } days { counts { missing } } episodes(flags: [STUCK, MISSING]) { nodes { start intervals fill reason } } }
        stuck: quality(from: "2024-02-17T00:00Z") { points(first: 1) { nodes { raw value flag } } }
      }`,
    );
    const { points, quality, stuck } = generationSeries;
    expect([farm.windSpeedSeries.name, quality.counts]).toEqual(['speed', { missing: 168, stuck: 48 }]);
    expect(quality.days.filter(({ counts }) => counts.missing === 24)).toHaveLength(7);
    expect(quality.episodes.nodes).toMatchObject([
      {
        start: '2024-02-16T16:00:00.000Z',
        intervals: 48,
        fill: 'POWER_CURVE',
        reason: expect.stringContaining('kept to one value'),
      },
      { intervals: 168, fill: 'POWER_CURVE' },
    ]);
    const truth = parseCsv(scadaCsv('2024-01-06', 126))[1008]['power (MW)'];
    expect([points.nodes[0].value, stuck.points.nodes[0]]).toEqual([
      37.2,
      { raw: 37.2, flag: 'STUCK', value: expect.closeTo(truth, -0.5) },
    ]);
  });

  test('statistics of power, speed and direction', async () => {
    const { series } = await farmNamed(
      'Cleaned',
      `series { statistics {
        weibull { scale } windRose(sectors: 4) { sectors { share meanSpeed } } powerCurve { speed mean }
        dailyProfile { mean } monthlyProfile { count } autocorrelation(lags: 24)
      } }`,
    );
    const [direction, power, speed] = series.map(({ statistics }) => statistics);
    expect([power.weibull, speed.windRose, direction.powerCurve]).toEqual([null, null, null]);
    expect(direction.windRose.sectors[1]).toEqual({ share: 1, meanSpeed: expect.closeTo(8, 0) });
    for (const bin of power.powerCurve)
      expect(bin.mean).toBeCloseTo(100 / (1 + Math.exp((8.3 - bin.speed) / 1.4)), 0);
    expect(speed.weibull.scale).toBeCloseTo(8.75, 0);
    expect([6, 18].map((hour) => Math.round(speed.dailyProfile[hour].mean))).toEqual([10, 6]);
    expect(speed.monthlyProfile.filter(({ count }) => count > 0)).toHaveLength(5);
    expect(speed.autocorrelation[23]).toBeGreaterThan(speed.autocorrelation[11]);
  });

  test('a filled week is learnt from and not scored, and a forecast keeps the setting that it was made with', async () => {
    const weekly = (asOf) =>
      server.run(
        `startWeeklyRun(input: { farmIds: ["${farm.id}"], modelType: "persistence", asOf: "${asOf}" })`,
      );
    await weekly('2024-05-09T09:00Z');
    await weekly('2024-03-21T09:00Z');
    await server.graphql(`mutation { updateFarm(id: "${farm.id}", input: { cleaning: false }) { id } }`);
    const [earlier, latest] = (
      await farmNamed(
        'Cleaned',
        'forecasts { nodes { id notes modelVersion { fitted } points { date actual } } }',
      )
    ).forecasts.nodes;
    expect(earlier.points.filter(({ actual }) => actual === null).map(({ date }) => date)).toEqual([
      '2024-03-30',
    ]);
    expect(latest.modelVersion.fitted.training.count).toBe(17);
    expect(latest.notes.join()).toContain('48 from a stuck sensor');
    expect(
      (await server.graphql(`mutation { reproduceForecast(id: "${latest.id}") { identical } }`))
        .reproduceForecast.identical,
    ).toBe(true);
  });
});
