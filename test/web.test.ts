import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import {
  openBrowser,
  seriousFaults,
  settled,
  stopAtFirstFailure,
  tableText,
  trafficOf,
  userOf,
} from './support/browser.ts';
import { frontValues, recentCsv, scadaCsv, tenMinuteCsv } from './support/data.ts';
import { scratchFolder } from './support/folders.ts';
import { hasChromium, hasSharedData, sharedPath } from './support/prerequisites.ts';
import { startServer, TOKEN, until } from './support/server.ts';

const NAME = '<img src=x onerror=alert(1)> & "Co"';
const PHONE = { width: 390, height: 844 };

// One visit, in the order of a newcomer's first day.
describe.skipIf(!hasChromium() || !hasSharedData())('the web app', () => {
  const folder = scratchFolder();
  let server, browser, page, farmId, versionId, mastId;
  let press, field, follow, open, sees, refusal, submit;
  const choose = (name, text) =>
    field('File').setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
  const farm = async (fields, id = farmId) =>
    (await server.graphql(`{ farm(id: "${id}") { ${fields} } }`)).farm;
  const shown = (text) => Number(text.replaceAll(',', ''));
  const expectAccessible = async (which = page) =>
    expect(await seriousFaults(which), which.url()).toEqual([]);

  beforeAll(async () => {
    server = await startServer(folder.path, ['--concurrency', '1']);
    browser = await openBrowser(server.url);
    page = browser.page;
    ({ press, field, follow, open, sees, refusal, submit } = userOf(page));
  });

  stopAtFirstFailure();
  afterEach(() => expect(browser.problems.splice(0)).toEqual([]));

  afterAll(async () => {
    await browser?.close();
    await server?.stop();
    folder.remove();
  });

  test('signed out there is only a form, and the printed link leads to an empty fleet that says what to do', async () => {
    await page.goto('/');
    await press('With a token');
    await field('Token or sign-in link').fill('wrong');
    await press('Sign in');
    expect(await refusal()).toContain('not a valid token');
    expect(browser.problems.splice(0)).toEqual([expect.stringContaining('status of 401')]);
    await expectAccessible();
    await page.goto(server.signInLink);
    await sees('No farms yet');
  });

  test('a bad file is refused by row', async () => {
    await page.getByRole('link', { name: 'Upload a file' }).last().click();
    await choose('bad.csv', 'time,power\n2024-01-01,1\n2024-01-02,1\n2024-01-03,x');
    expect(await refusal()).toContain('bad.csv, row 4: "x"');
    expect(await page.getByRole('button', { name: 'Import and forecast' }).isDisabled()).toBe(true);
  });

  test("a preview is corrected, its choices are offered for next week's file, and that is undone", async () => {
    const file = (day) => `Data;Geração\n${day}/02/2024 00:00;1500\n${day}/02/2024 01:00;2500`;
    await choose('scada 2024-02-01.csv', file('01'));
    await sees('could have the day or the month first');
    await field('Date order').selectOption('DAY_FIRST');
    await field('Unit of Geração').selectOption('kW');
    await field('Farm').fill('Corrected');
    await page.getByRole('row', { name: /Corrected.*1\.50 MW/ }).waitFor();
    expect((await tableText(page, 'Preview'))[0].slice(2, 7)).toEqual([
      '1 hour UTC',
      '1 Feb 2024 to 1 Feb 2024',
      '–',
      '2',
      '0',
    ]);
    await expectAccessible();
    await field('Save these choices as').fill('Weekly SCADA');
    await press('Import and forecast');
    await sees('is imported');

    await choose('scada 2024-02-08.csv', file('08'));
    await page.getByRole('row', { name: /Corrected.*8 Feb 2024.*1\.50 MW/ }).waitFor();
    await press('Import and forecast');
    await press('Undo');
    await submit('Undo');
    await sees('Undone');
    const { farms } = await server.graphql('{ farms { nodes { generationSeries { valueCount } } } }');
    expect(farms.nodes).toEqual([{ generationSeries: { valueCount: 2 } }]);
  });

  test('a failed farm says why, and is retried once it has data', async () => {
    await open('Runs');
    await page
      .getByRole('row', { name: 'Failed' })
      .first()
      .getByRole('link', { name: 'Weekly forecast' })
      .click();
    expect((await tableText(page, 'Farms of this run'))[0][3]).toContain('has no whole week of values');
    const hours = recentCsv(70).replace(/^(\d.{9}),(.*)$/gm, (_, date, value) =>
      Array.from({ length: 24 }, (_, hour) => `${date} ${hour}:00,${+value + hour / 10}`).join('\n'),
    );
    const { farmId: id } = await server.load('Corrected', hours, { series: 'Geração' });
    await press('Retry the failed farms');
    await page.getByRole('heading', { name: 'Weekly forecast Succeeded' }).waitFor();
    await server.graphql(`mutation { deleteFarm(id: "${id}") }`);
  });

  test("a real file leads to a forecast, and the farm's name stays text", async () => {
    await open('Data');
    await field('File').setInputFiles(sharedPath('data/raw/la-castellana-scada.csv'));
    await field('ENERGIA_SMEC').check();
    await field('TotPwrWTGs').uncheck();
    await field('Farm').fill(NAME);
    await field('Capacity (MW)').fill('100,8');
    await page.getByRole('row', { name: /onerror.*ENERGIA_SMEC/ }).waitFor();
    await press('Import and forecast');
    await page.getByRole('link', { name: NAME }).click();
    const weeks = await tableText(page, 'Forecast');
    farmId = new URL(page.url()).searchParams.get('id');
    const { capacityMw, latestForecast } = await farm(
      'capacityMw latestForecast { points { mean } evaluation { overall { mae } } }',
    );
    const { points, evaluation } = latestForecast;
    expect(capacityMw).toBe(100.8);
    expect(weeks.map(([, , mean]) => shown(mean))).toEqual(points.map(({ mean }) => +mean.toFixed(1)));
    expect(weeks[0].slice(0, 2)).toEqual(['6 Jul 2024', 'Jul 2024 RV1']);
    expect(await page.locator('.lead').innerText()).toMatch(
      new RegExp(
        `^In the week of 6 Jul 2024, expect ${weeks[0][2]} MW on average, 80% likely to be between ${weeks[0][4]} and ${weeks[0][8]} MW; .* missed by ${evaluation.overall.mae.toPrecision(3)} MW`,
      ),
    );
    expect((await page.getByRole('heading', { level: 1 }).innerText()).trim()).toBe(NAME);
    await page.locator('[aria-description="forecast band"] path').nth(2).waitFor();
  });

  test('it is exported as Brazil writes numbers', async () => {
    const [[, , mean]] = await tableText(page, 'Forecast');
    await press('Export');
    await press('1234,5');
    const [download] = await Promise.all([page.waitForEvent('download'), press('CSV')]);
    const [header, first] = readFileSync(await download.path(), 'utf8')
      .split('\r\n')
      .map((line) => line.split(';'));
    expect(download.suggestedFilename()).toBe('alisio-forecasts.csv');
    expect(Number(first[header.indexOf('mean')].replace(',', '.')).toFixed(1)).toBe(mean);
    await page.keyboard.press('Escape');
    await page.locator('button:focus', { hasText: 'Export' }).waitFor();
  });

  test("a chart's query opens in GraphiQL, and runs there", async () => {
    const [editor] = await Promise.all([page.context().waitForEvent('page'), follow('GraphQL')]);
    await editor.locator('.monaco-editor').getByText('Outlook').first().waitFor();
    await editor
      .getByRole('button', { name: /^(Run|Execute)/ })
      .first()
      .click();
    await editor.getByText('100.8').first().waitFor();
    await expectAccessible(editor);
    await editor.close();
  });

  test('five years come in no more points than the chart has pixels, and zooming brings each value', async () => {
    const traces = async (steps) =>
      (await trafficOf(page, steps))
        .filter(({ query }) => query.includes('trace('))
        .map(({ data }) => data.series.nodes[0].quality.trace);
    const chart = page.getByRole('img', { name: 'ENERGIA_SMEC' });
    const [whole] = await traces(() => follow('Data').then(() => chart.waitFor()));
    const { x, y, width } = await chart.boundingBox();
    const years = (Date.parse(whole.at(-1).time) - Date.parse(whole[0].time)) / (365 * 86_400_000);
    expect(years).toBeGreaterThan(5);
    expect(whole.length).toBeLessThanOrEqual(width / 2);

    const zoomed = async (steps) => {
      const [answer] = await Promise.all([
        page.waitForResponse((response) => response.request().postData()?.includes('trace(')),
        steps(),
      ]);
      return (await answer.json()).data.series.nodes[0].quality.trace;
    };
    const dragged = await zoomed(async () => {
      await page.mouse.move(x + width / 2, y + 100);
      await page.mouse.down();
      await page.mouse.move(x + 0.6 * width, y + 100, { steps: 2 });
      await page.mouse.up();
    });
    expect(
      (Date.parse(dragged.at(-1).time) - Date.parse(dragged[0].time)) / (365 * 86_400_000) / years,
    ).toBeCloseTo(0.108, 1);
    const week = await zoomed(() => press('Week'));
    const { generationSeries } = await farm(
      `generationSeries { points(from: "${week[0].time}", first: 168) { nodes { value } } }`,
    );
    expect(week.map(({ mean }) => mean)).toEqual(generationSeries.points.nodes.map(({ value }) => value));
    expect(new URL(page.url()).searchParams.has('from')).toBe(true);
  });

  test('models are compared beside persistence, and another joins them', async () => {
    await follow('Evaluations');
    const losses = async () =>
      (await farm('evaluations { nodes { overall { pinball } } }')).evaluations.nodes
        .map(({ overall }) => +overall.pinball.toFixed(2))
        .sort((a, b) => a - b);
    const rows = await tableText(page, 'Leaderboard');
    expect(rows.map(([, loss]) => shown(loss))).toEqual(await losses());
    expect(rows.find(([model]) => model.startsWith('persistence'))[2]).toBe('0%');
    expect(rows.find(([model]) => model.includes('Champion')).at(-1)).toBe('Clearly better');
    await sees(/did best, \d+% better than persistence: too much to be chance\./);

    await press('Add a model');
    await field('Model').selectOption('harmonic');
    await page.getByText("The model's options").click();
    await field('Harmonics').fill('99');
    await press('Start');
    expect(await refusal()).toContain('harmonics');
    await expectAccessible();
    await field('Harmonics').fill('1');
    await submit('Start');
    await page.getByRole('radio', { name: 'harmonic 2' }).waitFor();
    expect((await tableText(page, 'Leaderboard')).map(([, loss]) => shown(loss))).toEqual(await losses());
  });

  test('a tree is trained from its form and drawn, and a long training is cancelled', async () => {
    await follow('Models');
    const start = async (type, options, step = 'WEEK') => {
      await press('Train, tune or test a model');
      await field('Step').selectOption(step);
      await field('Model').selectOption(type);
      await page.getByText("The model's options").click();
      for (const [label, value] of Object.entries(options)) await field(label).fill(value);
      await submit('Start');
    };
    await start('lstm', { Epochs: '150', Patience: '150' }, 'HOUR');
    await sees(/^Training: [1-9]\d*%/);
    await press('Cancel');
    await sees('Training: cancelled.');

    await start('str-tree', { 'Most splits': '1', 'Level of the test': '0.5' }, 'DAY');
    await follow('See the result');
    await page.getByRole('link', { name: 'str-tree, version 1' }).click();
    await page.getByRole('img', { name: 'Regimes over time' }).waitFor();
    versionId = new URL(page.url()).searchParams.get('version');
    const { modelVersion } = await server.graphql(
      `{ modelVersion(id: "${versionId}") { fitted model { options } } }`,
    );
    expect(modelVersion.model.options).toMatchObject({ maxSplits: 1, alpha: 0.5 });
    expect(await page.locator('.tree').innerText()).toMatch(
      new RegExp(
        `^Value 1 day before.*below ${modelVersion.fitted.splits[0].threshold.toFixed(1)} MW\\s+Regime 1.*Regime 2`,
        's',
      ),
    );
  });

  test('the schedule is changed without cron, and shows its next times', async () => {
    await open('Runs');
    await follow('Schedules');
    const stored = async () =>
      (
        await server.graphql(
          '{ schedules { nodes { name cron nextRunAt horizon quantiles modelType options farms { id } } } }',
        )
      ).schedules.nodes[0];
    const before = await stored();
    await press('Edit');
    await field('Wed').check();
    await field('Thu').uncheck();
    await field('At').fill('18:30');
    await page
      .getByRole('list', { name: 'The next times' })
      .getByText(/^Wed .*18:30 GMT-3$/)
      .nth(2)
      .waitFor();
    await expectAccessible();
    await submit('Save');
    await sees('Every Wednesday at 18:30');
    expect(await stored()).toEqual({
      ...before,
      cron: '30 18 * * 3',
      nextRunAt: expect.stringContaining('T21:30'),
    });
    await page.getByRole('switch').click();
    await page.getByRole('switch', { checked: false }).waitFor();
  });

  test('settings are saved, and the alert that follows comes unasked and is acknowledged', async () => {
    await page.goto(`/farm/settings/?id=${farmId}`);
    await field('Latitude').fill('-38,65');
    await field('Longitude').fill('62 W');
    await press('Save');
    expect(await refusal()).toContain('"62 W" is not a number');
    await field('Longitude').fill('-62.75');
    await field('Alert without data for (minutes)').fill('120');
    await press('Add a date');
    await field('From').fill('2019-01-01');
    await field('MW').fill('100.8');
    await press('Save');
    await sees('Saved.');
    expect(await farm('latitude longitude capacityHistory { date capacityMw }')).toEqual({
      latitude: -38.65,
      longitude: -62.75,
      capacityHistory: [{ date: '2019-01-01', capacityMw: 100.8 }],
    });

    await page.getByRole('link', { name: 'Alerts 1 not acknowledged' }).click({ timeout: 45_000 });
    await sees('No new measurements have come');
    await press('Acknowledge');
    await sees('Acknowledged');
    await page.getByRole('link', { name: 'Alerts', exact: true }).nth(1).waitFor();
    expect(await farm('openAlerts { kind acknowledgedAt }')).toEqual({
      openAlerts: [{ kind: 'STALE_DATA', acknowledgedAt: expect.any(String) }],
    });
  });

  test('a ramp rule is tried on the past, and saved', async () => {
    const { farmId: id } = await server.load(
      'Coast',
      tenMinuteCsv(Date.parse('2024-06-01'), { 'power (MW)': frontValues(800) }),
      { capacityMw: 100 },
    );
    await page.goto(`/farm/ramps/?id=${id}`);
    await press('New rule');
    await field('A ramp is a change of').fill('40');
    await press('See what it would have caught');
    expect(await tableText(page, 'What it would have caught')).toHaveLength(10);
    await field('Alert of a fall at a chance of (%)').fill('57');
    await press('Save');
    await sees('alert at 57%');
    expect(
      (await farm('rampRules { downChance upChance model { definition { share minutes } } }', id)).rampRules,
    ).toEqual([{ downChance: 0.57, upChance: null, model: { definition: { share: 0.4, minutes: 60 } } }]);
  });

  test('a colleague is invited, sets a password, is made a viewer, and is signed out when removed', async () => {
    await open('Access');
    await press('New user');
    await field('Name').fill('Control room');
    await submit('Save');
    const other = await browser.visitor();
    await other.goto(await field('Secret').inputValue());
    const colleague = userOf(other);
    await colleague.follow('Set a password');
    await colleague.sees('This is for administrators');
    for (const label of ['New password', 'The same again'])
      await colleague.field(label).fill('trade winds blow');
    await colleague.press('Set the password');
    await colleague.field('Current password').waitFor();
    await colleague.press('New token');
    await colleague.field('Name').fill('Script');
    await colleague.submit('Save');
    const asScript = async (headers) => (await server.reply('{ myRole }', {}, headers)).data;
    const headers = { authorization: `Bearer ${await colleague.field('Secret').inputValue()}` };
    expect(await asScript(headers)).toEqual({ myRole: 'ANALYST' });
    await colleague.press('Sign out');

    await press('Edit');
    await field('Role').selectOption('VIEWER');
    await submit('Save');
    await colleague.field('Name').fill('Control room');
    await colleague.field('Password').fill('trade winds blow');
    await colleague.press('Sign in');
    await other.getByRole('navigation', { name: 'Main' }).locator('[href="/imports/"]').waitFor();
    expect(await other.locator('[href="/upload/"]').count()).toBe(0);
    await colleague.open('Data');
    await other.locator('[href="/upload/"]').click();
    await colleague.sees('This is for analysts');
    await other.evaluate((id) => window.next.router.push(`/farm/?id=${id}`), farmId);
    await other.getByRole('button', { name: 'Export' }).waitFor();
    expect(await other.getByRole('button', { name: 'Forecast now' }).count()).toBe(0);
    await settled(other);
    await other.goto('about:blank');
    await press('Remove');
    await submit('Remove');
    await other.goto('/');
    await colleague.field('Password').waitFor();
    expect(await asScript(headers)).toBeUndefined();
    await other.context().close();
  });

  describe('every page', () => {
    const ROUTES = readdirSync(new URL('../apps/web/src/app', import.meta.url), { recursive: true })
      .filter((file) => file.endsWith('page.tsx'))
      .map((file) => `/${file.replaceAll('\\', '/').replace('page.tsx', '')}`)
      // It is checked above, and is not ours to translate.
      .filter((route) => route !== '/graphiql/');
    const addressOf = (route) =>
      route.startsWith('/farm/')
        ? `${route}?id=${route === '/farm/data/' ? mastId : farmId}&version=${versionId}`
        : route;
    /** Within the app, which is far quicker than loading it for each page. */
    async function visit(which, route) {
      await which.evaluate((address) => window.next.router.push(address), addressOf(route));
      await which.waitForURL(addressOf(route));
      await settled(which);
    }

    beforeAll(async () => {
      ({ farmId: mastId } = await server.load('Mast', scadaCsv('2024-01-01', 40), { capacityMw: 100 }));
      await server.graphql(`mutation {
        createPortfolio(input: { name: "Ours", farmIds: ["${farmId}"] }) { id }
        createWebhook(input: { name: "Ours", url: "${server.url}/healthz", enabled: false }) { secret }
      }`);
      await until(
        'the queue to empty',
        async () => (await server.sql('SELECT FROM "RunTask" WHERE "finishedAt" IS NULL')).length === 0,
      );
    });

    test.each(ROUTES)('%s has nothing serious for axe, and a query under each chart', async (route) => {
      await visit(page, route);
      await expectAccessible();
      expect(await page.locator('main [role=alert]').allInnerTexts()).toEqual([]);
      expect(await page.locator('figure a.query').count()).toBe(
        await page.locator('.chart, .drawing, .tree').count(),
      );
    });

    test('speaks Portuguese, in the dark, within the width of a phone', async () => {
      const phone = await browser.visitor({
        locale: 'pt-BR',
        colorScheme: 'dark',
        viewport: PHONE,
        timezoneId: 'America/Fortaleza',
      });
      await phone.goto('/');
      await userOf(phone).press('Com token');
      await userOf(phone).field('Token ou link de acesso').fill(TOKEN);
      await phone.keyboard.press('Enter');
      await userOf(phone).sees('Seu fuso: America/Fortaleza');
      for (const route of ROUTES) {
        await visit(phone, route);
        const text = await phone.locator('body').innerText();
        expect(text.match(/.*\b(the|and|with|is|of|has)\b.*/g), route).toBeNull();
        expect(await phone.evaluate(() => document.documentElement.scrollWidth), route).toBe(PHONE.width);
        if (['/', '/farm/evaluations/'].includes(route)) await expectAccessible(phone);
        if (route === '/farm/') expect(text).toMatch(/Na semana de 06\/07\/2024, esperam-se \d\d,\d MW/);
      }
      await phone.getByRole('button', { name: 'Menu' }).click();
      await userOf(phone).press('English');
      await phone.locator('html[lang=en]').getByRole('button', { name: 'Menu' }).waitFor();
      await phone.context().close();
    });
  });

  test('a farm is deleted only once that is confirmed, and signing out ends the session', async () => {
    await page.goto(`/farm/settings/?id=${farmId}`);
    await press('Delete farm');
    await submit('Cancel');
    expect(await farm('name')).toEqual({ name: NAME });
    await press('Delete farm');
    await submit('Delete farm');
    expect((await tableText(page, 'Farms')).map(([name]) => name)).toEqual(['Coast', 'Mast']);
    await settled(page);
    await press('Sign out');
    await field('Password').waitFor();
    expect(await (await page.request.get('/session')).json()).toEqual({ signedIn: false });
  });
});
