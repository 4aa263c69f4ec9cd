import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { forecastModel, historyOf, HOUR, modelNamed, taskOf, windowOf } from '@alisio/core';
import fc from 'fast-check';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { scratchFolder } from '../../../test/support/folders.ts';
import {
  addLayers,
  changeLayers,
  connect,
  countChanges,
  storedUnder,
  dataCutoff,
  migrate,
  readSeries,
  startEmbedded,
  withdrawLayers,
} from '../src/index.ts';
import { schemaAsSql } from './schema-sql.js';

const folder = scratchFolder();
const MIGRATIONS = new URL('../prisma/migrations/', import.meta.url);
const ANCHOR = Date.parse('2018-10-01T03:00Z');
let postgres;
let db;

async function query(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  return client.query(sql).finally(() => client.end());
}

async function newDatabase(name) {
  await query(postgres.url, `CREATE DATABASE ${name}`);
  return postgres.url.replace(/postgres$/, name);
}

beforeAll(async () => {
  postgres = await startEmbedded(folder.path);
  // A server whose own zone is not UTC must not shift a timestamp.
  await query(postgres.url, "ALTER DATABASE postgres SET timezone = 'America/Sao_Paulo'");
  await Promise.all([migrate(postgres.url), migrate(postgres.url)]);
  db = connect(postgres.url);
});

afterAll(async () => {
  await db?.$disconnect();
  await postgres?.stop();
  folder.remove();
});

const withdraw = (importId) => changeLayers(db, (tx, now) => withdrawLayers(tx, importId, now));

async function newSeries() {
  const grid = { resolution: 'hour', timeZone: 'America/Sao_Paulo' };
  const farm = await db.farm.create({ data: { name: randomUUID(), timeZone: grid.timeZone } });
  const series = await db.series.create({
    data: { farmId: farm.id, name: 'power', quantity: 'power', ...grid, anchor: new Date(ANCHOR) },
  });
  const add = (offset, values, beforeCommit = () => undefined) =>
    changeLayers(db, async (tx, recordedAt) => {
      const { id } = await tx.import.create({ data: { fileName: 'test', recordedAt } });
      const given = { ...grid, start: ANCHOR + offset * HOUR, values: Float64Array.from(values) };
      const current = await tx.series.findUnique({ where: { id: series.id } });
      const [stored] = await storedUnder(tx, [{ series: current, values: given }]);
      const layer = { importId: id, ...countChanges(stored, given.values) };
      await addLayers(tx, id, [
        { ...layer, id: randomUUID(), series: current, column: 'power', values: given },
      ]);
      await beforeCommit();
      return layer;
    });
  const read = async (from, to, asOf) =>
    (
      await readSeries(db, [{ series, asOf, window: { from: ANCHOR + from * HOUR, to: ANCHOR + to * HOUR } }])
    )[0].values;
  return { series, add, read };
}

describe('layers', () => {
  test('any imports and withdrawals read like a plain overlay, as of every earlier moment', async () => {
    const layers = fc.array(
      fc.record({
        offset: fc.integer({ min: -3000, max: 5000 }),
        length: fc.integer({ min: 2, max: 9000 }),
        hole: fc.integer({ min: 2, max: 9 }),
        undo: fc.boolean(),
      }),
      { minLength: 1, maxLength: 4 },
    );
    await fc.assert(
      fc.asyncProperty(layers, fc.nat(8000), async (steps, skip) => {
        const { add, read } = await newSeries();
        const moments = [];
        let expected = new Float64Array(17_000).fill(NaN);
        for (const [number, { offset, length, hole, undo }] of steps.entries()) {
          const values = Array.from({ length }, (_, index) =>
            index % hole === 1 ? NaN : number + index / 7,
          );
          const { importId } = await add(offset, values);
          const next = expected.map((below, index) =>
            Number.isNaN(values[index - 3000 - offset] ?? NaN) ? below : values[index - 3000 - offset],
          );
          moments.push([await dataCutoff(db), next]);
          if (undo) await withdraw(importId);
          else expected = next;
        }
        for (const [asOf, values] of [...moments, [undefined, expected]]) {
          expect(
            Buffer.from((await read(skip - 3000, 14_000, asOf)).buffer).equals(
              Buffer.from(windowOf(values, skip, 17_000).buffer),
            ),
          ).toBe(true);
        }
      }),
      { seed: 1, numRuns: 15 },
    );
  });

  test('a layer counts what it changes, and a repeated one outlives the first', async () => {
    const { series, add, read } = await newSeries();
    await add(0, [1, 2, 3]);
    const first = await add(1, [2, 30, 4]);
    expect(first).toMatchObject({ added: 1, changed: 1, unchanged: 1 });
    expect(await add(1, [2, 30, 4])).toMatchObject({ added: 0, changed: 0, unchanged: 3 });
    await withdraw(first.importId);
    expect([...(await read(0, 4))]).toEqual([1, 2, 30, 4]);
    expect(await db.series.findUnique({ where: { id: series.id } })).toMatchObject({
      valueCount: 4,
      start: new Date(ANCHOR),
      end: new Date(ANCHOR + 4 * HOUR),
    });
    const { rows } = await query(postgres.url, `SELECT anchor FROM "Series" WHERE id = '${series.id}'`);
    expect(rows[0].anchor.getTime()).toBe(ANCHOR);
  });

  test('an import in progress cannot appear before a cut-off that was already used', async () => {
    const { add, read } = await newSeries();
    let reading;
    await add(0, [1], async () => {
      reading = dataCutoff(db).then(async (cutoff) => [cutoff, await read(0, 1, cutoff)]);
      await sleep(200);
    });
    const [cutoff, seen] = await reading;
    expect(await read(0, 1, cutoff)).toEqual(seen);
  });

  test('values off the grid are refused, and nothing of them is kept', async () => {
    const { add } = await newSeries();
    const before = await db.import.count();
    await expect(add(0.5, [1])).rejects.toThrow('none can start at 2018-10-01T03:30:00Z');
    expect(await db.import.count()).toBe(before);
  });
});

describe('migrations', () => {
  test('build exactly what schema.prisma describes', async () => {
    const fresh = await newDatabase('from_schema');
    await query(fresh, await schemaAsSql(fresh));
    const structure = `
      SELECT * FROM (
        SELECT concat_ws(' ', table_name, column_name, udt_name, datetime_precision, is_nullable, column_default) FROM information_schema.columns WHERE table_schema = 'public'
        UNION SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
        UNION SELECT conname || ' ' || pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f'
        UNION SELECT enumtypid::regtype || ' ' || enumlabel FROM pg_enum
      ) AS parts(part) WHERE part NOT LIKE '%_prisma_migrations%' ORDER BY part`;
    const [migrated, described] = await Promise.all(
      [postgres.url, fresh].map(async (url) => (await query(url, structure)).rows),
    );
    expect(described.length).toBeGreaterThan(100);
    expect(migrated).toEqual(described);
  });

  test("carry the first schema's versions and forecasts over", async () => {
    const url = await newDatabase('first_schema');
    const [first, ...later] = readdirSync(MIGRATIONS)
      .filter((name) => /^\d/.test(name))
      .sort()
      .map((name) => readFileSync(new URL(`${name}/migration.sql`, MIGRATIONS), 'utf8'));
    const id = `'${randomUUID()}'`;
    const chosen = { model: 'persistence', formatVersion: 1, period: 1, sigma2: 4 };
    const fitted = JSON.stringify({ model: 'auto', formatVersion: 1, notes: [], trials: [], chosen });
    await query(url, first);
    await query(
      url,
      `
      INSERT INTO "Farm" (id, name, "timeZone") VALUES (${id}, 'A', 'UTC');
      INSERT INTO "Series" (id, "farmId", name, quantity, resolution, "timeZone", anchor) VALUES (${id}, ${id}, 'p', 'power', 'week', 'UTC', now());
      INSERT INTO "Run" (id, kind, "asOf", "dataCutoff", parameters) VALUES (${id}, 'WEEKLY', now(), now(), '{}');
      INSERT INTO "Model" (id, "seriesId", type, options, resolution) VALUES (${id}, ${id}, 'auto', '{}', 'week');
      INSERT INTO "ModelVersion" VALUES (${id}, ${id}, ${id}, 1, '${fitted}', '2024-01-06Z', '2024-01-20Z', now(), 1);
      INSERT INTO "Forecast" VALUES (${id}, ${id}, ${id}, ${id}, true, now(), '2024-01-20Z', 'week', 'UTC', now(), 1, 90, false, '{0.5}', '{}')`,
    );
    for (const sql of later) await query(url, sql);
    const migrated = connect(url, 1);
    const forecast = await migrated.forecast
      .findFirst({ include: { modelVersion: true } })
      .finally(() => migrated.$disconnect());
    expect(forecast).toMatchObject({ measuredUntil: forecast.origin, setup: { capacity: 90 } });
    const history = historyOf({
      resolution: 'week',
      timeZone: 'UTC',
      start: Date.parse('2024-01-06'),
      values: Float64Array.of(40, 42),
    });
    const [step] = forecastModel(
      modelNamed('auto'),
      forecast.modelVersion.fitted,
      history,
      taskOf({ quantiles: [0.975] }),
    );
    expect([step.mean, ...step.quantiles]).toEqual([42, expect.closeTo(42 + 1.96 * 2, 3)]);
  });

  test("refuse a later release's database", async () => {
    const url = await newDatabase('from_the_future');
    await migrate(url);
    await query(
      url,
      "INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('x', 'x', '2099_later', now())",
    );
    await expect(migrate(url)).rejects.toThrow('2099_later, which this release lacks');
  });
});
