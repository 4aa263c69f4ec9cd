import { operatingWeekAt, WEEK } from '@alisio/core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { dailyCsv, recentCsv } from './support/data.ts';
import { scratchFolder } from './support/folders.ts';
import { startServer } from './support/server.ts';

const TASKS = 'tasks { nodes { farm { name } status attempts errorCode errorMessage } }';
const FORECASTS =
  'forecasts { nodes { id origin measuredUntil stale published dataCutoff modelVersion { id } points { time step mean actual quantiles { value } } } }';
const numbersOf = ({ points }) => points.map(({ mean, quantiles }) => [mean, quantiles]);

describe('runs', () => {
  const folder = scratchFolder();
  let server;
  let old;
  const weeklyRun = (input, fields) => server.run(`startWeeklyRun(input: { ${input} })`, fields);

  beforeAll(async () => {
    server = await startServer(folder.path, ['--concurrency', '1']);
    await server.load('Current', recentCsv(500), { capacityMw: 90 });
    old = await server.load('Old', dailyCsv('2021-01-02', 700));
    await server.load('Short', recentCsv(20));
    await server.graphql('mutation { createFarm(input: { name: "Empty" }) { id } }');
  });

  afterAll(async () => {
    await server?.stop();
    folder.remove();
  });

  test("one farm's failure stops no other, and the run says why", async () => {
    const run = await weeklyRun('', TASKS);
    expect(run.status).toBe('PARTLY_FAILED');
    expect(
      Object.fromEntries(
        run.tasks.nodes.map(({ farm, errorCode, errorMessage }) => [
          farm.name,
          errorCode && `${errorCode}: ${errorMessage}`,
        ]),
      ),
    ).toEqual({
      Current: null,
      Old: null,
      Short: expect.stringMatching(/^NOT_ENOUGH_DATA: .* needs 8 full weeks/),
      Empty: expect.stringMatching(/^NOT_ENOUGH_DATA: .* no generation series/),
    });
    const count = async (status) =>
      (await server.graphql(`{ runs(filter: { status: ${status} }) { totalCount } }`)).runs.totalCount;
    expect(
      await Promise.all(['PARTLY_FAILED', 'SUCCEEDED', 'FAILED', 'RUNNING', 'QUEUED'].map(count)),
    ).toEqual([1, 0, 0, 0, 0]);
  });

  test('a current farm gets the six weeks from the coming Saturday, and an old one is stale', async () => {
    const { farms } = await server.graphql(
      '{ farms { nodes { name latestForecast { asOf stale notes points { time date } } } } }',
    );
    const forecastOf = (name) => farms.nodes.find((farm) => farm.name === name).latestForecast;
    const { asOf, stale, points } = forecastOf('Current');
    const saturday = operatingWeekAt(Date.parse(asOf), 'UTC').end;
    expect([stale, ...points.map(({ time }) => (Date.parse(time) - saturday) / WEEK)]).toEqual([
      false,
      0,
      1,
      2,
      3,
      4,
      5,
    ]);
    expect(forecastOf('Old')).toMatchObject({
      stale: true,
      notes: [expect.stringContaining('ended on 2022-12-02')],
    });
    expect(forecastOf('Old').points[0].date).toBe('2022-12-03');
  });

  test('a run for a past date sees nothing later, and is scored once its weeks are measured', async () => {
    const lines = dailyCsv('2021-01-02', 700).split('\n');
    const { farmId } = await server.load('Growing', lines.slice(0, 1 + 495).join('\n'));
    const past = (id) => weeklyRun(`farmIds: ["${id}"], asOf: "2022-05-12T09:00Z"`, FORECASTS);
    const [cut] = (await past(farmId)).forecasts.nodes;
    const [whole] = (await past(old.farmId)).forecasts.nodes;
    expect(numbersOf(whole)).toEqual(numbersOf(cut));
    expect(cut).toMatchObject({
      stale: false,
      published: true,
      origin: '2022-05-14T00:00:00.000Z',
      measuredUntil: '2022-05-12T00:00:00.000Z',
    });
    expect(cut.points.map(({ step, actual }) => [step, actual])).toEqual(
      [1, 2, 3, 4, 5, 6].map((step) => [step, null]),
    );

    await server.load('Growing', [lines[0], ...lines.slice(1 + 495, 1 + 511)].join('\n'));
    await weeklyRun(`farmIds: ["${farmId}"], modelType: "persistence"`);
    const { forecast, farm } = await server.graphql(`{
        forecast(id: "${cut.id}") { points { mean actual } scores { count mae pinballSkill } }
        farm(id: "${old.farmId}") { latestForecast { stale } }
      }`);
    const weekMean = (day) =>
      lines.slice(1 + day, 8 + day).reduce((total, line) => total + Number(line.split(',')[1]) / 7, 0);
    expect(forecast.points.map(({ actual }) => actual)).toEqual([
      expect.closeTo(weekMean(497), 9),
      expect.closeTo(weekMean(504), 9),
      null,
      null,
      null,
      null,
    ]);
    const mae =
      (Math.abs(forecast.points[0].mean - weekMean(497)) +
        Math.abs(forecast.points[1].mean - weekMean(504))) /
      2;
    expect(forecast.scores).toEqual({
      count: 2,
      mae: expect.closeTo(mae, 9),
      pinballSkill: expect.any(Number),
    });
    expect(farm.latestForecast.stale).toBe(true);

    expect((await weeklyRun(`farmIds: ["${old.farmId}"], asOf: "2021-01-21"`)).status).toBe('FAILED');
    expect(
      (await server.graphql(`{ farm(id: "${old.farmId}") { latestWeeklyTask { status } } }`)).farm
        .latestWeeklyTask.status,
    ).toBe('SUCCEEDED');
  });

  test('data that is weeks late gets a note', async () => {
    const run = await weeklyRun(
      `farmIds: ["${old.farmId}"], asOf: "2022-12-22", modelType: "persistence"`,
      'forecasts { nodes { stale origin notes } }',
    );
    expect(run.forecasts.nodes).toEqual([
      {
        stale: false,
        origin: '2022-12-24T00:00:00.000Z',
        notes: expect.arrayContaining(['The measurements stop on 2022-12-02, before the week in progress.']),
      },
    ]);
  });

  test('train, backtest and forecast share one model, and a stored version forecasts the same', async () => {
    const model = `model: { farmId: "${old.farmId}", type: "star-tree", options: { lags: 2 }, neighbourIds: ["${(await server.load('Upwind', dailyCsv('2021-01-02', 700, 2))).seriesId}"] }`;
    const [version] = (
      await server.run(
        `train(input: { ${model} })`,
        'modelVersions { nodes { id number fitted model { id } } }',
      )
    ).modelVersions.nodes;
    expect(version.fitted.variables.map(({ name }) => name)).toEqual([
      'lag1',
      'lag2',
      'week',
      'neighbour1.lag1',
    ]);

    const [fresh] = (await server.run(`forecast(input: { ${model}, horizon: 3 })`, FORECASTS)).forecasts
      .nodes;
    const [reused] = (
      await server.run(`forecast(input: { modelVersionId: "${version.id}", horizon: 3 })`, FORECASTS)
    ).forecasts.nodes;
    expect(reused).toMatchObject({ published: false, modelVersion: { id: version.id } });
    expect(numbersOf(reused)).toEqual(numbersOf(fresh));

    await server.run(`backtest(input: { ${model} })`);
    await server.run(`backtest(input: { ${model}, testFrom: "2022-06-01", refitEvery: 13, horizon: 2 })`);
    const stored = await server.graphql(`{ model(id: "${version.model.id}") {
        versions { nodes { number } }
        evaluations { nodes { method origins firstOrigin inSample { count } byStep { step } } }
      } }`);
    expect(stored.model.versions.nodes).toEqual([{ number: 2 }, { number: 1 }]);
    expect(stored.model.evaluations.nodes).toMatchObject([
      {
        method: 'ROLLING_ORIGIN',
        origins: 26,
        firstOrigin: '2022-06-04T00:00:00.000Z',
        byStep: [{ step: 1 }, { step: 2 }],
      },
      { method: 'HOLD_OUT', origins: 20, inSample: { count: 78 } },
    ]);

    const leak = await server.run(
      `forecast(input: { modelVersionId: "${version.id}", asOf: "2022-01-01" })`,
      TASKS,
    );
    expect(leak).toMatchObject({
      status: 'FAILED',
      tasks: { nodes: [{ errorMessage: expect.stringContaining('cannot forecast from') }] },
    });
  });
});
