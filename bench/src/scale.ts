import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { AlisioError, range, WEEK } from '@alisio/core';
import { AS_OF, CAPACITY, writeFarms } from './fleet.ts';
import { latencyOf } from './latency.ts';
import { ONE_CORE, outputOf, ownScript } from './peers.ts';
import { printTable } from './report.ts';
import { ALISIO, graphql, type Server, startService, withFolder, withServer } from './services.ts';

const SIZES = (process.env.ALISIO_BENCH_FARMS ?? '100,1000').split(',').map(Number);
const FARMS_PER_FILE = 100;
const REDIS_PORT = '46379';
// Fifty clients share one token here.
const ON_REDIS = { REDIS_URL: `redis://127.0.0.1:${REDIS_PORT}`, ALISIO_REQUESTS_PER_MINUTE: '1500000' };
const OTHER_CORE = ONE_CORE.length > 0 ? ONE_CORE.with(-1, '1') : [];
const MB = 1e6;

interface Timed {
  readonly seconds: number;
  /** Of every forecast's means, which shows that two ways made the same fits. */
  readonly total: number;
}

async function figureOf({ db }: Server, sql: string): Promise<number> {
  return Number((await db.query<{ figure: string }>(`SELECT (${sql}) AS figure`)).rows[0].figure);
}

/** Redis, a server with its embedded PostgreSQL, and workers that each do one farm at a time. `cores` comes before each command. */
async function withPlatform<Result>(
  dataDir: string,
  workers: number,
  cores: readonly string[],
  use: (server: Server) => Promise<Result>,
): Promise<Result> {
  const redis = await startService(
    [...cores, 'redis-server', '--port', REDIS_PORT, '--bind', '127.0.0.1', '--save', ''],
    /Ready to accept/,
  );
  const worker = [...cores, ...ALISIO, 'worker', '--data-dir', dataDir, '--concurrency', '1'];
  return withServer([...cores, ...ALISIO, 'serve', '--no-worker'], dataDir, ON_REDIS, async (server) => {
    const started = await Promise.all(range(workers).map(() => startService(worker, /running/, ON_REDIS)));
    return use(server).finally(() => Promise.all(started.map((service) => service.stop())));
  }).finally(() => redis.stop());
}

async function loadFleet({ url, db }: Server, file: string, size: number): Promise<void> {
  for (let first = 0; first < size; first += FARMS_PER_FILE) {
    writeFarms(
      file,
      range(Math.min(FARMS_PER_FILE, size - first)).map((farm) => first + farm),
    );
    await outputOf([...ALISIO, 'import', file, '--farm-column', 'farm', '--url', url]);
  }
  await db.query(
    `UPDATE "Farm" SET simulated = true, "capacityMw" = ${CAPACITY}; UPDATE "Schedule" SET "nextRunAt" = NULL`,
  );
  await db.query('VACUUM ANALYZE');
}

async function startRun({ url }: Server, asOf: Date): Promise<string> {
  const mutation = `mutation { run: startWeeklyRun(input: { asOf: "${asOf.toISOString()}" }) { id } }`;
  return (await graphql<{ run: { id: string } }>(url, mutation)).run.id;
}

/** From the request to the last farm's commit, in a store without earlier runs. */
async function timeRun(server: Server, size: number): Promise<Timed & { bytes: number }> {
  await server.db.query('TRUNCATE "Model", "Run" CASCADE');
  const stored = `SELECT sum(pg_total_relation_size(relid)) FROM pg_stat_user_tables`;
  const before = await figureOf(server, stored);
  const start = Date.now();
  await startRun(server, AS_OF);
  while ((await figureOf(server, `SELECT count(*) FROM "RunTask" WHERE "finishedAt" IS NULL`)) > 0)
    await sleep(1000);
  const seconds = (Date.now() - start) / 1000;
  if ((await figureOf(server, 'SELECT count(*) FROM "Forecast"')) !== size)
    throw new AlisioError('UNAVAILABLE', 'Not every farm got one forecast.');
  const total = await figureOf(server, 'SELECT sum(mean) FROM "ForecastPoint"');
  return { seconds, total, bytes: (await figureOf(server, stored)) - before };
}

/** With the garbage collector's setting that workers have. */
async function timeFitsAlone(size: number): Promise<Timed> {
  const command = ownScript('timed-fleet.js', String(size)).toSpliced(1, 0, '--max-semi-space-size=64');
  const [seconds, total] = (await outputOf([...OTHER_CORE, ...command])).split(' ').map(Number);
  return { seconds, total };
}

/** In the next week's run, so that every farm has a forecast to ask for and the load spoils no timing. */
async function printLatency(server: Server): Promise<void> {
  const farmIds = (await server.db.query<{ id: string }>('SELECT id FROM "Farm"')).rows.map(({ id }) => id);
  const runId = await startRun(server, new Date(AS_OF.getTime() + WEEK));
  const rows = [
    ...(await latencyOf(server.url, farmIds, runId, 1000)),
    ...(await latencyOf(server.url, farmIds, runId, 0)),
  ];
  const done = await figureOf(
    server,
    `SELECT count(*) FROM "RunTask" WHERE "runId" = '${runId}' AND status = 'SUCCEEDED'`,
  );
  printTable(
    `Latency with 50 clients, while two workers forecast ${done} of ${farmIds.length} farms`,
    ['Pause', 'Query', 'Requests', 'Failed', 'Median (ms)', '95%', '99%'],
    rows,
  );
  if (done === farmIds.length) console.error('The run ended before the clients did: use more farms.');
}

async function measure(folder: string, size: number): Promise<string[]> {
  const dataDir = join(folder, 'data');
  await withPlatform(dataDir, 0, [], (server) => loadFleet(server, join(folder, 'simulated.csv'), size));
  // At the same time, each on a core of its own.
  const [one, alone] = await withPlatform(dataDir, 1, ONE_CORE, (server) =>
    Promise.all([timeRun(server, size), timeFitsAlone(size)]),
  );
  if (Math.abs(one.total / alone.total - 1) > 1e-9)
    throw new AlisioError(
      'UNAVAILABLE',
      `The forecasts add up to ${one.total}, and alone to ${alone.total}.`,
    );
  console.error(`${size} farms: ${one.seconds} s with one worker, ${alone.seconds} s alone`);
  const two = await withPlatform(dataDir, 2, [], async (server) => {
    const timed = await timeRun(server, size);
    console.error(`${size} farms: ${timed.seconds} s with two workers`);
    if (size === Math.max(...SIZES)) await printLatency(server);
    return timed;
  });
  return [
    String(size),
    ...[alone, one].map(({ seconds }) => seconds.toFixed(0)),
    (one.seconds / alone.seconds).toFixed(2),
    two.seconds.toFixed(0),
    (one.bytes / MB).toFixed(0),
  ];
}

export async function scale(): Promise<void> {
  const rows = [];
  for (const size of SIZES) rows.push(await withFolder((folder) => measure(folder, size)));
  printTable(
    'The weekly run of simulated farms, each with five years of hours',
    ['Farms', 'The fits alone (s)', 'One worker (s)', 'Ratio', 'Two workers (s)', 'Stored (MB)'],
    rows,
  );
}
