import { setTimeout as sleep } from 'node:timers/promises';
import { AlisioError, countKnown, findWinds, quote, type WeatherRecord } from '@alisio/core';
import { addIssues, newIssues } from '@alisio/db';
import { describeUnread, feedNamed } from '../feeds/service.ts';
import type { JobContext, JobResult } from '../runs/tasks.ts';
import { ensureDailySchedule } from '../schedules/service.ts';
import { readOpenMeteo } from '../settings.ts';
import { recordsOf } from './answer.ts';
import { fetchForecast } from './client.ts';

const FEED = 'Open-Meteo';
/** The free service allows 600 calls a minute. At this pace for each, a worker's four tasks make 480. */
const PACE = 500;
/** After so many farms have found the service away, the rest of a run do not each wait for it. */
const MOST_UNANSWERED = 8;

async function checkWorthAsking({ db, run }: JobContext): Promise<void> {
  const [limited, unanswered, answered] = await Promise.all(
    [{ errorCode: 'RATE_LIMITED' }, { errorCode: 'UNAVAILABLE' }, { status: 'SUCCEEDED' as const }].map(
      (where) => db.runTask.count({ where: { runId: run.id, ...where } }),
    ),
  );
  if (limited > 0)
    throw new AlisioError(
      'RATE_LIMITED',
      "Open-Meteo's limit was reached earlier in this run, so it was not asked.",
    );
  if (unanswered >= MOST_UNANSWERED + answered)
    throw new AlisioError(
      'UNAVAILABLE',
      'Open-Meteo failed for most farms before this one, so it was not asked.',
    );
}

function describeHoles(records: readonly WeatherRecord[]): string[] {
  const holed = records.filter(
    ({ issues: [{ series }] }) => countKnown(series.values) < series.values.length,
  );
  return holed.length > 0 ? [`Some hours have no value of ${holed.map(({ name }) => name).join(', ')}.`] : [];
}

/** The answer does not say when its weather model ran, so it counts as issued when it arrived. */
export async function fetchJob(context: JobContext): Promise<JobResult> {
  const { id, name, latitude, longitude, timeZone } = context.farm;
  if (latitude === null || longitude === null)
    throw new AlisioError(
      'NOT_ENOUGH_DATA',
      `${quote(name)} has no latitude and longitude to fetch the weather for.`,
    );
  await checkWorthAsking(context);
  const service = readOpenMeteo();
  const [body] = await Promise.all([
    fetchForecast(service, latitude, longitude),
    sleep(service.key === undefined ? PACE : 0),
  ]);
  const records = recordsOf(body, Date.now(), timeZone);
  if (findWinds(records).length === 0)
    throw new AlisioError('NOT_ENOUGH_DATA', 'Open-Meteo has no wind speed for that place.');
  return {
    notes: [...describeHoles(records), ...(await describeUnread(context.db, context.farm, FEED))],
    addsData: true,
    async save(tx, recordedAt): Promise<void> {
      const feed = await feedNamed(tx, id, 'WEATHER', FEED);
      await addIssues(tx, await newIssues(tx, feed.id, records, recordedAt), null);
      await ensureDailySchedule(tx);
    },
  };
}
