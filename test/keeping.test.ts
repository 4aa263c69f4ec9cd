import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { backUp, restore } from '@alisio/db';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { applyMigrations, loadMigrations } from '../packages/db/dist/migrate.js';
import { fillStore, QUESTIONS, USER } from './fixtures/fill-store.ts';
import { alisio } from './support/cli.ts';
import { scratchFolder } from './support/folders.ts';
import { startPortal } from './support/ons-portal.ts';
import { sqlOn, startServer, startWorker, until } from './support/server.ts';

const FIXTURES = join(import.meta.dirname, 'fixtures');
const STORES = readdirSync(FIXTURES)
  .flatMap((name) => /^(.*)\.backup$/.exec(name)?.[1] ?? [])
  .sort();

const folder = scratchFolder();
const inFolder = (name) => join(folder.path, name);
afterAll(() => folder.remove());

/** Numbers that are worked out anew may differ in their last digits on another processor. */
const rounded = (data) =>
  JSON.parse(JSON.stringify(data), (_, value) =>
    typeof value === 'number' ? Number(value.toPrecision(10)) : value,
  );

const newStore = process.env.ALISIO_NEW_FIXTURE;
if (newStore)
  test('a new fixture is written', async ({ onTestFinished }) => {
    const portal = await startPortal();
    const server = await startServer(inFolder('new'), [], { ALISIO_ONS_URL: portal.url });
    onTestFinished(() => server.stop().then(portal.close));
    const token = await fillStore(server, portal);
    await server.stop();
    const reader = await startServer(inFolder('new'), ['--no-worker']);
    onTestFinished(() => reader.stop());
    const answers = {};
    for (const question of QUESTIONS) answers[question] = rounded(await reader.graphql(question));
    const rows = await backUp(reader.databaseUrl(), join(FIXTURES, `${newStore}.backup`));
    writeFileSync(join(FIXTURES, `${newStore}.answers`), gzipSync(JSON.stringify({ token, answers })));
    expect(Object.keys(rows).filter((table) => rows[table] === 0)).toEqual(['Worker']);
  }, 600_000);

describe.each(STORES)('the fixture %s', (name) => {
  const dataDir = inFolder(name);
  const { token, answers } = JSON.parse(gunzipSync(readFileSync(join(FIXTURES, `${name}.answers`))));
  let server;

  const differences = async () => {
    const { forecasts } = await server.graphql('{ forecasts { nodes { id } } }');
    const checks = forecasts.nodes.map(
      ({ id }, index) => `f${index}: reproduceForecast(id: "${id}") { largestDifference }`,
    );
    return Object.values(await server.graphql(`mutation { ${checks.join(' ')} }`)).map(
      (check) => check.largestDifference,
    );
  };

  beforeAll(async () => {
    const { code, stderr } = await alisio([
      'restore',
      join(FIXTURES, `${name}.backup`),
      '--data-dir',
      dataDir,
    ]);
    if (code !== 0) throw new Error(stderr);
    server = await startServer(dataDir, ['--no-worker']);
  });
  afterAll(() => server?.stop());

  test('opens whole: its token gets the answers of its release, and its user signs in', async () => {
    for (const [question, answer] of Object.entries(answers))
      expect(
        rounded(await server.reply(question, {}, { authorization: `Bearer ${token}` })),
        question,
      ).toEqual({ data: answer });
    expect((await server.post('/session', 'application/json', JSON.stringify(USER), {})).status).toBe(204);
  });

  test('has model versions that still give their forecasts', async () => {
    const found = await differences();
    expect(found.length).toBeGreaterThan(10);
    expect(Math.max(...found)).toBeLessThan(1e-6);
  });

  if (name !== STORES.at(-1)) return;

  describe('moved to a database of its own', () => {
    const file = inFolder('moved.backup');
    let external;
    async function newDatabase(database) {
      await server.sql(`CREATE ROLE ${database} LOGIN PASSWORD 'plain'`);
      await server.sql(`CREATE DATABASE ${database} OWNER ${database}`);
      return `postgresql://${database}:plain@${new URL(server.databaseUrl()).host}/${database}`;
    }
    async function contentOf(url) {
      const tables = await sqlOn(
        url,
        `SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> '_prisma_migrations'`,
      );
      const rows = tables.map(
        ({ tablename }) => `SELECT '${tablename}' || row::text AS text FROM "${tablename}" row`,
      );
      return sqlOn(
        url,
        `SELECT text FROM (${rows.join(' UNION ALL ')}) everything WHERE text NOT LIKE 'AuditEntry%,restore,%' ORDER BY text`,
      );
    }
    const schemaOf = (url) =>
      sqlOn(
        url,
        `SELECT pg_get_constraintdef(oid) AS text FROM pg_constraint WHERE connamespace = 'public'::regnamespace
        UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'public' ORDER BY 1`,
      );

    test('keeps every row, from a running server and for a user who is no superuser', async () => {
      external = await newDatabase('utility');
      expect(await alisio(['backup', file, '--data-dir', dataDir])).toMatchObject({
        code: 0,
        stdout: `${file}\n`,
      });
      expect(statSync(file).mode & 0o077).toBe(0);
      expect(await alisio(['restore', file], { DATABASE_URL: external })).toMatchObject({ code: 0 });
      expect(await contentOf(external)).toEqual(await contentOf(server.databaseUrl()));
      expect(await schemaOf(external)).toEqual(await schemaOf(server.databaseUrl()));
      const [{ next, last }] = await sqlOn(
        external,
        `SELECT nextval('"AlertEvent_id_seq"')::int AS next, max(id) AS last FROM "AlertEvent"`,
      );
      expect(next).toBe(last + 1);
    });

    test('fails an import that was under way, whose file it lacks', async () => {
      await sqlOn(external, `UPDATE "Upload" SET status = 'STORING'`);
      await backUp(external, inFolder('busy.backup'));
      await alisio(['restore', inFolder('busy.backup'), '--replace', '--data-dir', inFolder('none')], {
        DATABASE_URL: external,
      });
      expect(await sqlOn(external, 'SELECT status, "errorCode" FROM "Upload"')).toEqual([
        { status: 'FAILED', errorCode: 'NOT_FOUND' },
      ]);
    });

    test('is never written over unasked, nor while it is in use', async () => {
      await expect(backUp(external, file)).rejects.toThrow('is there already');
      await expect(restore(external, file, false)).rejects.toThrow('Add --replace');
      await expect(restore(server.databaseUrl(), file, true)).rejects.toThrow(
        'A server or a worker is using',
      );
    });

    test("takes the place of no other program's table", async () => {
      const shared = await newDatabase('payroll');
      await sqlOn(shared, 'CREATE TABLE "User" AS SELECT 1 AS salary');
      await expect(restore(shared, file, true)).rejects.toThrow('"User" already exists');
      expect(await sqlOn(shared, 'SELECT * FROM "User"')).toEqual([{ salary: 1 }]);
    });

    test('is left as it was by a backup that is cut short, altered or too new', async () => {
      await sqlOn(external, `UPDATE "Farm" SET state = 'XX'`);
      const before = await contentOf(external);
      const bytes = readFileSync(file);
      const text = gunzipSync(bytes).toString();
      for (const [content, cause] of [
        [bytes.subarray(0, bytes.length >> 1), 'not a whole backup'],
        [bytes.with(-6, bytes.at(-6) ^ 1), 'incorrect data check'],
        [gzipSync(text.slice(0, text.lastIndexOf('\\.\n'))), 'ends too soon'],
        [gzipSync(text.replace(/\n[^\\].*\n/, '\n')), /has \d+ rows of \d+/],
        ['time,power\n', 'not a whole backup'],
        [gzipSync(text.replace('"migrations":[', '"migrations":["2099_later",')), 'Upgrade Alísio'],
        [gzipSync(text.replace('"formatVersion":1', '"formatVersion":99')), 'Upgrade Alísio'],
      ]) {
        writeFileSync(inFolder('bad.backup'), content);
        await expect(restore(external, inFolder('bad.backup'), true)).rejects.toThrow(cause);
      }
      expect(await contentOf(external)).toEqual(before);
      await restore(external, file, true);
      expect(await sqlOn(external, `SELECT FROM "Farm" WHERE state = 'XX'`)).toEqual([]);
    });

    test('can be replaced by a backup of the first format, which is migrated', async () => {
      const old = await newDatabase('earlier');
      const client = new pg.Client(old);
      await client.connect();
      await applyMigrations(client, (await loadMigrations()).slice(0, 1)).finally(() => client.end());
      const farm = 'Tab\there \\.\n\\.\né';
      await sqlOn(old, `INSERT INTO "Farm" (id, name, "timeZone") VALUES (gen_random_uuid(), $1, 'UTC')`, [
        farm,
      ]);
      await backUp(old, inFolder('old.backup'));
      await restore(external, inFolder('old.backup'), true);
      expect(await sqlOn(external, 'SELECT name, cleaning FROM "Farm"')).toEqual([
        { name: farm, cleaning: true },
      ]);
      expect(await schemaOf(external)).toEqual(await schemaOf(server.databaseUrl()));
    });
  });

  test('loses to retention only old short-term forecasts, and versions that nothing needs', async ({
    onTestFinished,
  }) => {
    const kept = async () => ({
      forecasts: (
        await server.sql(
          `SELECT type, count(*)::int FROM "Forecast" JOIN "ModelVersion" version ON version.id = "modelVersionId" JOIN "Model" model ON model.id = "modelId" GROUP BY 1`,
        )
      )
        .map(({ type, count }) => `${count} ${type}`)
        .sort(),
      versions: (
        await server.sql(
          `SELECT type, number FROM "ModelVersion" JOIN "Model" model ON model.id = "modelId" WHERE type IN ('auto', 'mlp') ORDER BY 1, 2`,
        )
      ).map(({ type, number }) => `${type} ${number}`),
      decisions: (await server.sql('SELECT FROM "ChampionDecision"')).length,
    });
    const before = await kept();
    expect(before).toMatchObject({
      forecasts: expect.arrayContaining(['3 auto', '3 mlp', '1 quantile-gam']),
      versions: ['auto 1', 'auto 2', 'auto 3', 'mlp 1', 'mlp 2', 'mlp 3'],
    });
    // All is old, but for the forecast of the second MLP.
    await server.sql(`UPDATE "Schedule" SET "nextRunAt" = NULL; UPDATE "RampRule" SET enabled = false; UPDATE "Webhook" SET enabled = false;
      UPDATE "ModelVersion" SET "createdAt" = now() - interval '400 days';
      UPDATE "Forecast" SET "createdAt" = now() - CASE WHEN "asOf" = '2024-02-02Z' THEN interval '29 days' ELSE interval '400 days' END`);
    expect(
      (
        await server.reply(
          'mutation { updateRetention(input: { modelVersionDays: 0 }) { modelVersionDays } }',
        )
      ).errors[0].message,
    ).toContain('from 1 to');
    await server.graphql(
      'mutation { updateRetention(input: { shortTermForecastDays: 30, modelVersionDays: 90 }) { modelVersionDays } }',
    );
    const worker = await startWorker(dataDir);
    onTestFinished(() => worker.stop());
    await until('the dropping', () => worker.output.stderr.includes('"table":"ModelVersion"'));
    expect(await kept()).toEqual({
      forecasts: before.forecasts.map((count) => (count === '3 mlp' ? '2 mlp' : count)).sort(),
      versions: ['auto 1', 'auto 3', 'mlp 2', 'mlp 3'],
      decisions: 3,
    });
    expect(Math.max(...(await differences()))).toBeLessThan(1e-6);
  });

  test('loses old chances of ramps, and their fits, but for the newest of each', async ({
    onTestFinished,
  }) => {
    const [{ modelId }] = await server.sql('SELECT "modelId" FROM "RampRule"');
    const id = (number) => `00000000-0000-7000-8000-00000000000${number}`;
    await server.sql('UPDATE "RampRule" SET enabled = false; DELETE FROM "RampFit"');
    await server.graphql(
      'mutation { updateRetention(input: { shortTermForecastDays: 30, modelVersionDays: 90 }) { modelVersionDays } }',
    );
    for (const fit of [1, 2, 3, 4, 5])
      await server.sql(`INSERT INTO "RampFit" (id, "modelId", fitted, grounds, "dataCutoff")
        VALUES ('${id(fit)}', '${modelId}', '{}', '', now() - interval '400 days')`);
    for (const [fit, days] of [
      [1, 31],
      [2, 29],
      [4, 400],
    ])
      await server.sql(`INSERT INTO "RampChances" (id, "modelId", "fitId", origin, up, down, "lastMw", "thresholdMw", "dataCutoff")
        VALUES ('${id(fit)}', '${modelId}', '${id(fit)}', now(), 0, 0, 0, 1, now() - interval '${days} days')`);
    const worker = await startWorker(dataDir);
    onTestFinished(() => worker.stop());
    await until('the dropping', () => worker.output.stderr.includes('"table":"RampFit"'));
    const idsIn = async (table) =>
      (await server.sql(`SELECT id FROM "${table}" ORDER BY id`)).map((row) => row.id);
    expect(await idsIn('RampChances')).toEqual([2, 4].map(id));
    expect(await idsIn('RampFit')).toEqual([2, 4, 5].map(id));
  });
});
