import { existsSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { afterAll, expect, test } from 'vitest';
import { alisio } from './support/cli.ts';
import { dailyCsv } from './support/data.ts';
import { scratchFolder } from './support/folders.ts';
import { freePort, startServer, TOKEN, until } from './support/server.ts';

const folder = scratchFolder();
const inFolder = (name) => join(folder.path, name);
afterAll(() => folder.remove());

const EVERYTHING =
  '{ farms { nodes { name latestForecast { points { mean } } generationSeries { points { nodes { value } } } } } schedules { nodes { id cron timeZone } } }';

test('a store survives a server that is killed, and a second server is kept out of it', async ({
  onTestFinished,
}) => {
  const dataDir = inFolder('killed');
  let server = await startServer(dataDir);
  onTestFinished(() => server.stop());
  await server.load('Kept', dailyCsv('2024-01-06', 140));
  await server.run('startWeeklyRun');
  const before = await server.graphql(EVERYTHING);
  expect(before.schedules.nodes).toMatchObject([{ cron: '0 6 * * 4', timeZone: 'America/Sao_Paulo' }]);
  expect(before.farms.nodes[0].latestForecast.points).toHaveLength(6);

  expect(await alisio(['serve', '--data-dir', dataDir, '--port', '0'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Another server is using'),
  });
  const taken = await alisio(['serve', '--data-dir', inFolder('other'), '--port', new URL(server.url).port]);
  expect(taken).toMatchObject({ code: 1, stderr: expect.stringContaining('is in use') });
  expect(existsSync(inFolder('other/postgres/data/postmaster.pid'))).toBe(false);

  // A server that is held up lets its lock grow old, which must not let a backup take the folder.
  process.kill(server.pid, 'SIGSTOP');
  const started = await server.sql('SELECT pg_postmaster_start_time()');
  utimesSync(join(dataDir, 'server.lock'), 0, 0);
  expect(await alisio(['backup', inFolder('held.backup'), '--data-dir', dataDir])).toMatchObject({ code: 0 });
  process.kill(server.pid, 'SIGCONT');
  expect(await server.sql('SELECT pg_postmaster_start_time()')).toEqual(started);
  await until(
    'the lock to be taken again',
    () => statSync(join(dataDir, 'server.lock'), { throwIfNoEntry: false })?.mtimeMs > 0,
  );

  const signedIn = await server.post('/session', 'application/json', JSON.stringify({ token: TOKEN }), {});
  const session = { cookie: signedIn.headers.get('set-cookie').split(';')[0] };
  await server.stop('SIGKILL');
  server = await startServer(dataDir, ['--demo']);
  expect((await server.reply(EVERYTHING, {}, session)).data).toEqual(before);

  await server.stop();
  server = await startServer(dataDir, [], { ALISIO_ADMIN_TOKEN: 'another' });
  expect((await server.reply(EVERYTHING, {}, session)).errors[0].extensions.code).toBe('UNAUTHENTICATED');

  const { stdout } = await alisio(['sign-in-link', '--data-dir', dataDir, '--url', server.url]);
  expect((await fetch(stdout.trim(), { redirect: 'manual' })).headers.get('set-cookie')).toContain(
    'HttpOnly',
  );
  await server.stop();
  expect(existsSync(join(dataDir, 'postgres/data/postmaster.pid'))).toBe(false);
});

test('a service that is not there is named, without its password', async () => {
  const port = await freePort();
  for (const [name, url, service] of [
    ['DATABASE_URL', `postgresql://user:hunter2@127.0.0.1:${port}/db`, 'PostgreSQL'],
    ['REDIS_URL', `redis://:hunter2@127.0.0.1:${port}`, 'Redis'],
  ]) {
    const { code, stderr } = await alisio(['serve', '--data-dir', inFolder('other'), '--port', '0'], {
      [name]: url,
    });
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(new RegExp(`^error: Cannot connect to ${service}: .*${name}\\.\n$`)),
    ]);
    expect(stderr).not.toContain('hunter2');
  }
});

test('a bad setting is named before anything starts', async () => {
  writeFileSync(inFolder('file'), '');
  for (const [name, value, cause] of [
    ['ALISIO_LOG_LEVEL', 'loud', 'ALISIO_LOG_LEVEL must be one of'],
    ['ALISIO_TASK_MEGABYTES', '4G', 'ALISIO_TASK_MEGABYTES must be a whole number'],
    ['ALISIO_DATA_DIR', inFolder('file/data'), 'file is a file'],
  ]) {
    const { code, stderr } = await alisio(['serve', '--port', '0'], {
      ALISIO_DATA_DIR: inFolder('unused'),
      [name]: value,
    });
    expect([code, stderr]).toEqual([1, expect.stringMatching(new RegExp(`^error: .*${cause}.*\n$`))]);
  }
});
