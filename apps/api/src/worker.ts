import { setMaxListeners } from 'node:events';
import { fileURLToPath } from 'node:url';
import { HOUR } from '@alisio/core';
import { dropOldAttempts } from './access/attempts.ts';
import { reviewRuns } from './alerts/failures.ts';
import { watchStaleness } from './alerts/staleness.ts';
import { repeat, type Running, stopInTurn } from './background.ts';
import { PROCESSOR } from './entries.ts';
import { log } from './log.ts';
import { announceWorker } from './monitoring/workers.ts';
import { openPlatform, type Platform } from './platform.ts';
import { expireAlerts, verifyAlerts } from './ramps/outcomes.ts';
import { dropOldChecks, fireRampChecks } from './ramps/watch.ts';
import { dropExpired } from './retention/service.ts';
import { enqueueUnfinished, handBack } from './runs/service.ts';
import { fireDueSchedules } from './schedules/service.ts';
import { runningDatabaseUrl, type Settings } from './settings.ts';
import { waitAtMost } from './wait.ts';
import { sendWebhooks } from './webhooks/sender.ts';

const SCHEDULE_INTERVAL = 1000;
const RAMP_INTERVAL = 1000;
const ALERT_INTERVAL = 2000;
const SWEEP_INTERVAL = 15_000;
/** How long a stop waits for tasks in progress. One that is cut off is taken up again later. */
const GRACE = 2000;

/**
 * Takes tasks off the queue, starts the runs that are due, puts back what the queue has lost, and sees to the
 * alerts. Schedules are read from the database and not kept in BullMQ, which forgets a run that it missed.
 */
export function work(platform: Platform, { concurrency, taskLimits }: Settings): Running {
  const consumer = platform.queue.consume(fileURLToPath(PROCESSOR), {
    concurrency,
    lockDuration: 15_000,
    stalledInterval: 5000,
    maxStalledCount: 5,
    workerForkOptions: {
      // Fits make much short-lived garbage. V8's own limit lies past the task's, which names its cause.
      execArgv: ['--max-semi-space-size=64', `--max-old-space-size=${2 * taskLimits.megabytes}`],
      env: { ...process.env, DATABASE_URL: platform.databaseUrl, ALISIO_LOG_LEVEL: log.level },
    },
  });
  const stopping = new AbortController();
  // Every loop waits on it.
  setMaxListeners(0, stopping.signal);
  const active = new Set<string>();
  consumer.on('active', (job) => job && active.add(job.data.taskId));
  for (const event of ['completed', 'failed'] as const) {
    consumer.on(event, (job) => job && !stopping.signal.aborted && active.delete(job.data.taskId));
  }
  consumer.on('completed', (_, runId) => {
    // Should this fail, the next sweep does the same.
    if (typeof runId === 'string') enqueueUnfinished(platform, runId).catch(() => undefined);
  });
  const loops = [
    repeat('firing schedules', SCHEDULE_INTERVAL, stopping.signal, () =>
      fireDueSchedules(platform, new Date()),
    ),
    repeat('sweeping tasks', SWEEP_INTERVAL, stopping.signal, () => enqueueUnfinished(platform)),
    repeat('firing checks for ramps', RAMP_INTERVAL, stopping.signal, () => fireRampChecks(platform)),
    ...[reviewRuns, watchStaleness, verifyAlerts].map((watch) =>
      repeat(watch.name, ALERT_INTERVAL, stopping.signal, () => watch(platform.db)),
    ),
    ...[expireAlerts, dropOldChecks].map((sweep) =>
      repeat(sweep.name, SWEEP_INTERVAL, stopping.signal, () => sweep(platform.db)),
    ),
    ...[dropExpired, dropOldAttempts].map((tidy) =>
      repeat(tidy.name, HOUR, stopping.signal, () => tidy(platform.db, stopping.signal)),
    ),
    sendWebhooks(platform.db, stopping.signal),
    announceWorker(platform.db, concurrency, stopping.signal),
  ];
  return {
    async stop(): Promise<void> {
      stopping.abort();
      await waitAtMost(GRACE, Promise.all([consumer.pause(), ...loops]));
      // Without Redis, closing never ends.
      await waitAtMost(GRACE, consumer.close(true));
      await handBack(platform.db, [...active]);
    },
  };
}

/** A worker on its own, beside a server on this machine or another. */
export async function startWorker(settings: Settings): Promise<Running> {
  const platform = await openPlatform(await runningDatabaseUrl(settings), settings.redisUrl);
  const worker = work(platform, settings);
  return {
    stop: () => stopInTurn([() => worker.stop(), () => platform.close()]),
  };
}
