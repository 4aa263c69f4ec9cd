import { mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { delimiter, join, relative } from 'node:path';
import pg from 'pg';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { scratchFolder } from '../../../test/support/folders.ts';
import { PATH_WITHOUT_POSTGRES, SYSTEM_POSTGRES } from '../../../test/support/postgres.ts';
import { startEmbedded } from '../src/embedded/index.ts';
import { systemPrograms } from '../src/embedded/system.ts';

const folder = scratchFolder();
const { PATH } = process.env;
afterEach(() => vi.unstubAllEnvs());
afterAll(() => folder.remove());

function fakeInstall(name, script, programs = ['postgres', 'initdb', 'pg_ctl']) {
  const bin = join(folder.path, name);
  mkdirSync(bin);
  for (const program of programs) writeFileSync(join(bin, program), `#!/bin/sh\n${script}`, { mode: 0o755 });
  return bin;
}

test('takes the first whole and working PostgreSQL 18 on the PATH', async () => {
  const prints = (version) => `echo 'postgres (PostgreSQL) ${version}'`;
  const wanted = fakeInstall('wanted', prints('18.1 (Debian 18.1-1)'));
  const folders = [
    join(folder.path, 'missing'),
    fakeInstall('older', prints('15.18')),
    fakeInstall('newer', prints('19.0')),
    fakeInstall('client', prints('18.1'), ['initdb', 'pg_ctl']),
    fakeInstall('part', prints('18.1'), ['postgres']),
    fakeInstall('broken', `${prints('18.1')}; exit 127`),
    relative('.', fakeInstall('relative', prints('18.1'))),
    wanted,
    fakeInstall('later', prints('18.2')),
  ];
  vi.stubEnv('PATH', folders.join(delimiter));
  expect(await systemPrograms({})).toBe(wanted);
});

/** Adds a row to the store, and tells its rows and whose programs ran it. */
async function visit(path) {
  vi.stubEnv('PATH', path);
  const postgres = await startEmbedded(join(folder.path, 'data'));
  const client = new pg.Client(postgres.url);
  try {
    await client.connect();
    await client.query('CREATE TABLE IF NOT EXISTS visit (); INSERT INTO visit DEFAULT VALUES');
    const { rows } = await client.query(
      "SELECT (SELECT count(*)::int FROM visit) AS visits, setting FROM pg_config WHERE name = 'BINDIR'",
    );
    return [rows[0].visits, rows[0].setting === realpathSync(SYSTEM_POSTGRES) ? 'system' : 'npm'];
  } finally {
    await client.end();
    await postgres.stop();
  }
}

test.skipIf(PATH === PATH_WITHOUT_POSTGRES)(
  "a store passes between the machine's and npm's programs",
  async () => {
    expect(await visit(PATH)).toEqual([1, 'system']);
    expect(await visit(PATH_WITHOUT_POSTGRES)).toEqual([2, 'npm']);
    expect(await visit(PATH)).toEqual([3, 'system']);
  },
);
