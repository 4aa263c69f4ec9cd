import { createWriteStream, existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { AlisioError } from '@alisio/core';
import pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { appliedMigrations, type Migration } from '../migrate.ts';
import { withSession } from '../session.ts';
import {
  END_OF_TABLE,
  FORMAT,
  type Manifest,
  type RowCounts,
  rowCountsOf,
  type Table,
  withColumns,
} from './format.ts';

/** Those that the migrations made, since the database may hold other programs' tables too. */
export async function tablesOf(client: pg.Client, migrations: readonly Migration[]): Promise<Table[]> {
  const names = migrations.flatMap(({ sql }) =>
    [...sql.matchAll(/(?:CREATE TABLE|RENAME TO) "(\w+)"/g)].map(([, name]) => name),
  );
  const { rows } = await client.query<Omit<Table, 'rows'>>(
    `SELECT table_name AS name, array_agg(column_name::text ORDER BY ordinal_position) AS columns
     FROM information_schema.columns WHERE table_schema = current_schema() AND table_name = ANY($1) GROUP BY 1 ORDER BY 1`,
    [names],
  );
  const tables: Table[] = [];
  for (const table of rows) {
    const counted = await client.query<{ count: string }>(
      `SELECT count(*) FROM ${pg.escapeIdentifier(table.name)}`,
    );
    tables.push({ ...table, rows: Number(counted.rows[0].count) });
  }
  return tables;
}

async function* contentOf(client: pg.Client, manifest: Manifest): AsyncGenerator<string | Buffer> {
  yield `${JSON.stringify(manifest)}\n`;
  for (const table of manifest.tables) {
    yield* client.query(copyTo(`COPY ${withColumns(table)} TO STDOUT`));
    yield END_OF_TABLE;
  }
}

/** Under another name until it is whole. Only its owner can read it, as it holds the webhooks' secrets. */
async function write(file: string, content: AsyncIterable<string | Buffer>): Promise<void> {
  const draft = `${file}.${process.pid}.partial`;
  try {
    await pipeline(
      content,
      createGzip({ level: 3 }),
      createWriteStream(draft, { mode: 0o600, flags: 'wx', flush: true }),
    );
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw new AlisioError('SETUP', `Cannot write ${file}: ${(error as Error).message}`);
  }
}

/** The store as of one moment, while servers and workers go on. It is not migrated, so this can precede an upgrade. */
export async function backUp(connectionString: string, file: string): Promise<RowCounts> {
  if (existsSync(file)) throw new AlisioError('SETUP', `${file} is there already. Choose another name.`);
  return withSession(connectionString, 'the backup', async (client) => {
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    const migrations = await appliedMigrations(client);
    if (migrations.length === 0)
      throw new AlisioError('SETUP', 'The database holds no store of Alísio. Check DATABASE_URL.');
    const tables = await tablesOf(client, migrations);
    const createdAt = new Date().toISOString();
    await write(
      file,
      contentOf(client, { ...FORMAT, createdAt, migrations: migrations.map(({ name }) => name), tables }),
    );
    return rowCountsOf(tables);
  });
}
