import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Running } from '@alisio/api';
import { AlisioError, checkWholeNumber } from '@alisio/core';
import { Command } from 'commander';
import { DEFAULT_PORT } from '../client.ts';
import { numberFlag } from '../flags.ts';
import { inform, print } from '../output.ts';

// The API is imported on demand: it takes a second to load, and the commands on files never need it.

interface WorkerFlags {
  readonly dataDir?: string;
  readonly concurrency?: number;
}

interface ServeFlags extends WorkerFlags {
  readonly host: string;
  readonly port: number;
  readonly demo: boolean;
  readonly worker: boolean;
}

export const DATA_DIR = [
  '--data-dir <folder>',
  "where the embedded database lives (default: the user's data folder)",
] as const;
const CONCURRENCY = [
  '--concurrency <farms>',
  'farms worked on at a time (default: the cores, up to 4)',
  numberFlag,
] as const;

function webRoot(): string {
  const root = fileURLToPath(new URL('../../../web/out', import.meta.url));
  if (existsSync(root)) return root;
  throw new AlisioError('SETUP', 'The web app has not been built. Run "npm run build".');
}

/** Listens from before the start, so that a signal in the middle of it still stops the database. */
function stoppingOnSignal<Started extends Running>(start: () => Promise<Started>): Promise<Started> {
  let stopping: Promise<void> | undefined;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      stopping ??= started
        .then(
          (running) => running.stop(),
          () => undefined,
        )
        .then(() => process.exit());
    });
  }
  const started = start();
  return started;
}

export function serveCommand(): Command {
  return new Command('serve')
    .description('Serve the web app and /graphql, with a database and a worker')
    .option(...DATA_DIR)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--port <port>', 'the port to listen on; 0 takes a free one', numberFlag, DEFAULT_PORT)
    .option('--demo', 'load a simulated fleet into an empty store', false)
    .option('--no-worker', 'leave schedules and runs to separate workers')
    .option(...CONCURRENCY)
    .action(async (flags: ServeFlags) => {
      const { logCrashes, readSettings, startServer } = await import('@alisio/api');
      logCrashes();
      const options = {
        ...flags,
        port: checkWholeNumber('The port', flags.port, 0, 65_535),
        webRoot: webRoot(),
      };
      const settings = readSettings(flags);
      const { url, signInLink, demoRun } = await stoppingOnSignal(() => startServer(settings, options));
      if (demoRun) {
        inform('Forecasting a simulated fleet…');
        await demoRun;
      }
      print(`Alísio is running at ${url}`);
      if (settings.databaseUrl === undefined) print(`Its data is in ${settings.dataDir}`);
      print(
        signInLink
          ? `Sign in with this link, which works once:\n\n  ${signInLink}\n`
          : 'If you cannot sign in, run "npx alisio sign-in-link".',
      );
    });
}

export function workerCommand(): Command {
  return new Command('worker')
    .description("Run one more worker, on DATABASE_URL or beside a server's embedded database")
    .option(...DATA_DIR)
    .option(...CONCURRENCY)
    .action(async (flags: WorkerFlags) => {
      const { logCrashes, readSettings, startWorker } = await import('@alisio/api');
      logCrashes();
      await stoppingOnSignal(() => startWorker(readSettings(flags)));
      print('The worker is running.');
    });
}
