import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { COPY_TABLE, writeOnsFile } from './ons-file.ts';
import { outputOf } from './peers.ts';
import { printTable } from './report.ts';

const ALISIO = [process.execPath, fileURLToPath(new URL('../../apps/cli/bin/alisio.js', import.meta.url))];
const MB = 1e6;
/** Months, the order of the rows, and the number of runs. COPY is at its best with rows in the order of its key. */
const FILES = [
  [1, 'time', 3],
  [1, 'plant', 5],
  [10, 'plant', 1],
] as const;

interface Measured {
  readonly seconds: number;
  readonly copySeconds: number;
  readonly peakBytes: number;
  readonly values: number;
  readonly storedBytes: number;
}

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** A new server with an empty store, and a connection to its database. */
async function withServer<Result>(
  dataDir: string,
  use: (url: string, pid: number, db: pg.Client) => Promise<Result>,
): Promise<Result> {
  const [program, ...script] = ALISIO;
  const env = {
    ...process.env,
    DATABASE_URL: '',
    REDIS_URL: '',
    ALISIO_LOG_LEVEL: 'warn',
    ALISIO_ADMIN_TOKEN: process.env.ALISIO_TOKEN,
  };
  const server = spawn(program, [...script, 'serve', '--data-dir', dataDir, '--port', '0'], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let url: string | undefined;
  for await (const text of server.stdout.iterator({ destroyOnReturn: false }))
    if ((url = /running at (\S+)/.exec(String(text))?.[1])) break;
  const access = JSON.parse(readFileSync(join(dataDir, 'database.json'), 'utf8')) as {
    port: number;
    password: string;
  };
  const db = new pg.Client({ ...access, host: '127.0.0.1', user: 'alisio', database: 'postgres' });
  try {
    await db.connect();
    return await use(url ?? '', server.pid ?? 0, db);
  } finally {
    await db.end();
    server.kill();
    await once(server, 'exit');
    rmSync(dataDir, { recursive: true });
  }
}

/** Ours is the whole command, upload included. The peer's is the one statement, on a file that the database reads itself. */
function measure(folder: string, file: string): Promise<Measured> {
  return withServer(join(folder, 'data'), async (url, pid, db) => {
    const figure = async (sql: string): Promise<number> =>
      Number((await db.query<{ figure: string }>(`SELECT ${sql} AS figure`)).rows[0].figure);
    const size = 'pg_database_size(current_database())';
    const before = await figure(size);
    const seconds = await secondsOf(() => outputOf([...ALISIO, 'import', file, '--url', url]));
    const peakBytes = 1024 * Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
    const storedBytes = (await figure(size)) - before;
    const values = await figure('(SELECT sum("valueCount") FROM "Series")');
    await db.query(`${COPY_TABLE}; CHECKPOINT`);
    const copySeconds = await secondsOf(() =>
      db.query(`COPY plain FROM ${db.escapeLiteral(file)} (FORMAT csv, HEADER, DELIMITER ';')`),
    );
    return { seconds, copySeconds, peakBytes, values, storedBytes };
  });
}

export async function importing(): Promise<void> {
  process.env.ALISIO_TOKEN = randomUUID();
  const folder = mkdtempSync(join(tmpdir(), 'alisio-bench-'));
  // Under root, PostgreSQL is another user.
  chmodSync(folder, 0o755);
  const file = join(folder, 'simulated.csv');
  const rows: string[][] = [];
  try {
    for (const [months, order, repeats] of FILES) {
      writeOnsFile(file, months, order);
      const runs: Measured[] = [];
      while (runs.length < repeats) runs.push(await measure(folder, file));
      const median = (of: (run: Measured) => number): number =>
        runs.map(of).sort((a, b) => a - b)[repeats >> 1];
      rows.push([
        `${(statSync(file).size / MB).toFixed(0)} MB, by ${order}`,
        (runs[0].values / MB).toFixed(1),
        median(({ seconds }) => seconds).toFixed(1),
        median(({ copySeconds }) => copySeconds).toFixed(1),
        (Math.max(...runs.map(({ peakBytes }) => peakBytes)) / MB).toFixed(0),
        median(({ storedBytes, values }) => storedBytes / values).toFixed(1),
      ]);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  printTable(
    "Importing a simulated file in ONS's layout",
    ['File', 'Values (millions)', 'Alísio (s)', 'COPY (s)', "Server's peak memory (MB)", 'Bytes per value'],
    rows,
  );
}
