import { createHash, randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { AlisioError } from '@alisio/core';
import pg from 'pg';
import { withSession } from './session.ts';

const MIGRATIONS = new URL('../prisma/migrations/', import.meta.url);
/** Prisma Migrate's own lock and ledger, so that either can take over from the other. */
const MIGRATION_LOCK = 72707369;
const LEDGER = '_prisma_migrations';
const CREATE_LEDGER = `
  CREATE TABLE IF NOT EXISTS ${LEDGER} (
    id VARCHAR(36) PRIMARY KEY,
    checksum VARCHAR(64) NOT NULL,
    finished_at TIMESTAMPTZ,
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at TIMESTAMPTZ,
    started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`;

export interface Migration {
  readonly name: string;
  readonly sql: string;
}

/** This release's, in order. `named` narrows them to those of a store or a backup, called `owner`. */
export async function loadMigrations(named?: {
  names: readonly string[];
  owner: string;
}): Promise<Migration[]> {
  const entries = await readdir(MIGRATIONS, { withFileTypes: true });
  const all = entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
  const unknown = named?.names.find((name) => !all.includes(name));
  if (named && unknown !== undefined)
    throw new AlisioError(
      'SETUP',
      `${named.owner} has the migration ${unknown}, which this release lacks. Upgrade Alísio.`,
    );
  return Promise.all(
    all
      .filter((name) => named?.names.includes(name) ?? true)
      .map(async (name) => ({
        name,
        sql: await readFile(new URL(`${name}/migration.sql`, MIGRATIONS), 'utf8'),
      })),
  );
}

/** None where the database holds no store. */
export async function appliedMigrations(client: pg.Client): Promise<Migration[]> {
  if ((await client.query('SELECT WHERE to_regclass($1) IS NOT NULL', [LEDGER])).rowCount === 0) return [];
  const { rows } = await client.query<{ name: string }>(
    `SELECT migration_name AS name FROM ${LEDGER} WHERE finished_at IS NOT NULL`,
  );
  return loadMigrations({ names: rows.map(({ name }) => name), owner: 'The database' });
}

/** Until the session ends. A server that starts meanwhile waits. */
export async function lockMigrations(client: pg.Client): Promise<void> {
  await client.query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);
}

/** Applies those that are pending, each all or nothing. */
export async function applyMigrations(client: pg.Client, migrations: readonly Migration[]): Promise<void> {
  const applied = await appliedMigrations(client);
  for (const { name, sql } of migrations.filter((wanted) =>
    applied.every((done) => done.name !== wanted.name),
  )) {
    await client.query('BEGIN');
    await client.query(CREATE_LEDGER);
    // The first one asks for the schema "public", which takes a right that it does not need.
    await client.query(sql.replace('CREATE SCHEMA IF NOT EXISTS "public";', ''));
    await client.query(
      `INSERT INTO ${LEDGER} (id, checksum, migration_name, finished_at, applied_steps_count) VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), createHash('sha256').update(sql).digest('hex'), name],
    );
    await client.query('COMMIT');
  }
}

/** Prisma's own command needs a download, so it is not used. */
export function migrate(connectionString: string): Promise<void> {
  return withSession(connectionString, 'the migration', async (client) => {
    await lockMigrations(client);
    await applyMigrations(client, await loadMigrations());
  });
}
