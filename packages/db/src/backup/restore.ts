import { pipeline } from 'node:stream/promises';
import { AlisioError } from '@alisio/core';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { APPLICATION } from '../client.ts';
import { appliedMigrations, applyMigrations, loadMigrations, lockMigrations } from '../migrate.ts';
import { withSession } from '../session.ts';
import { tablesOf } from './back-up.ts';
import { BackupReader, type RowCounts, rowCountsOf, type Table, withColumns } from './format.ts';

/** The store is built in this schema, and takes the place of the old one only once it is whole. */
const ASIDE = 'alisio_restore';

/** The statements that a query writes. */
async function statementsOf(client: pg.Client, query: string, values: unknown[] = []): Promise<string> {
  const { rows } = await client.query<[string]>({ text: query, values, rowMode: 'array' });
  return rows.join(';\n');
}

/** Says whether the database holds a store. */
async function checkTarget(client: pg.Client, replace: boolean): Promise<boolean> {
  const { rowCount } = await client.query(
    'SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name = $1',
    [APPLICATION],
  );
  if (rowCount !== 0)
    throw new AlisioError('SETUP', 'A server or a worker is using the database. Stop them all first.');
  const applied = await appliedMigrations(client).catch((error: unknown) => {
    if (!(error instanceof AlisioError)) throw error;
    throw new AlisioError(
      'SETUP',
      'The database holds the store of a later release. Restore into an empty database, or a new --data-dir.',
    );
  });
  if (!replace && (await tablesOf(client, applied)).some(({ rows }) => rows > 0))
    throw new AlisioError(
      'SETUP',
      'The database holds a store already. Add --replace to put the backup in its place.',
    );
  return applied.length > 0;
}

/** Foreign keys are put back afterwards, which checks them, since farms and series point at each other. */
async function load(client: pg.Client, reader: BackupReader, tables: readonly Table[]): Promise<void> {
  const keys = `FROM pg_constraint WHERE contype = 'f' AND connamespace = '${ASIDE}'::regnamespace`;
  const adding = await statementsOf(
    client,
    `SELECT format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) ${keys}`,
  );
  await client.query(
    await statementsOf(
      client,
      `SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) ${keys}`,
    ),
  );
  for (const table of tables) {
    const copy = client.query(copyFrom(`COPY ${withColumns(table)} FROM STDIN`));
    await pipeline(reader.table(), copy).catch((error: unknown) => {
      // Class 22 is bad data.
      throw error instanceof pg.DatabaseError && error.code?.startsWith('22')
        ? reader.damaged(error.message)
        : error;
    });
    if (copy.rowCount !== table.rows)
      throw reader.damaged(`${table.name} has ${copy.rowCount} rows of ${table.rows}`);
  }
  await reader.end();
  await client.query(tables.map(({ name }) => `ANALYZE ${pg.escapeIdentifier(name)};`).join(''));
  await client.query(adding);
  await client.query(
    await statementsOf(
      client,
      `SELECT format('SELECT setval(pg_get_serial_sequence(%L, %L), max(%2$I)) FROM %1$s', quote_ident(table_name), column_name)
       FROM information_schema.columns WHERE table_schema = '${ASIDE}' AND column_default LIKE 'nextval(%'`,
    ),
  );
}

/** Where there is no store, a table of the same name is another program's, and stops this. */
async function moveInto(client: pg.Client, schema: string, hasStore: boolean): Promise<void> {
  const objects = `(
    SELECT 'TABLE' AS kind, tablename::text AS name FROM pg_tables WHERE schemaname = '${ASIDE}'
    UNION SELECT 'TYPE', typname::text FROM pg_type WHERE typtype = 'e' AND typnamespace = '${ASIDE}'::regnamespace
  ) objects`;
  // Without CASCADE, so that a view that somebody made on the old tables stops this and is not lost.
  const dropping = await statementsOf(
    client,
    `SELECT format('DROP %s IF EXISTS %s', kind, string_agg(format('%I.%I', $1::text, name), ',')) FROM ${objects} GROUP BY kind ORDER BY kind`,
    [schema],
  );
  const moving = await statementsOf(
    client,
    `SELECT format('ALTER %s ${ASIDE}.%I SET SCHEMA %I', kind, name, $1::text) FROM ${objects}`,
    [schema],
  );
  // Statements that are sent together are one transaction.
  await client.query(hasStore ? `${dropping};\n${moving}` : moving);
}

/** All or nothing. A backup of an earlier release is loaded in its own shape, and then migrated. */
export async function restore(connectionString: string, file: string, replace: boolean): Promise<RowCounts> {
  const reader = new BackupReader(file);
  const { migrations: names, tables } = await reader.manifest();
  const [then, now] = await Promise.all([loadMigrations({ names, owner: file }), loadMigrations()]);
  await withSession(connectionString, 'the restore', async (client) => {
    await lockMigrations(client);
    const hasStore = await checkTarget(client, replace);
    const [{ schema }] = (await client.query<{ schema: string }>('SELECT current_schema() AS schema')).rows;
    const clear = `DROP SCHEMA IF EXISTS ${ASIDE} CASCADE`;
    await client.query(`${clear}; CREATE SCHEMA ${ASIDE}; SET search_path = ${ASIDE}`);
    try {
      await applyMigrations(client, then);
      await load(client, reader, tables);
      await applyMigrations(client, now);
      await client.query('RESET search_path');
      // So that the old tables have the names of those that replace them.
      if (hasStore) await applyMigrations(client, now);
      await moveInto(client, schema, hasStore);
    } finally {
      await client.query(`ROLLBACK; ${clear}`).catch(() => undefined);
    }
  });
  return rowCountsOf(tables);
}
