import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { alisio, launch } from './cli.ts';
import { hasRedis, redisPath } from './prerequisites.ts';

export const TOKEN = 'token-of-the-tests';

/** Polls until the probe gives something, and returns that. */
export async function until(what, probe, timeout = 120_000) {
  const start = Date.now();
  // Less often as the wait grows, since each probe takes time from what it waits for.
  for (; Date.now() < start + timeout; await sleep(Math.min(500, 100 + (Date.now() - start) / 20))) {
    const found = await probe();
    if (found) return found;
  }
  throw new Error(`Timed out waiting for ${what}.`);
}

async function end(child, signal = 'SIGTERM') {
  if (child.exitCode === null && child.signalCode === null) {
    child.kill(signal);
    await once(child, 'exit');
  }
  return child.exitCode;
}

async function started(args, settings, sign) {
  const { child, output } = launch(args, settings);
  await until(`alisio ${args[0]}`, () => {
    if (child.exitCode !== null) throw new Error(output.stderr);
    return sign.test(output.stdout);
  });
  return { pid: child.pid, output, stop: (signal) => end(child, signal) };
}

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

async function startRedis(earlierPort) {
  const port = earlierPort ?? (await freePort());
  const child = spawn(redisPath, ['--port', port, '--bind', '127.0.0.1', '--save', '']);
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  await until('Redis', () => output.includes('Ready to accept'));
  return { settings: { REDIS_URL: `redis://127.0.0.1:${port}` }, port, stop: (signal) => end(child, signal) };
}

/** Both back ends of the queue. `start` gives the settings that choose one. */
export const QUEUES = [
  {
    name: 'PostgreSQL',
    isAvailable: () => true,
    start: async () => ({ settings: {}, stop: () => undefined }),
  },
  { name: 'Redis', isAvailable: hasRedis, start: startRedis },
];

export async function sqlOn(url, text, values) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text, values).finally(() => client.end())).rows;
}

export const startWorker = (dataDir, settings) =>
  started(['worker', '--data-dir', dataDir, '--concurrency', '1'], settings, /running/);

export async function startServer(dataDir, flags = [], settings = {}) {
  const args = ['serve', '--data-dir', dataDir, '--port', '0', ...flags];
  const process = await started(
    args,
    { ALISIO_ADMIN_TOKEN: TOKEN, ...settings },
    /works once:\s+\S+\n|sign-in-link/,
  );
  const url = /running at (\S+)/.exec(process.output.stdout)[1];

  const post = (path, type, body, headers = { authorization: `Bearer ${TOKEN}` }) =>
    fetch(url + path, { method: 'POST', headers: { 'content-type': type, ...headers }, body });
  const reply = async (query, variables, headers) =>
    (await post('/graphql', 'application/json', JSON.stringify({ query, variables }), headers)).json();
  const graphql = async (query, variables) => {
    const { data, errors } = await reply(query, variables);
    if (errors) throw new Error(JSON.stringify(errors));
    return data;
  };
  const finished = (id, fields) =>
    until(
      'a run',
      async () => {
        const { run } = await graphql(
          `query ($id: ID!) { run(id: $id, waitSeconds: 20) { finishedAt status ${fields} } }`,
          { id },
        );
        return run.finishedAt && run;
      },
      400_000,
    );

  function databaseUrl() {
    const { port, password } = JSON.parse(readFileSync(join(dataDir, 'database.json'), 'utf8'));
    return `postgresql://alisio:${password}@127.0.0.1:${port}/postgres`;
  }

  return {
    ...process,
    url,
    signInLink: /http\S+sign-in\?\S+/.exec(process.output.stdout)?.[0],
    post,
    reply,
    graphql,
    finished,
    /** Runs a mutation that starts a run, and returns these fields of the run once it is over. */
    run: async (mutation, fields = '') =>
      finished((await graphql(`mutation { run: ${mutation} { id } }`)).run.id, fields),
    /** Imports text for a farm, and returns the ids of the import, the farm and the series. */
    async load(farm, content, options = {}) {
      const { importFile } = await graphql(
        'mutation ($input: ImportFileInput!) { importFile(input: $input) { id columns { series { id farm { id } } } } }',
        { input: { fileName: 'data.csv', farm, content, ...options } },
      );
      const { series } = importFile.columns[0];
      return { importId: importFile.id, farmId: series.farm.id, seriesId: series.id };
    },
    /** Sends a file, and returns the id of its upload. */
    upload: async (fileName, body) =>
      (await (await post(`/uploads?fileName=${fileName}`, 'application/octet-stream', body)).json()).id,
    /** Runs a command against this server. */
    alisio: (...args) => alisio([...args, '--url', url], { ALISIO_TOKEN: TOKEN }),
    databaseUrl,
    /** Straight to the embedded database, to set up what the API rightly cannot. */
    sql: (text, values) => sqlOn(databaseUrl(), text, values),
  };
}
