import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setFlagsFromString } from 'node:v8';
import { AlisioError } from '@alisio/core';
import { type EmbeddedPostgres, startEmbedded } from '@alisio/db';
import { isGuessable, SAFE_TOKEN_LENGTH } from './access/credentials.ts';
import { createAdmit } from './access/guard.ts';
import { signInLinkAtStart } from './access/sessions.ts';
import { AlertFeed } from './alerts/feed.ts';
import { loadSimulatedFleet } from './demo/service.ts';
import { createSchema } from './graphql/schema.ts';
import { serveSubscriptions } from './graphql/sockets.ts';
import { createApp } from './http/app.ts';
import { log } from './log.ts';
import { openPlatform } from './platform.ts';
import { waitForRun } from './runs/service.ts';
import { ensureDefaultSchedule } from './schedules/service.ts';
import type { Settings } from './settings.ts';

import { work } from './worker.ts';
import { repeat, type Running, stopInTurn } from './background.ts';
import { Inbox } from './uploads/inbox.ts';
import { ImportJobs } from './uploads/jobs.ts';
import { runSyncs } from './sync/runner.ts';

export interface ServeOptions {
  readonly host: string;
  readonly port: number;
  /** The web app's static files. */
  readonly webRoot: string;
  readonly demo: boolean;
  readonly worker: boolean;
}

export interface RunningServer extends Running {
  readonly url: string;
  /** Null while an administrator is still signed in. */
  readonly signInLink: string | null;
  /** Where this start loaded the simulated fleet: settles when its first forecasts are there. */
  readonly demoRun: Promise<void> | null;
}

const DEMO_WAIT = 60_000;
/** Node's default of five minutes is too short for the largest files. */
const UPLOAD_TIMEOUT = 3_600_000;

const REVIVE_INTERVAL = 1000;

/** Nothing else would start the embedded database again, were it killed. */
function supervise(embedded: EmbeddedPostgres): Running {
  const stopping = new AbortController();
  const watching = repeat('starting the database again', REVIVE_INTERVAL, stopping.signal, async () => {
    if (await embedded.revive()) log.warn('the embedded database had stopped, and was started again');
  });
  return {
    stop(): Promise<void> {
      stopping.abort();
      return watching.then(() => embedded.stop());
    },
  };
}

async function listen(server: Server, { host, port }: ServeOptions): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new AlisioError(
      'SETUP',
      code === 'EADDRINUSE'
        ? `Port ${port} is in use. Choose another with --port.`
        : `Cannot listen on ${host}:${port}: ${message}`,
    );
  }
  const reachable = ['0.0.0.0', '::'].includes(host) ? 'localhost' : host;
  return `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${(server.address() as AddressInfo).port}`;
}

/** The database, the API, the web app and, unless turned off, a worker. */
export async function startServer(settings: Settings, options: ServeOptions): Promise<RunningServer> {
  // By default V8 lets a heap grow to four times what is alive, and a long import's garbage would fill it.
  setFlagsFromString('--heap-growing-percent=20');
  const cleanups: (() => Promise<unknown>)[] = [];
  const stop = (): Promise<void> => stopInTurn(cleanups.splice(0).reverse());
  try {
    const inbox = new Inbox(settings.dataDir);
    await inbox.check();
    let { databaseUrl } = settings;
    if (databaseUrl === undefined) {
      const embedded = await startEmbedded(settings.dataDir);
      const supervised = supervise(embedded);
      cleanups.push(() => supervised.stop());
      databaseUrl = embedded.url;
    }
    const platform = await openPlatform(databaseUrl, settings.redisUrl);
    cleanups.push(() => platform.close());
    await ensureDefaultSchedule(platform.db);
    const demoRun = options.demo ? await loadSimulatedFleet(platform) : null;

    const importJobs = new ImportJobs(platform, inbox);
    const schema = createSchema();
    const served = { ...platform, inbox, importJobs, alertFeed: new AlertFeed(platform.db) };
    const admit = createAdmit(platform.db, settings);
    const app = await createApp(schema, served, options.webRoot, settings, admit);
    const server = createServer({ requestTimeout: UPLOAD_TIMEOUT }, app);
    const url = await listen(server, options);
    for (const running of [importJobs.start(), runSyncs(platform.db, inbox, settings.ons)])
      cleanups.push(() => running.stop());
    if (options.worker) {
      const worker = work(platform, settings);
      cleanups.push(() => worker.stop());
    }
    cleanups.push(() => {
      setTimeout(() => server.closeAllConnections(), 2000).unref();
      return once(server.close(), 'close');
    });
    const subscriptions = serveSubscriptions(server, schema, served, admit);
    cleanups.push(() => subscriptions.stop());
    if (isGuessable(settings.adminToken))
      log.warn(`ALISIO_ADMIN_TOKEN has under ${SAFE_TOKEN_LENGTH} characters, so it could be guessed`);
    const signInLink = await signInLinkAtStart(platform.db, url);
    return {
      url,
      signInLink,
      stop,
      demoRun:
        demoRun && options.worker
          ? waitForRun(platform.db, demoRun.id, DEMO_WAIT).catch(() => undefined)
          : null,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
