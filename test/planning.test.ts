import readWorkbook from 'read-excel-file/node';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { curtailedCsv, dailyCsv, scaledFrom } from './support/data.ts';
import { scratchFolder } from './support/folders.ts';
import { startServer, TOKEN } from './support/server.ts';

const folder = scratchFolder();
const FORMULA = '=HYPERLINK("x";"São, João")';
const THURSDAY = 'asOf: "2023-06-01T09:00Z", modelType: "structural"';
const POINTS = 'points { date mean actual quantiles { value } available { mean lostMwh actual } }';
const farms = {};
let server;

const change = (farmId, input) =>
  server.reply(`mutation { updateFarm(id: "${farmId}", input: { ${input} }) { capacityMw } }`);
const farm = async (name, fields) =>
  (await server.graphql(`{ farm(id: "${farms[name].farmId}") { ${fields} } }`)).farm;
const total = async (args, fields) => (await server.graphql(`{ total(${args}) { ${fields} } }`)).total;
const widthOf = ({ quantiles }) => quantiles[5].value - quantiles[1].value;

beforeAll(async () => {
  server = await startServer(folder.path);
  const inBrazil = { timeZone: 'America/Sao_Paulo' };
  farms.plain = await server.load(FORMULA, dailyCsv('2021-01-02', 900), { ...inBrazil, capacityMw: 100 });
  farms.doubled = await server.load(
    '007',
    scaledFrom(dailyCsv('2021-01-02', 900), '2023-05-13', 2),
    inBrazil,
  );
  farms.curtailed = await server.load('Curtailed', curtailedCsv('2021-01-02', 900, 2), {
    timeZone: 'America/Manaus',
    targets: ['power'],
    curtailmentColumn: 'curtailed',
    referenceColumn: 'reference',
  });
  farms.idle = await server.load('Idle', scaledFrom(dailyCsv('2021-01-02', 900), '2021', 0), inBrazil);
  farms.old = await server.load('Old', dailyCsv('2021-01-02', 400), inBrazil);
  const history =
    '[{ date: "2023-05-13", capacityMw: 200 }, { date: "2020-01-01", capacityMw: 100 }, { date: "2023-06-17", capacityMw: 300 }]';
  await change(farms.doubled.farmId, `capacityHistory: ${history}`);
  for (const name of ['plain', 'curtailed', 'idle', 'old'])
    await change(farms[name].farmId, 'subsystem: "NE"');
  await server.run(`startWeeklyRun(input: { ${THURSDAY} })`);
});

afterAll(async () => {
  await server?.stop();
  folder.remove();
});

test('the week in progress is used, and the backtest says what that is worth', async () => {
  const { latestForecast } = await farm(
    'plain',
    'latestForecast { origin measuredUntil evaluation { firstOrigin delayDays overall { pinball count } withoutWeekInProgress { pinball count } } }',
  );
  expect(latestForecast).toMatchObject({
    origin: '2023-06-03T03:00:00.000Z',
    measuredUntil: '2023-06-01T03:00:00.000Z',
    evaluation: { delayDays: 2 },
  });
  const { firstOrigin, overall, withoutWeekInProgress } = latestForecast.evaluation;
  for (const [daysKnown, expected] of [
    [5, overall],
    [0, withoutWeekInProgress],
  ]) {
    const input = `model: { farmId: "${farms.plain.farmId}", type: "structural" }, asOf: "2023-06-01T09:00Z", testFrom: "${firstOrigin}", daysKnown: ${daysKnown}`;
    const run = await server.run(
      `backtest(input: { ${input} })`,
      'evaluations { nodes { overall { pinball count } } }',
    );
    expect(run.evaluations.nodes).toEqual([{ overall: expected }]);
  }
  expect(overall.pinball).not.toBe(withoutWeekInProgress.pinball);
});

describe('capacity history', () => {
  test('the forecast follows a doubling at once; a run for a past date knows no later change', async () => {
    const [plain, doubled] = await Promise.all(
      ['plain', 'doubled'].map((name) => farm(name, `capacityMw latestForecast { ${POINTS} }`)),
    );
    expect(doubled.capacityMw).toBe(300);
    expect(doubled.latestForecast.points.map(({ mean }) => mean)).toEqual(
      plain.latestForecast.points.map(({ mean }) => expect.closeTo(2 * mean, 3)),
    );
  });

  test.each([
    ['capacityMw: 50', 'has a dated capacity history'],
    ['capacityHistory: [{ date: "2023-02-30", capacityMw: 1 }]', 'is not a time'],
    ['capacityHistory: [{ date: "01/02/2023", capacityMw: 1 }]', 'is not a date'],
    ['capacityHistory: [{ date: "2023-02-01", capacityMw: 0 }]', 'above zero'],
    [
      'capacityHistory: [{ date: "2023-02-01", capacityMw: 1 }, { date: "2023-02-01", capacityMw: 2 }]',
      'Two capacities',
    ],
  ])('%s is refused', async (input, message) => {
    expect((await change(farms.doubled.farmId, input)).errors[0].message).toContain(message);
  });
});

describe('curtailment', () => {
  test('both forecasts are published, and scored with and without the curtailed weeks', async () => {
    const scores = '{ available { count } uncurtailed { count } }';
    const { latestForecast } = await farm(
      'curtailed',
      `latestForecast { ${POINTS} curtailmentScores ${scores} evaluation { overall { count } curtailment ${scores} } }`,
    );
    const last = latestForecast.points[5];
    expect(last.mean / last.available.mean).toBeCloseTo(1 - 1.5 / 14, 1);
    expect(last.available.lostMwh).toBeCloseTo(168 * (last.available.mean - last.mean), 6);
    expect(latestForecast.points[0].actual).toBeLessThan(latestForecast.points[0].available.actual);
    expect(latestForecast.curtailmentScores).toEqual({ available: { count: 2 }, uncurtailed: { count: 1 } });
    const { overall, curtailment } = latestForecast.evaluation;
    expect([curtailment.available.count, curtailment.uncurtailed.count / overall.count]).toEqual([
      overall.count,
      expect.closeTo(0.5, 1),
    ]);
  });

  test("the energy lost is reported, and next week's file brings its flags unasked", async () => {
    const expected = curtailedCsv('2021-01-02', 914, 2)
      .split('\n')
      .slice(1, 911)
      .map((line) => line.split(','))
      .reduce((sum, row) => sum + 24 * (row[3] - row[1]), 0);
    await server.load('Curtailed', curtailedCsv('2021-01-02', 914, 2), { targets: ['power'] });
    const { curtailment } = await farm(
      'curtailed',
      'curtailment { lostMwh lostShare intervals { bridged } }',
    );
    expect(curtailment).toMatchObject({
      lostMwh: expect.closeTo(expected, 4),
      lostShare: expect.closeTo(1.5 / 14, 2),
      intervals: Array(130).fill({ bridged: false }),
    });
    expect((await farm('plain', 'curtailment { lostMwh }')).curtailment).toBeNull();
  });

  test('the generation cannot be its own reference', async () => {
    const { farmId, seriesId } = farms.plain;
    expect((await change(farmId, `referenceSeriesId: "${seriesId}"`)).errors[0].message).toContain(
      'can be only one of',
    );
  });
});

describe('totals', () => {
  test("a subsystem's means add up across zones, its range is narrower, and a stale farm is named", async () => {
    const found = await total(
      'group: { subsystem: "NE" }',
      `${POINTS} farms { name } forecasts { ${POINTS} } leftOut { farm { name } reason } backtest { origins overall { coverage } }`,
    );
    expect(found.farms.map(({ name }) => name)).toEqual([FORMULA, 'Curtailed', 'Idle']);
    expect(found.leftOut).toEqual([
      { farm: { name: 'Old' }, reason: 'Its latest forecast starts on 2022-02-05, not on 2023-06-03.' },
    ]);
    found.points.forEach((point, week) => {
      const added = (measure) => found.forecasts.reduce((sum, { points }) => sum + measure(points[week]), 0);
      expect(point.mean).toBeCloseTo(
        added(({ mean }) => mean),
        9,
      );
      expect(point.available.mean).toBeCloseTo(
        added((own) => (own.available ?? own).mean),
        9,
      );
      expect(widthOf(point)).toBeLessThan(0.95 * added(widthOf));
    });
    expect(found.backtest.origins).toBe(41);
    expect(found.backtest.overall.coverage).toBeGreaterThan(0.65);
  });

  test('a portfolio of two farms with the same wind has the sum of their ranges', async () => {
    const { createPortfolio } = await server.graphql(
      `mutation { createPortfolio(input: { name: "Twins", farmIds: ["${farms.plain.farmId}"] }) { id } }`,
    );
    const { id } = createPortfolio;
    await server.graphql(
      `mutation { updatePortfolio(id: "${id}", input: { farmIds: ["${farms.plain.farmId}", "${farms.doubled.farmId}"] }) { id } }`,
    );
    const { points, forecasts } = await total(
      `group: { portfolioId: "${id}" }`,
      `${POINTS} forecasts { ${POINTS} }`,
    );
    expect(
      widthOf(points[0]) / (widthOf(forecasts[0].points[0]) + widthOf(forecasts[1].points[0])),
    ).toBeCloseTo(1, 1);
    await server.graphql(`mutation { deletePortfolio(id: "${id}") }`);
    expect(
      (await server.reply(`{ total(group: { portfolioId: "${id}" }) { origin } }`)).errors[0].extensions.code,
    ).toBe('NOT_FOUND');
  });

  test('a farm that was run again since keeps its place, and an earlier moment has no total', async () => {
    await server.run(
      `startWeeklyRun(input: { farmIds: ["${farms.idle.farmId}"], asOf: "2023-06-08T09:00Z", modelType: "structural" })`,
    );
    expect(await total('group: { subsystem: "NE" }', 'origin farms { id }')).toMatchObject({
      origin: '2023-06-03T03:00:00.000Z',
      farms: { length: 3 },
    });
    expect(await total('asOf: "2023-05-01"', 'origin')).toBeNull();
    expect([await total('asOf: "2023-06-02"', 'stale'), await total('asOf: null', 'stale')]).toEqual([
      { stale: false },
      { stale: true },
    ]);
  });
});

test("diagnostics describe a series, a version's residuals and a tree's regimes", async () => {
  const ALL =
    '{ description { count } jarqueBera { pValue } dickeyFuller { form } correlations { lag } ljungBox { pValue } components { season } }';
  const run = await server.run(
    `train(input: { model: { farmId: "${farms.plain.farmId}", type: "str-tree" } })`,
    `modelVersions { nodes { trials { model } residuals { value } trainingDiagnostics ${ALL} residualDiagnostics ${ALL} model { series { diagnostics ${ALL} } }
      members { tree { splits { thresholdError test { pValue level } } regimes { coefficients { name standardError } membership { date value } } } } } }`,
  );
  const [{ trainingDiagnostics, residualDiagnostics, residuals, model, members }] = run.modelVersions.nodes;
  expect(trainingDiagnostics).toEqual(model.series.diagnostics);
  expect(trainingDiagnostics).toMatchObject({
    description: { count: 128 },
    dickeyFuller: { length: 3 },
    correlations: { length: 64 },
  });
  expect(trainingDiagnostics.components.season).toBeGreaterThan(0.9);
  expect(residualDiagnostics.description.count).toBe(residuals.filter(({ value }) => value !== null).length);
  const { splits, regimes } = members[0].tree;
  expect(splits[0].test.pValue).toBeLessThan(splits[0].test.level);
  expect(regimes.map(({ coefficients }) => coefficients[0].standardError > 0)).toEqual(
    Array(splits.length + 1).fill(true),
  );
  expect(regimes.reduce((sum, { membership }) => sum + membership[60].value, 0)).toBeCloseTo(1, 9);
});

describe('exports', () => {
  const get = (path, headers = { authorization: `Bearer ${TOKEN}` }) =>
    fetch(`${server.url}/exports/${path}`, { headers });
  const lines = async (path) => (await (await get(path)).text()).trim().split('\r\n');
  const sheet = async (path) => {
    const [
      {
        data: [header, ...rows],
      },
    ] = await readWorkbook(Buffer.from(await (await get(path)).arrayBuffer()));
    return rows.map((row) => Object.fromEntries(header.map((heading, column) => [heading, row[column]])));
  };

  test('a workbook holds numbers, dates, the programme, and names as text', async () => {
    const rows = await sheet('forecasts.xlsx?asOf=2023-06-02');
    const { latestForecast } = await farm('plain', `latestForecast { ${POINTS} }`);
    expect([...new Set(rows.map((row) => row.farm))].sort()).toEqual([
      '007',
      FORMULA,
      'Curtailed',
      'Idle',
      'Old',
    ]);
    const own = rows.filter((row) => row.farm === FORMULA);
    expect(own.map((row) => [row.mean, row['q0.9']])).toEqual(
      latestForecast.points.map(({ mean, quantiles }) => [mean, quantiles[5].value]),
    );
    expect(own.map((row) => `${row.pmo_month} ${row.revision}`)).toEqual([
      '6 RV1',
      '6 RV2',
      '6 RV3',
      '6 RV4',
      '7 RV0',
      '7 RV1',
    ]);
    expect(own[0]).toMatchObject({
      start: new Date('2023-06-03'),
      as_of: new Date('2023-06-01T06:00Z'),
      lost_mwh: null,
      simulated: 'no',
    });
  });

  test('CSV comes in either number format, and no name can run or turn into a number', async () => {
    const selection = `farmId=${farms.plain.farmId}&farmId=${farms.doubled.farmId}`;
    const [brazilian, international] = await Promise.all(
      ['&numbers=brazilian', ''].map((format) => lines(`forecasts.csv?${selection}${format}`)),
    );
    expect(brazilian).toContainEqual(
      expect.stringMatching(/^'007;;;no;America\/Sao_Paulo;2023;6;RV1;03\/06\/2023;1;\d+,\d+;/),
    );
    expect(international).toContainEqual(
      expect.stringMatching(
        /^"'=HYPERLINK\(""x"";""São, João""\)",NE,,no,America\/Sao_Paulo,2023,6,RV1,2023-06-03,1,\d+\.\d+,/,
      ),
    );
  });

  test("an evaluation's scores are those of its rows", async () => {
    const { latestForecast } = await farm(
      'curtailed',
      'latestForecast { evaluation { id overall { mae } } }',
    );
    const { id, overall } = latestForecast.evaluation;
    const [scores, rows] = await Promise.all([
      sheet(`evaluations.xlsx?id=${id}`),
      sheet(`backtests.xlsx?id=${id}`),
    ]);
    expect(scores.map(({ scope }) => scope)).toEqual([
      'overall',
      'available',
      'uncurtailed',
      'without_week_in_progress',
      'in_sample',
      ...Array(6).fill('step'),
    ]);
    expect(scores[0]).toMatchObject({ mae: overall.mae, count: rows.length, pmo_month: 6, revision: 'RV1' });
    expect(
      rows.reduce((sum, { mean, actual }) => sum + Math.abs(mean - actual), 0) / rows.length,
    ).toBeCloseTo(overall.mae, 9);
    expect(new Set((await sheet('evaluations.xlsx?subsystem=NE')).map((row) => row.farm)).size).toBe(4);
  });

  test('a total is exported, and bad requests are refused', async () => {
    expect((await sheet('total.xlsx?subsystem=NE'))[0]).toMatchObject({ farms: 3, farms_left_out: 1 });
    const paths = [
      'forecasts.csv?numbers=french',
      'forecasts.csv?farmId=1',
      'forecasts.csv?state=%00',
      'forecasts.csv?state=XX',
      'secrets.csv',
    ];
    const replies = await Promise.all([...paths.map((path) => get(path)), get('forecasts.csv', {})]);
    expect(replies.map(({ status }) => status)).toEqual([400, 400, 400, 404, 404, 401]);
  });
});
