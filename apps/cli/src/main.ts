import { AlisioError } from '@alisio/core';
import { Command } from 'commander';
import { cleanCommand } from './commands/clean.ts';
import { compareCommand } from './commands/compare.ts';
import { importCommand } from './commands/import.ts';
import { importForecastsCommand } from './commands/import-forecasts.ts';
import { backtestCommand } from './commands/backtest.ts';
import { fitCommand, forecastCommand } from './commands/forecast.ts';
import { findRampsCommand } from './commands/find-ramps.ts';
import { rampsCommand } from './commands/ramps.ts';
import { upwindCommand } from './commands/upwind.ts';
import { readCommand } from './commands/read.ts';
import { backupCommand, resetAdminCommand, restoreCommand, signInLinkCommand } from './commands/maintain.ts';
import { serveCommand, workerCommand } from './commands/serve.ts';
import { syncCommand } from './commands/sync.ts';
import { tuneCommand } from './commands/tune.ts';
import { VERSION } from './version.ts';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

const program = new Command('alisio').description('Wind-power forecasts, with quantiles.').version(VERSION);
for (const command of [
  serveCommand,
  workerCommand,
  signInLinkCommand,
  resetAdminCommand,
  backupCommand,
  restoreCommand,
  importCommand,
  importForecastsCommand,
  syncCommand,
  readCommand,
  cleanCommand,
  fitCommand,
  forecastCommand,
  backtestCommand,
  compareCommand,
  tuneCommand,
  rampsCommand,
  findRampsCommand,
  upwindCommand,
]) {
  program.addCommand(command());
}

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof AlisioError)) throw error;
  process.stderr.write(`error: ${error.message}\n`);
  process.exitCode = 1;
}
