import { createHash } from 'node:crypto';
import { AlisioError, quote } from '@alisio/core';
import {
  asJson,
  type Database,
  fromJson,
  type Queries,
  type SyncOutcome,
  type SyncRunRow,
  type SyncStatus,
} from '@alisio/db';
import { fold, listNames } from '@alisio/formats';
import { scanInThread } from '../imports/reader.ts';
import { importScan } from '../imports/service.ts';
import type { Portal } from '../settings.ts';
import type { Inbox } from '../uploads/inbox.ts';
import { type ListedFile, listFiles } from './catalogue.ts';
import { Download, type Version } from './download.ts';
import { Unreachable } from './requests.ts';
import { DATASETS, type Selection } from './selection.ts';

export interface SyncJob {
  readonly db: Database;
  readonly inbox: Inbox;
  readonly portal: Portal;
  readonly signal: AbortSignal;
}

/** After this many files in a row that could not be fetched, the rest are left for the next run. */
const GIVE_UP_AFTER = 3;

const isExpected = (error: unknown): error is Error =>
  error instanceof AlisioError || error instanceof Unreachable;

/** A file counts as fetched only for the farms that were taken from it. */
function keyOf({ url }: ListedFile, { farms, subsystems }: Selection): string {
  return createHash('sha256')
    .update(JSON.stringify([url, farms, subsystems]))
    .digest('hex');
}

/** Returns false where the file could not be fetched. */
async function syncFile(
  { db, inbox, portal, signal }: SyncJob,
  { id: runId, refetch }: SyncRunRow,
  file: ListedFile,
  selection: Selection,
): Promise<boolean> {
  const key = keyOf(file, selection);
  const last = await db.syncedFile.findFirst({
    where: { key, outcome: { not: 'FAILED' } },
    orderBy: { id: 'desc' },
  });
  // A run that was cut off goes on where it was.
  if (last?.runId === runId) return true;
  const record = (
    queries: Queries,
    outcome: SyncOutcome,
    version: object,
    more: { importId?: string; message?: string } = {},
  ): Promise<unknown> => {
    const data = { outcome, version: asJson(version), message: null, ...more };
    return queries.syncedFile.upsert({
      where: { runId_key: { runId, key } },
      create: { runId, key, url: file.url, ...data },
      update: data,
    });
  };
  const download = new Download(file, key, inbox);
  try {
    const { version, changed } = await download.fetch(
      last && !refetch ? fromJson<Version>(last.version) : undefined,
      portal,
      signal,
    );
    const options = { only: selection.farms, subsystems: selection.subsystems };
    const imported =
      changed &&
      (await inbox.withScratch(async (scratch) => {
        const scan = await scanInThread({ name: file.name, path: inbox.pathOf(download.name) }, options, {
          scratch,
          signal,
        });
        if (scan.sheets.some(({ source }) => source !== 'ONS open data'))
          throw new AlisioError('BAD_FILE', `${file.name}: its columns are not those of ONS's open data.`);
        if (scan.groups.length === 0) return false;
        return importScan(db, file.name, scan, options, {
          scratch,
          signal,
          onlyChanges: true,
          finish: (tx, { row, repeated }) =>
            record(tx, repeated ? 'UNCHANGED' : 'IMPORTED', version, repeated ? {} : { importId: row?.id }),
        });
      }));
    if (!imported)
      await record(db, 'UNCHANGED', version, changed ? { message: 'It has none of the chosen farms.' } : {});
  } catch (error) {
    if (!isExpected(error)) throw error;
    await record(db, 'FAILED', {}, { message: error.message });
    // What has arrived of a file that broke off is kept for the next run.
    if (error instanceof Unreachable) return false;
  }
  await download.remove();
  return true;
}

async function describeUnmatched(db: Queries, { farms }: Selection): Promise<string[]> {
  const known = await db.farm.findMany({
    where: { onsId: { not: null } },
    select: { name: true, onsId: true },
  });
  const names = new Set(known.flatMap(({ name, onsId }) => [name, onsId ?? '']).map(fold));
  const unmatched = farms.filter((name) => !names.has(fold(name)));
  return unmatched.length > 0
    ? [
        `No farm has the ONS id or the name ${listNames(unmatched)}. If it was deleted, fetch its files again (--refetch).`,
      ]
    : [];
}

/** Checks every file of the selection, and imports each that is new or rewritten. One that fails stops no other. */
export async function performSync(
  job: SyncJob,
  run: SyncRunRow,
): Promise<{ status: SyncStatus; notes: string[] }> {
  const { db, portal, signal } = job;
  const selection = fromJson<Selection>(run.selection);
  const faults: string[] = [];
  const files: ListedFile[] = [];
  for (const dataset of selection.datasets) {
    try {
      files.push(...(await listFiles(DATASETS[dataset], selection.since, portal, signal)));
    } catch (error) {
      if (!isExpected(error)) throw error;
      faults.push(`The data set ${quote(dataset)} could not be listed: ${error.message}`);
    }
  }
  await db.syncRun.update({ where: { id: run.id }, data: { fileCount: files.length } });
  let unreachable = 0;
  for (const file of files) {
    unreachable = (await syncFile(job, run, file, selection)) ? 0 : unreachable + 1;
    if (unreachable < GIVE_UP_AFTER) continue;
    faults.push(
      `${GIVE_UP_AFTER} files in a row could not be fetched, so the rest were left for the next run.`,
    );
    break;
  }
  const failed = await db.syncedFile.count({ where: { runId: run.id, outcome: 'FAILED' } });
  const done = await db.syncedFile.count({ where: { runId: run.id, outcome: { not: 'FAILED' } } });
  if (failed + faults.length > 0) return { status: done > 0 ? 'PARTLY_FAILED' : 'FAILED', notes: faults };
  return {
    status: 'SUCCEEDED',
    notes:
      files.length > 0
        ? await describeUnmatched(db, selection)
        : [`No file is from ${selection.since} or later.`],
  };
}
