import { createHash, randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { AlisioError } from '@alisio/core';
import pg from 'pg';

const MIGRATIONS = new URL('../prisma/migrations/', import.meta.url);
/** Prisma Migrate's own lock and ledger, so that either can take over from the other. */
const MIGRATION_LOCK = 72707369;
const CREATE_LEDGER = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id VARCHAR(36) PRIMARY KEY,
    checksum VARCHAR(64) NOT NULL,
    finished_at TIMESTAMPTZ,
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at TIMESTAMPTZ,
    started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`;

async function open(connectionString: string): Promise<pg.Client> {
  try {
    const client = new pg.Client({ connectionString, connectionTimeoutMillis: 10_000 });
    await client.connect();
    return client;
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw new AlisioError(
      'SETUP',
      `Cannot connect to PostgreSQL: ${message || (code ?? 'no answer')}. Check that it is running, and DATABASE_URL.`,
    );
  }
}

/** Applies the pending migrations, each all or nothing. Prisma's command needs a download, so it is not used. */
export async function migrate(connectionString: string): Promise<void> {
  const entries = await readdir(MIGRATIONS, { withFileTypes: true });
  const names = entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
  const client = await open(connectionString);
  try {
    await client.query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);
    await client.query(CREATE_LEDGER);
    const { rows } = await client.query<{ name: string }>(
      'SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL',
    );
    const unknown = rows.find(({ name }) => !names.includes(name));
    if (unknown) {
      throw new AlisioError(
        'SETUP',
        `The database has the migration ${unknown.name}, which this release lacks. Upgrade Alísio.`,
      );
    }
    for (const name of names.filter((candidate) => rows.every((row) => row.name !== candidate))) {
      const sql = await readFile(new URL(`${name}/migration.sql`, MIGRATIONS), 'utf8');
      await client.query('BEGIN');
      await client.query(sql);
      await client.query(
        'INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count) VALUES ($1, $2, $3, now(), 1)',
        [randomUUID(), createHash('sha256').update(sql).digest('hex'), name],
      );
      await client.query('COMMIT');
    }
  } finally {
    await client.end();
  }
}
