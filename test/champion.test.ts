import { DAY, WEEK } from '@alisio/core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { dailyCsv, scaledFrom } from './support/data.ts';
import { scratchFolder } from './support/folders.ts';
import { startServer } from './support/server.ts';

const folder = scratchFolder();
const CSV = dailyCsv('2021-01-02', 1100);
const DECISION =
  'outcome reason pin model { type } version { id number } challenger { id } previousVersion { id } evidence { origins championLoss challengerLoss pValue level firstOrigin }';
let server;

beforeAll(async () => {
  server = await startServer(folder.path);
});

afterAll(async () => {
  await server?.stop();
  folder.remove();
});

/** Runs the weekly job for a farm, and returns its forecast with the decision in force afterwards. */
async function week(farmId, input) {
  const run = await server.run(
    `startWeeklyRun(input: { farmIds: ["${farmId}"], ${input} })`,
    `forecasts { nodes { id notes points { mean } modelVersion { id model { type } } evaluation { model { type } } farm { champion { ${DECISION} } } } }`,
  );
  const [forecast] = run.forecasts.nodes;
  return { ...forecast, decision: forecast.farm.champion };
}

const mutate = async (mutation, fields) =>
  (await server.graphql(`mutation { result: ${mutation} { ${fields} } }`)).result;
const codeOf = async (mutation) =>
  (await server.reply(`mutation { ${mutation} { id } }`)).errors[0].extensions.code;

describe('champion and challenger', () => {
  let farmId;
  let first;
  let promoted;

  test('the first model becomes the champion, and stays while its retraining cannot be tested', async () => {
    ({ farmId } = await server.load('Contested', CSV));
    first = await week(farmId, 'asOf: "2023-06-01", modelType: "persistence"');
    expect(first.decision).toMatchObject({
      outcome: 'FIRST',
      evidence: null,
      version: { id: first.modelVersion.id },
    });
    const second = await week(farmId, 'asOf: "2023-06-08", modelType: "persistence"');
    expect(second.decision).toMatchObject({ outcome: 'UNTESTED', version: { number: 1 } });
    expect(second.decision.challenger.id).not.toBe(first.modelVersion.id);
    expect(second.points).not.toEqual(first.points);
  });

  test('a better model takes over, with the evidence', async () => {
    promoted = await week(farmId, 'asOf: "2023-06-15", modelType: "harmonic"');
    const { evidence, ...decision } = promoted.decision;
    expect(decision).toMatchObject({
      outcome: 'PROMOTED',
      model: { type: 'harmonic' },
      previousVersion: { id: first.modelVersion.id },
    });
    expect(evidence).toMatchObject({ origins: 42, level: 0.05 });
    expect(evidence.pValue).toBeLessThan(0.05);
    expect(evidence.challengerLoss).toBeLessThan(evidence.championLoss);
    expect(promoted.modelVersion.model.type).toBe('harmonic');
  });

  test('a worse one does not, and one that cannot be trained costs no forecast', async () => {
    const worse = await week(farmId, 'asOf: "2023-06-22", modelType: "persistence"');
    expect(worse).toMatchObject({
      modelVersion: promoted.modelVersion,
      evaluation: { model: { type: 'harmonic' } },
      decision: { outcome: 'KEPT' },
    });
    expect(worse.decision.evidence.pValue).toBeGreaterThan(0.5);
    const impossible = await week(
      farmId,
      'asOf: "2023-06-29", modelType: "seasonal-naive", options: { period: 500 }',
    );
    expect(impossible).toMatchObject({
      modelVersion: promoted.modelVersion,
      notes: [expect.stringContaining('could not be trained')],
    });
  });

  test('a run for an earlier date goes by the champion of that date, and displaces no later one', async () => {
    const past = await week(farmId, 'asOf: "2023-06-09", modelType: "persistence"');
    expect([past.modelVersion.id, past.decision.version.id]).toEqual([
      first.modelVersion.id,
      promoted.modelVersion.id,
    ]);
  });

  test('a pinned version publishes though it is beaten, until the pin is lifted', async () => {
    await mutate(`pinModelVersion(id: "${first.modelVersion.id}")`, 'id');
    const pinned = await week(farmId, 'modelType: "harmonic"');
    expect(pinned).toMatchObject({
      modelVersion: first.modelVersion,
      decision: { outcome: 'PINNED', pin: 'VERSION' },
    });
    expect(pinned.decision.evidence.pValue).toBeLessThan(0.05);
    expect(await mutate(`unpinModel(farmId: "${farmId}")`, 'outcome pin')).toEqual({
      outcome: 'UNPINNED',
      pin: null,
    });
    expect(await codeOf(`unpinModel(farmId: "${farmId}")`)).toBe('CONFLICT');
    expect((await week(farmId, 'modelType: "harmonic"')).decision.outcome).toBe('PROMOTED');
  });

  test('a pinned model publishes whatever the run names', async () => {
    expect(
      await mutate(
        `pinModel(input: { farmId: "${farmId}", type: "star-tree", options: { lags: 2 } })`,
        'model { type } version { model { type } }',
      ),
    ).toEqual({ model: { type: 'star-tree' }, version: { model: { type: 'harmonic' } } });
    for (const outcome of ['PINNED', 'UNTESTED'])
      expect(await week(farmId, 'modelType: "harmonic"')).toMatchObject({
        modelVersion: { model: { type: 'star-tree' } },
        decision: { outcome, pin: 'MODEL' },
      });
  });

  test('what cannot publish cannot be pinned', async () => {
    const daily = await server.run(
      `train(input: { model: { farmId: "${farmId}", type: "persistence", resolution: DAY } })`,
      'modelVersions { nodes { id } }',
    );
    expect(await codeOf(`pinModelVersion(id: "${daily.modelVersions.nodes[0].id}")`)).toBe('BAD_INPUT');
    expect(await codeOf(`pinModel(input: { farmId: "${farmId}", type: "magic" })`)).toBe('BAD_INPUT');
  });

  test('a pinned model that cannot be trained costs no forecast, and a lifted pin leaves no trace', async () => {
    const young = await server.load('Too young', dailyCsv('2021-01-02', 200));
    const { modelVersion } = await week(young.farmId, 'modelType: "structural"');
    const pin = (type) => mutate(`pinModel(input: { farmId: "${young.farmId}", type: "${type}" })`, 'id');
    await pin('harmonic');
    expect(await week(young.farmId, '')).toMatchObject({
      modelVersion,
      notes: expect.arrayContaining([expect.stringContaining('harmonic could not be trained')]),
      decision: { pin: 'MODEL', model: { type: 'harmonic' } },
    });
    await pin('persistence');
    await mutate(`unpinModel(farmId: "${young.farmId}")`, 'id');
    expect(await week(young.farmId, 'modelType: "structural"')).toMatchObject({
      modelVersion,
      decision: { pin: null },
    });
  });

  test("a new farm's champion is renewed once it has started, and as its history doubles", async () => {
    const started = await server.load('Started', CSV.replace(/^(2021-0[1-5].*),.*$/gm, '$1,0'));
    const outcomes = [];
    for (const date of ['05-20', '07-29', '08-12', '09-23']) {
      const { decision } = await week(started.farmId, `asOf: "2021-${date}", modelType: "structural"`);
      outcomes.push(decision.outcome);
    }
    expect(outcomes).toEqual(['FIRST', 'DATA_CHANGED', 'UNTESTED', 'DATA_CHANGED']);
  });

  test('retraining takes over once it does better on origins that neither fit has seen', async () => {
    const model = 'modelType: "sarima", options: { order: [0, 0, 0] }';
    const grown = await server.load('Grown', scaledFrom(CSV, '2022-06-01', 2));
    await week(grown.farmId, `asOf: "2022-05-26", ${model}`);
    const { decision } = await week(grown.farmId, `asOf: "2023-10-05", ${model}`);
    expect(decision).toMatchObject({
      outcome: 'PROMOTED',
      version: { number: 2 },
      evidence: { origins: 26, level: 0.2, firstOrigin: '2023-04-01T00:00:00.000Z' },
    });
  });

  test('a champion that learnt from wrong data is trained anew', async () => {
    const wrong = await server.load('Mended', scaledFrom(CSV, '2021', 1000));
    await week(wrong.farmId, 'modelType: "structural"');
    await server.load('Mended', CSV);
    expect((await week(wrong.farmId, 'modelType: "structural"')).decision).toMatchObject({
      outcome: 'DATA_CHANGED',
      version: { number: 2 },
    });
    await server.load('Mended', scaledFrom(CSV, '2021', 1.1));
    expect((await week(wrong.farmId, 'modelType: "persistence"')).decision).toMatchObject({
      outcome: 'DATA_CHANGED',
      model: { type: 'structural' },
      version: { number: 3 },
      evidence: { level: 0.05 },
    });
  });
});

test('a forecast is reproduced after its data is corrected, withdrawn and its farm changed', async () => {
  const { farmId, importId } = await server.load('Corrected', CSV, {
    capacityMw: 90,
    timeZone: 'America/Sao_Paulo',
  });
  const { id, points } = await week(farmId, 'asOf: "2023-06-01T09:00Z", modelType: "star-tree"');
  const again = () => mutate(`reproduceForecast(id: "${id}")`, 'identical largestDifference points { mean }');
  await server.load('Corrected', 'time,power (MW)\n2023-05-29,5\n2023-05-30,5');
  expect((await week(farmId, 'asOf: "2023-06-01T09:00Z", modelType: "star-tree"')).points).not.toEqual(
    points,
  );
  await mutate(`withdrawImport(id: "${importId}")`, 'id');
  await mutate(
    `updateFarm(id: "${farmId}", input: { capacityHistory: [{ date: "2021-01-01", capacityMw: 20 }, { date: "2022-01-01", capacityMw: 40 }] })`,
    'id',
  );
  expect(await again()).toEqual({ identical: true, largestDifference: 0, points });

  await server.sql('UPDATE "ForecastPoint" SET mean = mean + 0.5 WHERE "forecastId" = $1 AND step = 3', [id]);
  expect(await again()).toEqual({ identical: false, largestDifference: expect.closeTo(0.5, 9), points });
});

test('drift raises one alert of each kind, which closes when the forecasts recover', async () => {
  const broken = await server.load(
    'Broken',
    scaledFrom(scaledFrom(CSV, '2023-03-04', 0.4), '2023-04-15', 2.5),
  );
  const sound = await server.load('Sound', CSV);
  const runOn = (weeks) =>
    server.run(
      `startWeeklyRun(input: { farmIds: ["${broken.farmId}", "${sound.farmId}"], modelType: "harmonic", asOf: "${new Date(Date.parse('2023-03-04') + weeks * WEEK - 2 * DAY).toISOString()}" })`,
    );
  const alerts = async (filter) =>
    (
      await server.graphql(
        `{ alerts(filter: { ${filter} }) { nodes { id kind message details farm { name } } } }`,
      )
    ).alerts.nodes;
  for (const weeks of [0, 2, 6, 7]) await runOn(weeks);
  const open = await alerts('open: true');
  expect(open.map(({ farm, kind }) => `${farm.name} ${kind}`).sort()).toEqual([
    'Broken COVERAGE_DRIFT',
    'Broken ERROR_DRIFT',
  ]);
  expect(open.map(({ message }) => message).sort()).toEqual([
    expect.stringMatching(/last 6 measured weeks, \d+% of/),
    expect.stringContaining('times as large'),
  ]);

  await mutate(`acknowledgeAlert(id: "${open[0].id}")`, 'id');
  expect(await alerts('acknowledged: false')).toEqual([open[1]]);
  for (const weeks of [30, 36]) await runOn(weeks);
  expect([await alerts('open: true'), await alerts('open: false')]).toEqual([[], open]);
});
