import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { EXAMPLES } from '../apps/web/src/features/graphiql/examples.ts';
import { dailyCsv } from './support/data.ts';
import { scratchFolder } from './support/folders.ts';
import { startServer, startWorker } from './support/server.ts';

const folder = scratchFolder();
const NO_ID = '00000000-0000-7000-8000-000000000000';
let server;
let first;

const errorOf = async (query, variables) => {
  const [{ message, extensions }] = (await server.reply(query, variables)).errors;
  return `${extensions.code}: ${message}`;
};

beforeAll(async () => {
  // The worker is stopped again, so that the tests' own statements are the only ones.
  server = await startServer(folder.path, ['--no-worker']);
  first = await server.load('Farm 0', dailyCsv('2024-01-06', 140), { timeZone: 'America/Sao_Paulo' });
  for (const number of [1, 2, 3, 4]) await server.load(`Farm ${number}`, dailyCsv('2024-01-06', 140, number));
  const worker = await startWorker(folder.path);
  await server.run('startWeeklyRun').finally(() => worker.stop());
});

afterAll(async () => {
  await server?.stop();
  folder.remove();
});

describe('reading', () => {
  test.each(['farms', 'series', 'models', 'forecasts', 'evaluations', 'imports'])(
    'pages of %s add up to the whole',
    async (field) => {
      const page = async (size, after) =>
        (
          await server.graphql(
            `query ($after: String) { list: ${field}(first: ${size}, after: $after) { totalCount edges { node { id } } pageInfo { hasNextPage endCursor } } }`,
            { after },
          )
        ).list;
      const whole = await page(1000);
      const pages = [await page(2)];
      while (pages.at(-1).pageInfo.hasNextPage) pages.push(await page(2, pages.at(-1).pageInfo.endCursor));
      expect(pages.length).toBe(Math.ceil(whole.totalCount / 2));
      expect(pages.flatMap(({ edges }) => edges)).toEqual(whole.edges);
    },
  );

  test('nested lists have pages too', async () => {
    const page = async (after) =>
      (
        await server.graphql(
          `query ($after: String) { farm(id: "${first.farmId}") { evaluations(first: 2, after: $after) { totalCount nodes { id } pageInfo { endCursor } } } }`,
          { after },
        )
      ).farm.evaluations;
    const one = await page();
    const two = await page(one.pageInfo.endCursor);
    const { evaluations } = await server.graphql(
      `{ evaluations(filter: { farmId: "${first.farmId}" }) { nodes { id } } }`,
    );
    expect([...one.nodes, ...two.nodes]).toEqual(evaluations.nodes.slice(0, 4));
    expect(one.totalCount).toBe(evaluations.nodes.length);
  });

  test('filters narrow, null means any, and wildcards are plain text', async () => {
    const counts = await server.graphql(`{
      a: farms(filter: { search: "M 3" }) { totalCount }
      b: farms(filter: { search: "%" }) { totalCount }
      c: farms(filter: { subsystem: null, simulated: false }) { totalCount }
      d: evaluations(filter: { modelType: "persistence" }) { totalCount }
      e: forecasts(filter: { farmId: "${first.farmId}", published: true }) { totalCount }
      f: forecasts(filter: { asOfTo: "2024-01-01" }) { totalCount }
    }`);
    expect(Object.values(counts).map(({ totalCount }) => totalCount)).toEqual([1, 0, 5, 5, 1, 0]);
  });

  test('points are resampled, windowed and paged on the server', async () => {
    const points = async (args) =>
      (
        await server.graphql(
          `{ farm(id: "${first.farmId}") { generationSeries { points(${args}) { totalCount nodes { time date value } pageInfo { hasNextPage endCursor } } } } }`,
        )
      ).farm.generationSeries.points;
    const days = await points('first: 1000');
    const window = 'resolution: WEEK, from: "2024-01-08", to: "2024-02-10"';
    const one = await points(`${window}, first: 3`);
    const two = await points(`${window}, after: "${one.pageInfo.endCursor}"`);
    expect([one.totalCount, one.pageInfo.hasNextPage, two.pageInfo.hasNextPage]).toEqual([4, true, false]);
    expect([...one.nodes, ...two.nodes].map(({ date }) => date)).toEqual([
      '2024-01-13',
      '2024-01-20',
      '2024-01-27',
      '2024-02-03',
    ]);
    const mean = days.nodes.slice(7, 14).reduce((total, { value }) => total + value / 7, 0);
    expect(one.nodes[0]).toEqual({
      time: '2024-01-13T03:00:00.000Z',
      date: '2024-01-13',
      value: expect.closeTo(mean, 9),
    });
    expect((await points('latest: 2')).nodes).toEqual(days.nodes.slice(-2));
    expect((await points('from: "2030-01-01"')).nodes).toEqual([]);
  });

  test('five farms take no more statements than one', async () => {
    // The server looks for syncs and uploads all the time, whatever the request.
    const statements = () =>
      readFileSync(join(folder.path, 'postgres/server.log'), 'utf8').match(
        /execute .*?:\s+SELECT(?! "public"\."(Sync|Upload))/g,
      )?.length ?? 0;
    const cost = async (size) => {
      const before = statements();
      await server.graphql(`{ farms(first: ${size}) { nodes {
        series { points(resolution: WEEK) { nodes { value } } }
        models { versions(first: 2) { totalCount nodes { number } } latestEvaluation { origins } }
        latestForecast { points { mean } evaluation { id } modelVersion { model { series { name } } } run { status } }
        latestWeeklyTask { status }
        evaluations { nodes { farm { name } } }
      } } }`);
      return statements() - before;
    };
    await server.sql("ALTER SYSTEM SET log_statement = 'all'");
    await server.sql('SELECT pg_reload_conf(), pg_sleep(0.5)');
    const one = await cost(1);
    expect(one).toBeGreaterThan(10);
    expect(await cost(5)).toBe(one);
  });

  test("GraphiQL's examples and those of the manual run", async () => {
    const manual = [
      ...readFileSync(new URL('../docs/graphql.md', import.meta.url), 'utf8').matchAll(
        /```graphql\n([^`]+)```/g,
      ),
    ].map(([, query]) => query);
    expect(manual.length).toBeGreaterThan(2);
    const runId = (await server.graphql('{ runs { nodes { id } } }')).runs.nodes[0].id;
    for (const query of [...EXAMPLES, ...manual])
      expect((await server.reply(query, { farmId: first.farmId, runId })).errors, query).toBeUndefined();
  });
});

describe('importing', () => {
  const STORED = '{ farms { totalCount } series { totalCount } imports { totalCount } }';
  const upload = async (query, body) => {
    const response = await server.post(`/imports?${query}`, 'text/csv', body);
    return { status: response.status, ...(await response.json()) };
  };

  test('a bad file is refused with its name, row and cause, and nothing of it is stored', async () => {
    const before = await server.graphql(STORED);
    expect(
      await upload('fileName=new.csv&target=A&target=B', 'time,A,B\n2024-01-01,1,2\n2024-01-02,1,oops'),
    ).toEqual({
      status: 422,
      errors: [
        {
          message:
            'new.csv, row 3: "oops" in column "B" is not a number. If it marks a missing value, name it (--missing).',
          extensions: { code: 'BAD_FILE' },
        },
      ],
    });
    // The first column is fine and is written before the second meets an existing series of another step.
    const hourly = 'time,New,Farm 1\n2024-01-01 00:00,1,2\n2024-01-01 01:00,1,2';
    expect(await upload('fileName=new.csv&target=New&target=Farm 1', hourly)).toMatchObject({ status: 409 });
    expect(
      await upload(
        'fileName=new.csv&farm=Farm 1&series=power',
        'time,MW\n2024-01-01 00:00,1\n2024-01-01 01:00,1',
      ),
    ).toMatchObject({
      errors: [
        { message: expect.stringMatching(/^new.csv: .* one value per day, and the new values one per hour/) },
      ],
    });
    expect(await upload('fileName=new.csv&timezone=UTC', 'x')).toMatchObject({ status: 400 });
    expect(await server.graphql(STORED)).toEqual(before);
  });

  test('a correction lies over the old value, which can still be read and comes back when it is undone', async () => {
    const { farmId, importId } = await server.load('Corrected', 'time,power\n2024-01-01,1\n2024-01-02,2');
    const correction = await server.load('Corrected', 'time,power\n2024-01-02,20\n2024-01-03,30');
    const values = async (args = 'first: 9') =>
      (
        await server.graphql(
          `{ farm(id: "${farmId}") { generationSeries { points(${args}) { nodes { value } } } } }`,
        )
      ).farm.generationSeries.points.nodes.map(({ value }) => value);
    const { recordedAt } = (await server.graphql(`{ import(id: "${importId}") { recordedAt } }`)).import;
    expect(await values()).toEqual([1, 20, 30]);
    expect(await values(`recordedBy: "${recordedAt}"`)).toEqual([1, 2]);
    await server.graphql(`mutation { withdrawImport(id: "${correction.importId}") { id } }`);
    expect(await values()).toEqual([1, 2]);
  });

  test("later files are read in the farm's zone, and a renamed column needs the user's word", async () => {
    const hours = (name, day) => `time,${name}\n2024-01-0${day} 00:00,1\n2024-01-0${day} 01:00,2`;
    const { farmId } = await server.load('Zoned', hours('power', 1), { timeZone: 'America/Fortaleza' });
    await expect(server.load('Zoned', hours('MW', 2))).rejects.toThrow('set the series name');
    await server.load('Zoned', hours('MW', 2), { series: 'power' });
    const { farm } = await server.graphql(`{ farm(id: "${farmId}") { series { name start end } } }`);
    expect(farm.series).toEqual([
      { name: 'power', start: '2024-01-01T03:00:00.000Z', end: '2024-01-02T05:00:00.000Z' },
    ]);
  });

  test('without a target every column is kept, and the choice of generation is stated', async () => {
    const { id, warnings } = await upload(
      'fileName=scada.csv',
      'time,Speed (km/h),Power (kW),Direction (°)\n2024-01-01T00:00Z,36,500,350\n2024-01-01T00:30Z,72,1500,10',
    );
    expect(warnings).toEqual([
      'New, with weeks in UTC: "scada".',
      expect.stringContaining('cleaned with the wind speed "Speed" for "scada"'),
      expect.stringContaining('The weekly forecast is now of "Power" for "scada"'),
    ]);
    const { columns } = (
      await server.graphql(
        `{ import(id: "${id}") { columns { series { unit points(resolution: HOUR) { nodes { value } } } } } }`,
      )
    ).import;
    expect(
      Object.fromEntries(columns.map(({ series }) => [series.unit, series.points.nodes[0].value])),
    ).toEqual({ 'm/s': 15, MW: 1, '°': 0 });
  });

  test('undoing a first import frees the farm from its zone, step and capacity', async () => {
    const { farmId, importId } = await server.load('Second try', dailyCsv('2024-01-06', 9), {
      capacityMw: 5,
    });
    await server.graphql(`mutation { withdrawImport(id: "${importId}") { id } }`);
    await server.load('Second try', 'time,power\n2024-01-01 00:00,1\n2024-01-01 01:00,2', {
      timeZone: 'America/Sao_Paulo',
    });
    expect(
      (
        await server.graphql(
          `{ farm(id: "${farmId}") { timeZone capacityMw generationSeries { name resolution valueCount } } }`,
        )
      ).farm,
    ).toEqual({
      timeZone: 'America/Sao_Paulo',
      capacityMw: null,
      generationSeries: { name: 'power', resolution: 'HOUR', valueCount: 2 },
    });
  });

  test("undoing an import gives back the farm's capacity and generation series, unless a later one builds on it", async () => {
    const settings = async () =>
      (await server.graphql(`{ farm(id: "${first.farmId}") { capacityMw generationSeries { id } } }`)).farm;
    const other = (seed) =>
      server.load('Farm 0', dailyCsv('2024-01-06', 9, seed), {
        targets: ['power'],
        series: 'other',
        capacityMw: 5,
      });
    const undo = ({ importId }) => server.graphql(`mutation { withdrawImport(id: "${importId}") { id } }`);
    const before = await settings();
    await undo(await other(1));
    expect(await settings()).toEqual(before);
    const [older, newer] = [await other(1), await other(2)];
    await undo(older);
    expect(await settings()).toEqual({ capacityMw: 5, generationSeries: { id: newer.seriesId } });
  });

  test("next week's file of several farms finds them again, and one without its unit is refused", async () => {
    const file = (day, unit) => `time,Alpha${unit},Beta${unit}\n2024-01-1${day},1,2\n2024-01-1${day + 1},1,2`;
    await upload('fileName=plants.csv&target=Alpha&target=Beta', file(3, ' (kW)'));
    await upload('fileName=plants-2.csv', file(5, ' (kW)'));
    await upload('fileName=plants-3.csv&farm=Beta', file(7, ' (kW)').replace(/,1,/g, ',,'));
    expect((await upload('fileName=plants-4.csv', file(7, ''))).errors[0].message).toContain('state no unit');
    const { farms } = await server.graphql('{ farms { nodes { name generationSeries { valueCount } } } }');
    const counts = farms.nodes
      .filter(({ name }) => /Alpha|Beta|plants/.test(name))
      .map(({ name, generationSeries }) => [name, generationSeries.valueCount]);
    expect(counts).toEqual([
      ['Alpha', 4],
      ['Beta', 6],
    ]);
  });

  test('values in the future get a warning', async () => {
    expect((await upload('fileName=future.csv', dailyCsv('2099-01-01', 3))).warnings.join()).toContain(
      'into the future, to 2099-01-03',
    );
  });

  test('deleting a farm takes its imports along and leaves the rest', async () => {
    const before = await server.graphql(STORED);
    const { farmId } = await server.load('Passing', dailyCsv('2024-01-06', 9));
    await server.graphql(`mutation { deleteFarm(id: "${farmId}") }`);
    expect(await server.graphql(STORED)).toEqual(before);
  });
});

describe('errors have a code and a cause', () => {
  test.each([
    ['{ farms(first: 5000) { totalCount } }', /^BAD_INPUT: .* from 0 to 1000/],
    ['{ runs(after: "x") { totalCount } }', /^BAD_INPUT: .* not a cursor/],
    ['{ farm(id: "7") { id } }', /^BAD_INPUT: "7" in `id` is not an id/],
    ['{ farms(filter: { search: "\\u0000" }) { totalCount } }', /^BAD_INPUT: .* NUL/],
    ['{ forecasts(filter: { asOfTo: "soon" }) { totalCount } }', /: .*"soon" is not a time/],
    ['{ forecasts(filter: { asOfTo: "0000-01-01" }) { totalCount } }', /: .* outside the years/],

    ['mutation { createSchedule(input: { name: "X", farmIds: [] }) { id } }', /^BAD_INPUT: .* empty/],
    ['{ nothing }', /^GRAPHQL_VALIDATION_FAILED/],
    [
      '{ farm(id: "FARM") { generationSeries { points(resolution: HOUR) { totalCount } } } }',
      /^BAD_INPUT: .* cannot be averaged/,
    ],
    [`mutation { deleteFarm(id: "${NO_ID}") }`, /^NOT_FOUND/],
    [`mutation { startWeeklyRun(input: { farmIds: ["${NO_ID}"] }) { id } }`, /^NOT_FOUND/],
    ['mutation { startWeeklyRun(input: { asOf: "2199-01-01" }) { id } }', /^BAD_INPUT: .* past date/],
    ['mutation { createFarm(input: { name: "Farm 0" }) { id } }', /^CONFLICT: There is already a farm/],
    ['mutation { createFarm(input: { name: "X", capacityMw: 0 }) { id } }', /^BAD_INPUT: The capacity/],
    ['mutation { updateFarm(id: "FARM", input: { timeZone: "UTC" }) { id } }', /^CONFLICT/],
    ['mutation { createSchedule(input: { name: "X", cron: "soon" }) { id } }', /^BAD_INPUT: .* cron/],
    [
      'mutation { train(input: { model: { farmId: "FARM", type: "magic" } }) { id } }',
      /^BAD_INPUT: .* Choose from auto/,
    ],
    [
      'mutation { train(input: { model: { farmId: "FARM", type: "sarima", options: { order: [1] } } }) { id } }',
      /^BAD_INPUT: Bad options for sarima. order/,
    ],
    [
      'mutation { forecast(input: { model: { farmId: "FARM" }, quantiles: [1.5] }) { id } }',
      /^BAD_INPUT: A quantile level/,
    ],
    [
      'mutation { backtest(input: { model: { farmId: "FARM" }, horizon: 0 }) { id } }',
      /^BAD_INPUT: The horizon/,
    ],
  ])('%s', async (query, expected) => {
    expect(await errorOf(query.replace('FARM', first.farmId))).toMatch(expected);
  });

  test('a bad variable, and a body that is not JSON', async () => {
    expect(
      await errorOf('query ($to: DateTime) { forecasts(filter: { asOfTo: $to }) { totalCount } }', {
        to: 'soon',
      }),
    ).toMatch(/^BAD_INPUT: .* not a time/);
    const response = await server.post('/graphql', 'application/json', '{');
    expect([response.status, (await response.json()).errors[0].extensions]).toEqual([
      400,
      { code: 'BAD_INPUT' },
    ]);
  });
});

describe('for charts', () => {
  test('a trace follows a correction, its undoing and a new capacity', async () => {
    const { farmId } = await server.load(
      'Traced',
      'time,power (MW)\n2024-01-01,10\n2024-01-02,20\n2024-01-03,60',
    );
    const quality = async () => {
      const { farm } = await server.graphql(
        `{ farm(id: "${farmId}") { generationSeries { quality { counts { outOfRange } trace(points: 1) { high } } } } }`,
      );
      const { counts, trace } = farm.generationSeries.quality;
      return [trace[0].high, counts.outOfRange];
    };
    expect(await quality()).toEqual([60, 0]);
    const { importId } = await server.load('Traced', 'time,power (MW)\n2024-01-02,20\n2024-01-03,25');
    expect(await quality()).toEqual([25, 0]);
    await server.graphql(`mutation { withdrawImport(id: "${importId}") { id } }`);
    expect(await quality()).toEqual([60, 0]);
    await server.graphql(`mutation { updateFarm(id: "${farmId}", input: { capacityMw: 30 }) { id } }`);
    expect(await quality()).toEqual([60, 1]);
  });
});
