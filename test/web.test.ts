import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { openBrowser, tableText } from './support/browser.ts';
import { recentCsv } from './support/data.ts';
import { scratchFolder } from './support/folders.ts';
import { hasChromium } from './support/prerequisites.ts';
import { startServer, TOKEN, until } from './support/server.ts';

const NAME = '<img src=x onerror=alert(1)> & "Co"';

// One visit, in the order of a newcomer's first hour.
describe.skipIf(!hasChromium())('the web app', () => {
  const folder = scratchFolder();
  let server;
  let browser;
  let page;
  const open = (name) => page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name }).click();
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const choose = (name, text) =>
    page
      .getByLabel('File', { exact: true })
      .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
  const alert = () => page.getByRole('main').getByRole('alert').innerText();
  const expectRefusal = (status) =>
    expect(browser.problems.splice(0)).toEqual([expect.stringContaining(`status of ${status}`)]);

  beforeAll(async () => {
    server = await startServer(folder.path, ['--demo']);
    browser = await openBrowser(server.url);
    page = browser.page;
  });

  afterEach(() => expect(browser.problems.splice(0)).toEqual([]));

  afterAll(async () => {
    await browser?.close();
    await server?.stop();
    folder.remove();
  });

  test('signed out, there is a sign-in form and no data', async () => {
    await page.goto('/');
    await page.getByLabel('Token or sign-in link').fill('wrong');
    await press('Sign in');
    expect(await alert()).toContain('not a valid token');
    expect(await page.getByRole('table').count()).toBe(0);
    expectRefusal(401);
  });

  test('the printed link leads to forecasts of the simulated fleet, marked as such', async () => {
    await page.goto(server.signInLink);
    const farms = await until('the forecasts', async () => {
      const rows = await tableText(page, 'Farms');
      return rows.every((row) => row.at(-1) === 'Published') && rows;
    });
    expect(farms.map(([name]) => name)).toEqual(Array(4).fill(expect.stringContaining('Simulated')));
    await page.getByRole('link', { name: 'Duna Imaginária' }).click();
    expect(await tableText(page, 'Forecast')).toHaveLength(6);
    expect(await page.getByRole('heading', { level: 1 }).innerText()).toContain('Simulated');
  });

  test('a bad file is refused by row', async () => {
    await open('Upload');
    await choose('bad.csv', 'time,power\n2024-01-01,1\n2024-01-02,1\n2024-01-03,x');
    expect(await alert()).toContain('bad.csv, row 4: "x"');
    expect(await page.getByRole('button', { name: 'Import and forecast' }).isDisabled()).toBe(true);
  });

  test("a preview is corrected, and its choices are offered for next week's file", async () => {
    const file = (day) => `Data;Geração\n${day}/02/2024 00:00;1500\n${day}/02/2024 01:00;2500`;
    await choose('scada 2024-02-01.csv', file('01'));
    expect(await alert()).toContain('could have the day or the month first');
    await page.getByLabel('Date order').selectOption('DAY_FIRST');
    await page.getByLabel('Unit of Geração').selectOption('kW');
    await page.locator('[name=farm]').fill('Corrected');
    await page.getByRole('row', { name: /Corrected.*1\.50 MW/ }).waitFor();
    expect((await tableText(page, 'Preview'))[0].slice(2, 7)).toEqual([
      'Hour UTC',
      '1 Feb 2024 to 1 Feb 2024',
      '–',
      '2',
      '0',
    ]);
    await page.getByLabel('Save these choices as').fill('Weekly SCADA');
    await press('Import and forecast');
    await page.getByText('is imported').waitFor();

    await choose('scada 2024-02-08.csv', file('08'));
    await page.getByRole('row', { name: /Corrected.*8 Feb 2024.*1\.50 MW/ }).waitFor();
    await press('Import and forecast');
    await press('Undo');
    await page.getByText('Undone').waitFor();
    const { farms } = await server.graphql(
      '{ farms(filter: { name: "Corrected" }) { nodes { id generationSeries { valueCount } } } }',
    );
    expect(farms.nodes[0].generationSeries.valueCount).toBe(2);
    await server.graphql(`mutation { deleteFarm(id: "${farms.nodes[0].id}") }`);
  });

  test("an upload leads to a forecast, and the farm's name stays text", async () => {
    await choose('mine.csv', recentCsv(400));
    await page.getByText('mine.csv').waitFor();
    await page.locator('[name=farm]').fill(NAME);
    await page.getByLabel('Capacity').fill('90');
    await press('Import and forecast');
    await page.getByRole('link', { name: NAME }).click();
    expect(await tableText(page, 'Forecast')).toHaveLength(6);
    expect((await page.getByRole('heading', { level: 1 }).innerText()).trim()).toBe(NAME);
    await page.locator('.chart').getByText('Capacity').waitFor();
  });

  test('models are compared by rolling origin and by hold-out', async () => {
    await page.getByRole('link', { name: 'Compare models' }).click();
    const models = async () =>
      (await tableText(page, 'Scores out of sample')).map(([model]) => model.split(' ')[0]).sort();
    const expected = ['auto', 'persistence', 'sarima', 'star-tree', 'str-tree', 'structural'];
    expect(await models()).toEqual(expected);
    await press('80/20 hold-out');
    await press('Run the hold-out');
    await page.getByText('From each of 11 weeks').waitFor();
    expect(await models()).toEqual(expected);
  });

  test('a model can be pinned, and the earlier version brought back', async () => {
    await page.getByLabel('Always publish with').selectOption('persistence');
    await press('Pin and forecast');
    await page.getByRole('heading', { name: 'Champion: persistence, version 1 Pinned' }).waitFor();
    await page.getByRole('row', { name: 'The farm had no champion' }).getByRole('button').click();
    await page.getByRole('heading', { name: 'Champion: auto, version 1 Pinned' }).waitFor();
    await page.getByText('A user pinned this version.').waitFor();
    await press('Lift the pin');
    await page.getByText('A user lifted the pin.').waitFor();
    expect(await tableText(page, 'Decisions')).toHaveLength(6);
  });

  test("a subsystem's total is shown, marked as simulated, and exported", async () => {
    await open('Totals');
    await page.getByLabel('Group').selectOption('Subsystem NE');
    await page.getByText('2 farms in this total').waitFor();
    const [[, , mean]] = await tableText(page, 'Total');
    expect(await page.getByRole('heading', { name: /Total by/ }).innerText()).toContain('Simulated');
    const exporting = page.getByRole('group', { name: 'Export', exact: true });
    await exporting.getByRole('button', { name: '1234,5' }).click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      exporting.getByRole('link', { name: 'CSV' }).click(),
    ]);
    const [header, first] = readFileSync(await download.path(), 'utf8')
      .split('\r\n')
      .map((line) => line.split(';'));
    expect(Number(first[header.indexOf('mean')].replace(',', '.')) / Number(mean)).toBeCloseTo(1, 1);
  });

  test('a capacity history can be typed in', async () => {
    await open('Fleet');
    await page.getByRole('link', { name: NAME }).click();
    await page.getByLabel('Capacity by date').fill('2020-01-01 45\nsoon');
    await press('Save');
    expect(await alert()).toContain('"soon" is not a date and a capacity');
    await page.getByLabel('Capacity by date').fill('2021-01-01 90\n2020-01-01 45,5');
    await press('Save');
    await page.getByText('Saved.').waitFor();
    const { farms } = await server.graphql(
      '{ farms(filter: { simulated: false }) { nodes { capacityHistory { capacityMw } } } }',
    );
    expect(farms.nodes[0].capacityHistory).toEqual([{ capacityMw: 45.5 }, { capacityMw: 90 }]);
  });

  test('one action removes the simulated fleet', async () => {
    await open('Fleet');
    await press('Remove simulated fleet');
    await page.getByText('1 farm.').waitFor();
    expect((await tableText(page, 'Farms')).map(([name]) => name)).toEqual([`${NAME} 90 MW`]);
  });

  test('a run for a past date says why a farm failed', async () => {
    await open('Runs');
    await page.getByLabel('As on a past date').fill('2020-01-02');
    await press('Start a run');
    await page.getByText('Failed', { exact: true }).waitFor();
    await page.getByRole('link', { name: 'Weekly run' }).first().click();
    expect((await tableText(page, 'Farms of this run'))[0][3]).toContain(
      'has no whole week of values before 2020-01-02',
    );
  });

  test('GraphiQL runs its first example with nothing from another host', async () => {
    await page.goto('/graphql');
    await page.locator('.monaco-editor').getByText('LatestForecasts').waitFor();
    await page
      .getByRole('button', { name: /^(Run|Execute)/ })
      .first()
      .click();
    await page.getByText('"pmoYear"').first().waitFor();
    expect(page.url()).toBe(`${server.url}/graphiql/`);
  });

  test('signing out ends the session, and a token opens another', async () => {
    await page.goto('/');
    await tableText(page, 'Farms');
    await press('Sign out');
    await page.getByLabel('Token or sign-in link').fill(TOKEN);
    await press('Sign in');
    expect(await tableText(page, 'Farms')).toHaveLength(1);
  });

  test('the simulated fleet stays away after a restart, even from an empty store', async () => {
    await page.getByRole('link', { name: NAME }).click();
    await press('Undo');
    await page.getByText('The data has changed since this forecast').waitFor();
    await press('Delete farm');
    await page.getByText('No farms yet').waitFor();
    await page.close();
    await server.stop();
    server = await startServer(folder.path, ['--demo']);
    expect(server.signInLink).toBeUndefined();
    expect(await server.graphql('{ farms { totalCount } runs { totalCount } }')).toEqual({
      farms: { totalCount: 0 },
      runs: { totalCount: 0 },
    });
  });
});
