import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AlisioError } from '@alisio/core';
import pg from 'pg';
import { ownScript } from './peers.ts';

export const ALISIO = ownScript('../../apps/cli/bin/alisio.js');
/** Commands that are started from here inherit it. */
export const TOKEN = (process.env.ALISIO_TOKEN = randomUUID());

export interface Service {
  readonly pid: number;
  /** What it had printed once it was up. */
  readonly output: string;
  stop(): Promise<void>;
}

export async function startService(
  [program, ...args]: readonly string[],
  isUp: RegExp,
  settings: object = {},
): Promise<Service> {
  const own = { DATABASE_URL: '', REDIS_URL: '', ALISIO_LOG_LEVEL: 'warn', ALISIO_ADMIN_TOKEN: TOKEN };
  const child = spawn(program, args, {
    env: { ...process.env, ...own, ...settings },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  await once(child, 'spawn');
  const ended = once(child, 'exit');
  let output = '';
  for await (const text of child.stdout.iterator({ destroyOnReturn: false }))
    if (isUp.test((output += String(text)))) break;
  if (!isUp.test(output)) throw new AlisioError('SETUP', `${[program, ...args].join(' ')} did not start.`);
  child.stdout.resume();
  return {
    pid: child.pid ?? 0,
    output,
    async stop(): Promise<void> {
      child.kill();
      await ended;
    },
  };
}

export interface Server extends Service {
  readonly url: string;
  /** To its embedded database. */
  readonly db: pg.Client;
}

/** `command` ends with "serve" and any flags. */
export async function withServer<Result>(
  command: readonly string[],
  dataDir: string,
  settings: object,
  use: (server: Server) => Promise<Result>,
): Promise<Result> {
  const server = await startService(
    [...command, '--data-dir', dataDir, '--port', '0'],
    /running at \S+\n/,
    settings,
  );
  const access = JSON.parse(readFileSync(join(dataDir, 'database.json'), 'utf8')) as {
    port: number;
    password: string;
  };
  const db = new pg.Client({ ...access, host: '127.0.0.1', user: 'alisio', database: 'postgres' });
  try {
    await db.connect();
    return await use({ ...server, db, url: /running at (\S+)/.exec(server.output)?.[1] ?? '' });
  } finally {
    await db.end();
    await server.stop();
  }
}

export async function withFolder<Result>(use: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'alisio-bench-'));
  // Under root, PostgreSQL is another user.
  chmodSync(folder, 0o755);
  return use(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
}

export async function graphql<Data>(url: string, query: string): Promise<Data> {
  const response = await fetch(`${url}/graphql`, {
    method: 'POST',
    headers: { authorization: `Bearer ${TOKEN}`, 'content-type': 'application/json' },
    body: JSON.stringify({ query }),
  });
  const { data, errors } = (await response.json()) as { data: Data; errors?: { message: string }[] };
  if (errors) throw new AlisioError('UNAVAILABLE', errors[0].message);
  return data;
}
