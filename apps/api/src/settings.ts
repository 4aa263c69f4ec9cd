import { availableParallelism, homedir } from 'node:os';
import { join } from 'node:path';
import { AlisioError, checkWholeNumber, quote } from '@alisio/core';
import { embeddedUrl } from '@alisio/db';
import { LOG_LEVELS } from './log.ts';
import type { TaskLimits } from './runs/watch-order.ts';

export interface Settings {
  readonly dataDir: string;
  /** Without it, the embedded PostgreSQL in `dataDir` is used. */
  readonly databaseUrl?: string;
  /** Without it, the queue lives in PostgreSQL. */
  readonly redisUrl?: string;
  readonly adminToken?: string;
  /** Farms that one worker handles at a time, each in a process of its own. */
  readonly concurrency: number;
  readonly taskLimits: TaskLimits;
  /** Of one user, or of one token that is no user's. */
  readonly requestsPerMinute: number;
  /** How many stand in front of the server, and so how much of X-Forwarded-For is true. */
  readonly proxies: number;
  readonly ons: Portal;
}

export interface OpenMeteo extends Portal {
  readonly key: string | undefined;
}

/** A portal of open data. */
export interface Portal {
  readonly url: string;
  /** How long it may stay silent, in milliseconds. */
  readonly timeout: number;
}

function variable(name: string): string | undefined {
  const value = process.env[name]?.trim();
  return value === '' ? undefined : value;
}

function urlVariable(name: string, protocols: readonly string[]): string | undefined {
  const value = variable(name);
  if (value === undefined || protocols.some((protocol) => value.startsWith(`${protocol}://`))) return value;
  throw new AlisioError(
    'SETUP',
    `${name} must start with ${protocols.map((protocol) => `${protocol}://`).join(' or ')}.`,
  );
}

function defaultDataDir(): string {
  if (process.platform === 'win32') return join(variable('LOCALAPPDATA') ?? homedir(), 'alisio');
  // PostgreSQL runs as another user there, who cannot enter root's home.
  if (process.getuid?.() === 0) return '/var/lib/alisio';
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'alisio');
  return join(variable('XDG_DATA_HOME') ?? join(homedir(), '.local', 'share'), 'alisio');
}

function numberVariable(name: string, usual: number, least: number, most: number): number {
  const text = variable(name) ?? String(usual);
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new AlisioError(
    'SETUP',
    `${name} must be a whole number from ${least} to ${most}, not ${quote(text)}.`,
  );
}

function syncTimeout(): number {
  return 1000 * numberVariable('ALISIO_SYNC_TIMEOUT', 60, 1, 3600);
}

function checkLogLevel(): void {
  const level = variable('ALISIO_LOG_LEVEL');
  if (level !== undefined && !LOG_LEVELS.includes(level))
    throw new AlisioError(
      'SETUP',
      `ALISIO_LOG_LEVEL must be one of ${LOG_LEVELS.join(', ')}, not ${quote(level)}.`,
    );
}

function readAdminToken(): string | undefined {
  const token = variable('ALISIO_ADMIN_TOKEN');
  if (token === undefined || /^[ -~]+$/.test(token)) return token;
  throw new AlisioError(
    'SETUP',
    'ALISIO_ADMIN_TOKEN must be plain ASCII on one line, since it travels in a header.',
  );
}

export function readTaskLimits(): TaskLimits {
  return {
    seconds: numberVariable('ALISIO_TASK_SECONDS', 2 * 3600, 1, 7 * 24 * 3600),
    megabytes: numberVariable('ALISIO_TASK_MEGABYTES', 4096, 100, 2 ** 20),
  };
}

/** A customer's key works only on the customers' host. */
export function readOpenMeteo(): OpenMeteo {
  const key = variable('ALISIO_OPEN_METEO_KEY');
  const usual = `https://${key === undefined ? '' : 'customer-'}api.open-meteo.com`;
  return {
    key,
    url: urlVariable('ALISIO_OPEN_METEO_URL', ['https', 'http']) ?? usual,
    timeout: syncTimeout(),
  };
}

/** Reads the environment; what is passed in comes first. */
export function readSettings(given: { dataDir?: string; concurrency?: number } = {}): Settings {
  // Workers read it for each fetch, and a mistake should show at the start.
  readOpenMeteo();
  checkLogLevel();
  return {
    dataDir: given.dataDir ?? variable('ALISIO_DATA_DIR') ?? defaultDataDir(),
    databaseUrl: urlVariable('DATABASE_URL', ['postgresql', 'postgres']),
    redisUrl: urlVariable('REDIS_URL', ['redis', 'rediss']),
    adminToken: readAdminToken(),
    concurrency: checkWholeNumber(
      'The concurrency',
      given.concurrency ?? Math.min(4, availableParallelism()),
      1,
      64,
    ),
    taskLimits: readTaskLimits(),
    requestsPerMinute: numberVariable('ALISIO_REQUESTS_PER_MINUTE', 30_000, 1, 10 ** 9),
    proxies: numberVariable('ALISIO_PROXIES', 0, 0, 10),
    ons: {
      url: urlVariable('ALISIO_ONS_URL', ['https', 'http']) ?? 'https://dados.ons.org.br',
      timeout: syncTimeout(),
    },
  };
}

/** For a process beside the server, which starts no database of its own. */
export async function runningDatabaseUrl({ databaseUrl, dataDir }: Settings): Promise<string> {
  return databaseUrl ?? embeddedUrl(dataDir);
}
