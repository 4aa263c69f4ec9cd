import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { type AddressInfo, connect, createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { AlisioError } from '@alisio/core';
import { lock } from 'proper-lockfile';
import { preparePrograms, type Programs } from './programs.ts';

export interface EmbeddedPostgres {
  readonly url: string;
  /** Starts it again if it has died, and says whether it had. */
  revive(): Promise<boolean>;
  stop(): Promise<void>;
}

interface Access {
  readonly port: number;
  readonly password: string;
}

const USER = 'alisio';
/** The shortest that proper-lockfile allows, and so the longest wait after a server was killed. */
const LOCK_STALE_AFTER = 5000;

const START_ATTEMPTS = 5;

const accessFile = (dataDir: string): string => join(dataDir, 'database.json');
const urlOf = ({ port, password }: Access): string =>
  `postgresql://${USER}:${password}@127.0.0.1:${port}/postgres`;

async function readAccess(dataDir: string): Promise<Access | null> {
  return existsSync(accessFile(dataDir))
    ? (JSON.parse(await readFile(accessFile(dataDir), 'utf8')) as Access)
    : null;
}

async function writeAccess(dataDir: string, access: Access): Promise<void> {
  const draft = `${accessFile(dataDir)}.new`;
  await writeFile(draft, JSON.stringify(access), { mode: 0o600 });
  await rename(draft, accessFile(dataDir));
}

/** Where a server's embedded database listens, for other processes on the same machine. */
export async function embeddedUrl(dataDir: string): Promise<string> {
  const access = await readAccess(dataDir);
  if (access) return urlOf(access);
  throw new AlisioError(
    'SETUP',
    `There is no database in ${dataDir}. Start "alisio serve" there, or set DATABASE_URL.`,
  );
}

async function isListening(port: number): Promise<boolean> {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Null unless it is up, for a server or as a killed one left it. */
export async function runningEmbeddedUrl(dataDir: string): Promise<string | null> {
  const access = await readAccess(dataDir);
  return access && (await isListening(access.port)) ? urlOf(access) : null;
}

/** The preferred port if it is free, so that workers find the database again after a restart. */
async function freePort(preferred: number): Promise<number> {
  const probe = createServer().listen(preferred, '127.0.0.1');
  try {
    await once(probe, 'listening');
  } catch (error) {
    if (preferred === 0) throw error;
    return freePort(0);
  }
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Builds the cluster aside, so that one cut short is never taken for a store. */
async function initialise(programs: Programs, cluster: string, password: string): Promise<void> {
  const draft = `${cluster}.new`;
  const passwordFile = join(programs.home, 'password');
  await rm(draft, { recursive: true, force: true });
  await writeFile(passwordFile, password);
  const { ok, output } = await programs.run('initdb', [
    ...['--pgdata', draft, '--username', USER, '--pwfile', passwordFile, '--auth', 'scram-sha-256'],
    // The built-in locale is the same on every machine, so indexes survive a move or a system upgrade.
    ...['--encoding', 'UTF8', '--locale', 'C', '--locale-provider', 'builtin', '--builtin-locale', 'C.UTF-8'],
    ...[
      '--set',
      'listen_addresses=127.0.0.1',
      '--set',
      'unix_socket_directories=',
      '--set',
      'log_checkpoints=off',
    ],
  ]);
  await rm(passwordFile);
  if (!ok) throw new AlisioError('SETUP', `The embedded PostgreSQL could not be set up: ${output}`);
  await rename(draft, cluster);
}

async function claim(dataDir: string): Promise<() => Promise<void>> {
  try {
    await mkdir(dataDir, { recursive: true });
    let unlock = await lock(dataDir, {
      lockfilePath: join(dataDir, 'server.lock'),
      stale: LOCK_STALE_AFTER,
      retries: { retries: 14, factor: 1, minTimeout: LOCK_STALE_AFTER / 10 },
      // A laptop that slept misses its updates; that is a reason to lock again, and none to stop serving.
      onCompromised: () =>
        void claim(dataDir).then(
          (again) => (unlock = again),
          () => undefined,
        ),
    });
    return () => unlock();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new AlisioError(
      'SETUP',
      code === 'ELOCKED'
        ? `Another server is using ${dataDir}. Stop it, or choose another --data-dir.`
        : `Cannot use ${dataDir} for data: ${message}`,
    );
  }
}

/** For a cluster that does not listen. */
async function startCluster(programs: Programs, cluster: string, port: number): Promise<void> {
  const log = join(programs.home, 'server.log');
  for (let attempt = 1; ; attempt++) {
    // After a crash its number may be another process's. PostgreSQL still knows of its own by their shared memory.
    await rm(join(cluster, 'postmaster.pid'), { force: true });
    const { ok, output } = await programs.run('pg_ctl', [
      'start',
      '--pgdata',
      cluster,
      '--log',
      log,
      '--timeout',
      '600',
      '--options',
      `-p ${port}`,
    ]);
    if (ok) return;
    if (attempt === START_ATTEMPTS)
      throw new AlisioError('SETUP', `The embedded PostgreSQL did not start. See ${log}. ${output}`);
    // The processes of one that was killed take a moment to end.
    await sleep(500 * attempt);
  }
}

async function launch(dataDir: string): Promise<EmbeddedPostgres> {
  const programs = await preparePrograms(dataDir);
  const cluster = join(programs.home, 'data');
  const stop = async (): Promise<void> => {
    await programs.run('pg_ctl', ['stop', '--pgdata', cluster, '--mode', 'fast']);
  };

  const exists = existsSync(cluster);
  const earlier = await readAccess(dataDir);
  if (exists && !earlier)
    throw new AlisioError(
      'SETUP',
      `${accessFile(dataDir)} is missing. It holds the database's password: restore it.`,
    );
  // A server that was killed leaves its database running.
  if (exists && earlier && (await isListening(earlier.port))) await stop();
  const access = {
    port: await freePort(earlier?.port ?? 0),
    password: earlier?.password ?? randomBytes(24).toString('hex'),
  };
  await writeAccess(dataDir, access);
  if (!exists) await initialise(programs, cluster, access.password);
  await startCluster(programs, cluster, access.port);
  return {
    url: urlOf(access),
    stop,
    async revive(): Promise<boolean> {
      if (await isListening(access.port)) return false;
      // Somebody may be restarting it.
      await sleep(1000);
      if (await isListening(access.port)) return false;
      await startCluster(programs, cluster, access.port);
      return true;
    },
  };
}

/** Starts a real PostgreSQL server on loopback, with its files in the data folder. */
export async function startEmbedded(folder: string): Promise<EmbeddedPostgres> {
  const dataDir = resolve(folder);
  const unlock = await claim(dataDir);
  const release = (): Promise<void> => unlock().catch(() => undefined);
  try {
    const postgres = await launch(dataDir);
    return { ...postgres, stop: () => postgres.stop().finally(release) };
  } catch (error) {
    await release();
    throw error;
  }
}
