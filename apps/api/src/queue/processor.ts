import { connect } from '@alisio/db';
import type { SandboxedJob } from 'bullmq';
import { dailyJob } from '../daily/job.ts';
import { backtestJob } from '../evaluations/job.ts';
import { forecastJob } from '../forecasts/job.ts';
import { weeklyJob } from '../forecasts/weekly-job.ts';
import { logCrashes } from '../log.ts';
import { trainJob } from '../models/job.ts';
import { fetchJob } from '../open-meteo/job.ts';
import { rampCheckJob } from '../ramps/check-job.ts';
import { rampPreviewJob } from '../ramps/preview-job.ts';
import { performTask } from '../runs/tasks.ts';
import { startWatcher } from '../runs/watch.ts';
import { readTaskLimits } from '../settings.ts';
import { tuneJob } from '../tuning/job.ts';
import type { TaskJob } from './queue.ts';

// BullMQ loads this file in a child process, so that a long fit blocks neither the API nor the job's lock.
const db = connect(process.env.DATABASE_URL ?? '', 2);
const watcher = startWatcher(readTaskLimits());
const jobs = {
  WEEKLY: weeklyJob,
  TRAIN: trainJob,
  BACKTEST: backtestJob,
  FORECAST: forecastJob,
  TUNE: tuneJob,
  DAILY: dailyJob,
  WEATHER: fetchJob,
  RAMP_CHECK: rampCheckJob,
  RAMP_PREVIEW: rampPreviewJob,
};

// A handler cannot run during a fit, and dying is safe: results are written in one transaction.
process.removeAllListeners('SIGTERM');
logCrashes();
process.on('disconnect', () => process.exit());

/** After a trial it returns the id of the run, whose last task may now be due. */
export default async function processJob({
  data: { taskId: id },
}: SandboxedJob<TaskJob>): Promise<string | null> {
  await performTask(db, id, jobs, watcher);
  return (await db.runTask.findFirst({ where: { id, trial: { gt: 0 } } }))?.runId ?? null;
}
