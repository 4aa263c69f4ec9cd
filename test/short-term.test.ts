import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as tf from '@tensorflow/tfjs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { alisio, parseCsv } from './support/cli.ts';
import { scadaCsv } from './support/data.ts';
import { scratchFolder } from './support/folders.ts';
import { startServer, TOKEN, until } from './support/server.ts';

const folder = scratchFolder();
const DAYS = 100;
const CSV = scadaCsv('2024-01-01', DAYS);
const LINES = CSV.split('\n');
tf.env().set('PROD', true);
afterAll(() => folder.remove());

/** What an exported network makes of the latest values, in their unit. */
function forecastBy(model, values) {
  const { low, span } = model.getUserDefinedMetadata().scaling;
  const inputs = tf.tensor(
    values.slice(-18).map((value) => (value - low) / span),
    [1, 18, 1],
  );
  return [...model.predict(inputs).dataSync()].map((output) => expect.closeTo(low + span * output, 3));
}
const speeds = parseCsv(CSV).map((row) => row['speed (m/s)']);

describe('through the server', () => {
  const dataDir = join(folder.path, 'data');
  const start = () => startServer(dataDir, ['--concurrency', '2']);
  const POINTS =
    'forecasts { nodes { id origin notes modelVersion { id } points { mean quantiles { value } actual } } }';
  let server;
  let farmId;
  let series;
  const modelOn = (name, type, options = '{}') =>
    `{ seriesId: "${series[name]}", type: "${type}", options: ${options}, resolution: HOUR }`;

  beforeAll(async () => {
    server = await start();
    ({ farmId } = await server.load('Breeze', CSV, { capacityMw: 100 }));
    const { nodes } = (await server.graphql('{ series { nodes { id name } } }')).series;
    series = Object.fromEntries(nodes.map(({ id, name }) => [name, id]));
  });
  afterAll(() => server?.stop());

  test('a network that was trained through the queue forecasts the same after a restart, and exports', async () => {
    const trained = await server.run(
      `train(input: { model: ${modelOn('speed', 'gru', '{ epochs: 3 }')} })`,
      'progress modelVersions { nodes { id networks { path url weightCount } } }',
    );
    const [{ id, networks }] = trained.modelVersions.nodes;
    const forecast = async () =>
      (await server.run(`forecast(input: { modelVersionId: "${id}" })`, POINTS)).forecasts.nodes[0];
    const before = await forecast();
    await server.stop();
    server = await start();
    const after = await forecast();
    expect([trained.progress, after.points.length]).toEqual([1, 6]);
    expect(after.points).toEqual(before.points);
    expect(await server.graphql(`mutation { reproduceForecast(id: "${before.id}") { identical } }`)).toEqual({
      reproduceForecast: { identical: true },
    });

    expect(networks[0]).toMatchObject({ path: 'signals.0.rule.network', weightCount: 8106 });
    const requestInit = { headers: { authorization: `Bearer ${TOKEN}` } };
    const model = await tf.loadLayersModel(server.url + networks[0].url, { requestInit });
    expect(after.points.map(({ mean }) => mean)).toEqual(forecastBy(model, speeds));
    expect((await fetch(server.url + networks[0].url)).status).toBe(401);
    expect((await fetch(server.url + networks[0].url.replace('rule', 'none'), requestInit)).status).toBe(404);
  });

  test('a training shows its progress, and cancelling it frees the workers and stores nothing', async () => {
    const endless = `train(input: { model: ${modelOn('speed', 'lstm', '{ epochs: 10000, earlyStopping: false }')} }) { id }`;
    const ids = Object.values(await server.graphql(`mutation { a: ${endless} b: ${endless} }`)).map(
      ({ id }) => id,
    );
    for (const id of ids)
      await until(
        'progress',
        async () => (await server.graphql(`{ run(id: "${id}") { progress } }`)).run.progress > 0,
      );
    for (const id of ids) {
      const { cancelRun } = await server.graphql(
        `mutation { cancelRun(id: "${id}") { status taskCounts { cancelled } } }`,
      );
      expect(cancelRun).toEqual({ status: 'CANCELLED', taskCounts: { cancelled: 1 } });
    }
    expect((await server.run(`train(input: { model: ${modelOn('speed', 'persistence')} })`)).status).toBe(
      'SUCCEEDED',
    );
    const { runs } = await server.graphql(
      '{ runs(filter: { status: CANCELLED }) { nodes { modelVersions { totalCount } } } }',
    );
    expect(runs.nodes).toEqual(Array(2).fill({ modelVersions: { totalCount: 0 } }));
  });

  test('a search spreads its trials over the workers, stores each, and trains the best last', async () => {
    const { status, tuning, tasks, modelVersions } = await server.run(
      `tune(input: { model: ${modelOn('speed', 'mlp', '{ epochs: 8 }')}, space: { lags: [1, 24, 336] }, horizon: 12, folds: 7 })`,
      `tuning { best { options loss } trials { options loss folds { until loss persistenceLoss } task { status errorMessage startedAt finishedAt } } }
       tasks { nodes { startedAt } } modelVersions { nodes { model { options } } }`,
    );
    const byLags = Object.fromEntries(tuning.trials.map((trial) => [trial.options.lags, trial]));
    expect(status).toBe('PARTLY_FAILED');
    expect(byLags[336]).toMatchObject({
      loss: null,
      task: { errorMessage: expect.stringContaining('needs at least 356 values') },
    });
    expect(byLags[1].folds).toHaveLength(7);
    expect(tuning.best.loss).toBe(Math.min(byLags[18].loss, byLags[24].loss));
    expect(tuning.best.loss).toBeLessThan(byLags[1].loss);
    expect(modelVersions.nodes).toEqual([{ model: { options: tuning.best.options } }]);
    const times = tuning.trials.map(({ task }) => task);
    expect(
      times.some((one) =>
        times.some((other) => one.startedAt < other.startedAt && other.startedAt < one.finishedAt),
      ),
    ).toBe(true);
    const lastStart = tasks.nodes
      .map(({ startedAt }) => startedAt)
      .sort()
      .at(-1);
    expect(times.every(({ finishedAt }) => finishedAt <= lastStart)).toBe(true);
  });

  test('backtests have months and persistence, and compare by ANOVA', async () => {
    const test = async (model, horizon = 6) =>
      (
        await server.run(
          `backtest(input: { model: ${model}, testFrom: "2024-02-01T03:00Z", horizon: ${horizon} })`,
          'evaluations { nodes { id overall { rmse } persistence { rmse } byMonth { month scores { rmse } persistence { rmse } } } }',
        )
      ).evaluations.nodes[0];
    const [linear, fuzzy, direction] = await Promise.all([
      test(modelOn('speed', 'autoregression')),
      test(modelOn('speed', 'wang-mendel')),
      test(modelOn('direction', 'hourly-mlp')),
    ]);
    const compare = (...evaluations) =>
      server.graphql(
        `{ compareEvaluations(evaluationIds: ${JSON.stringify(evaluations.map(({ id }) => id))}, blocked: true) { periods models { name values } pValue pairs { first second upper } } }`,
      );
    const { periods, models, pValue, pairs } = (await compare(linear, fuzzy)).compareEvaluations;
    expect(periods).toEqual(['2024-02', '2024-03', '2024-04']);
    expect(models.slice(0, 2)).toEqual([
      { name: 'persistence', values: linear.byMonth.map(({ persistence }) => persistence.rmse) },
      { name: 'autoregression', values: linear.byMonth.map(({ scores }) => scores.rmse) },
    ]);
    expect(pValue).toBeLessThan(0.05);
    expect(pairs[0].upper).toBeLessThan(0);
    expect(direction.overall.rmse).toBeLessThan(direction.persistence.rmse);
    await expect(compare(linear, direction)).rejects.toThrow('must share their series');
  });

  test('one schedule retrains, and another forecasts from the stored version whenever there are new values', async () => {
    const create = async (input) =>
      (
        await server.graphql(
          `mutation { createSchedule(input: { modelType: "mlp", options: { epochs: 2 }, ${input} }) { id cron } }`,
        )
      ).createSchedule;
    const training = await create('name: "Retrain", kind: TRAIN');
    const retrain = async () =>
      (await server.run(`runSchedule(id: "${training.id}")`, 'modelVersions { nodes { id } }')).modelVersions
        .nodes[0];
    const first = await retrain();
    const every = await create('name: "Nowcast", kind: FORECAST, cron: "* * * * * *"');
    const runs = async () =>
      (
        await server.graphql(
          `{ schedule(id: "${every.id}") { runs(first: 200) { nodes { tasks { nodes { notes } } ${POINTS} } } } }`,
        )
      ).schedule.runs.nodes;
    const forecasts = (count) =>
      until('forecasts', async () => {
        const all = (await runs()).flatMap((run) => run.forecasts.nodes);
        return all.length >= count && all;
      });
    await until('a run with nothing new', async () =>
      (await runs()).some(({ tasks }) => /Nothing has changed/.test(tasks.nodes[0].notes)),
    );
    expect(await forecasts(1)).toMatchObject([{ origin: '2024-04-10T00:00:00.000Z', modelVersion: first }]);

    await server.load(
      'Breeze',
      `${LINES[0]}\n${scadaCsv('2024-01-01', DAYS + 1, ([, ...wind], hour) => [40 + hour / 100, ...wind])
        .split('\n')
        .slice(-24)
        .join('\n')}`,
    );
    const [next, scored] = await forecasts(2);
    expect(next).toMatchObject({ origin: '2024-04-11T00:00:00.000Z', modelVersion: first });
    expect(next.notes[0]).toContain('The measurements stop at 2024-04-11');
    expect(scored.points[1].actual).toBe(64.01);
    await server.run(`train(input: { model: ${modelOn('power', 'mlp', '{ epochs: 2 }')}, horizon: 1 })`);
    await server.load('Breeze', `${LINES[0]}\n2024-04-10 22:00:00Z,6,5,90\n2024-04-10 23:00:00Z,5,5,90`);
    const [corrected] = await forecasts(3);
    expect(corrected).toMatchObject({ origin: next.origin, modelVersion: first });
    expect(corrected.points[0].mean).toBeLessThan(next.points[0].mean);
    const second = await retrain();
    expect((await forecasts(4))[0].modelVersion).toEqual(second);
    await server.graphql(`mutation { deleteSchedule(id: "${every.id}") }`);
    expect((await create('name: "Usual", kind: FORECAST, enabled: false')).cron).toBe('*/10 * * * *');
  });

  test.each([
    ['kind: TUNE', 'WEEKLY, DAILY, WEATHER, TRAIN or FORECAST'],
    ['resolution: HOUR', 'are for schedules of the kinds TRAIN and FORECAST'],
    ['kind: TRAIN, modelType: "sarima", target: WIND_DIRECTION', 'cannot forecast a direction'],
  ])('a schedule with %s is refused', async (input, message) => {
    await expect(
      server.graphql(`mutation { createSchedule(input: { name: "Bad", ${input} }) { id } }`),
    ).rejects.toThrow(message);
  });

  test('a schedule can take one model, which settles its farm', async () => {
    const [{ id }] = (await server.graphql('{ models(filter: { type: "gru" }) { nodes { id } } }')).models
      .nodes;
    const { createSchedule } = await server.graphql(
      `mutation { createSchedule(input: { name: "One", kind: FORECAST, modelId: "${id}", horizon: 9, enabled: false }) { id modelType farms { id } } }`,
    );
    expect(createSchedule).toMatchObject({ modelType: 'gru', farms: [{ id: farmId }] });
    const [{ notes, points }] = (await server.run(`runSchedule(id: "${createSchedule.id}")`, POINTS))
      .forecasts.nodes;
    expect([points.length, notes.at(-1)]).toEqual([9, expect.stringContaining('trained up to step 6')]);
    await expect(
      server.graphql(
        `mutation { updateSchedule(id: "${createSchedule.id}", input: { modelId: null }) { id } }`,
      ),
    ).rejects.toThrow('Give a target');
  });
});

describe('on the command line', () => {
  const path = join(folder.path, 'breeze.csv');
  const run = (command, ...flags) => alisio([command, path, '--target', 'speed', ...flags]);
  beforeAll(() => writeFileSync(path, CSV));

  test('a network that TensorFlow.js trained exports, and predicts the forecast', async () => {
    const flags = ['--model', 'mlp', '--options', '{"epochs":2,"trainer":"tfjs"}'];
    const [fitted, forecast] = await Promise.all([
      run('fit', ...flags, '--export', folder.path),
      run('forecast', ...flags),
    ]);
    expect(JSON.parse(fitted.stdout).signals[0].rule).toMatchObject({
      epochs: 2,
      trainedBy: expect.stringMatching(/^tfjs-/),
    });
    const fileOf = (name) => readFileSync(join(folder.path, 'signals.0.rule.network', name));
    const { weightsManifest, ...description } = JSON.parse(fileOf('model.json'));
    const weightData = new Uint8Array(fileOf('weights.bin')).buffer;
    const model = await tf.loadLayersModel(
      tf.io.fromMemory({ ...description, weightSpecs: weightsManifest[0].weights, weightData }),
    );
    expect(parseCsv(forecast.stdout).map(({ mean }) => mean)).toEqual(forecastBy(model, speeds));
  });

  test("the ensemble reads the file's direction unless told not to", async () => {
    const flags = ['--model', 'ensemble', '--options', '{"epochs":1}'];
    const fits = await Promise.all([run('fit', ...flags), run('fit', ...flags, '--no-direction')]);
    expect(fits.map(({ stdout }) => JSON.parse(stdout).signals[0].relations.length)).toEqual([2, 0]);
  });

  test('tune and compare', async () => {
    const [tuned, compared] = await Promise.all([
      run(
        'tune',
        '--model',
        'autoregression',
        '--options',
        '{"lags":1}',
        '--space',
        '{"lags":[24,336]}',
        '--folds',
        '7',
      ),
      run('compare', '--models', 'autoregression,mlp', '--options', '{"mlp":{"epochs":2}}', '--by', 'step'),
    ]);
    expect(JSON.parse(tuned.stdout)).toMatchObject({
      best: { options: { lags: 24 } },
      trials: expect.arrayContaining([expect.objectContaining({ loss: null, options: { lags: 336 } })]),
    });
    expect(compared.stdout).toMatch(
      /^step +persistence +autoregression +mlp\n[^]*F\(2, 15\) = [^]*mlp - persistence/,
    );
  });
});
