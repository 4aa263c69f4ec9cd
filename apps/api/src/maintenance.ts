import { basename } from 'node:path';

import {
  backUp,
  connect,
  type Database,
  migrate,
  restore,
  type RowCounts,
  runningEmbeddedUrl,
  startEmbedded,
} from '@alisio/db';
import { ADMINISTRATOR } from './access/credentials.ts';
import { createSignInLink } from './access/sessions.ts';
import { audited, COMMAND_LINE, record } from './audit/service.ts';
import { runningDatabaseUrl, type Settings } from './settings.ts';
import { Inbox } from './uploads/inbox.ts';
import { failLostUploads, IN_PROGRESS } from './uploads/jobs.ts';
import { resetAdministrator } from './users/service.ts';

// For whoever can reach the database, with or without a server running.

/** Starts the embedded database for the while, unless it is up. */
async function withDatabase<Result>(
  { databaseUrl, dataDir }: Settings,
  work: (databaseUrl: string) => Promise<Result>,
): Promise<Result> {
  const running = databaseUrl ?? (await runningEmbeddedUrl(dataDir));
  if (running) return work(running);
  const embedded = await startEmbedded(dataDir);
  return work(embedded.url).finally(() => embedded.stop());
}

/** The same, but it refuses a folder with no store in it. */
async function withStore<Result>(
  settings: Settings,
  work: (databaseUrl: string) => Promise<Result>,
): Promise<Result> {
  await runningDatabaseUrl(settings);
  return withDatabase(settings, work);
}

async function withClient<Result>(
  databaseUrl: string,
  work: (db: Database) => Promise<Result>,
): Promise<Result> {
  await migrate(databaseUrl);
  const db = connect(databaseUrl, 1);
  return work(db).finally(() => db.$disconnect());
}

function issueLink(
  settings: Settings,
  action: string,
  details: object,
  issue: (db: Database) => Promise<string>,
): Promise<string> {
  return withStore(settings, (url) =>
    withClient(url, (db) => audited(db, COMMAND_LINE, action, details, () => issue(db))),
  );
}

/** An administrator's, and no user's. */
export function issueSignInLink(settings: Settings, serverUrl: string): Promise<string> {
  return issueLink(settings, 'createSignInLink', { role: ADMINISTRATOR.role }, (db) =>
    createSignInLink(db, serverUrl, ADMINISTRATOR),
  );
}

/** Returns the user's sign-in link. */
export function resetAdmin(settings: Settings, serverUrl: string, name: string): Promise<string> {
  return issueLink(
    settings,
    'resetAdmin',
    { name },
    async (db) => (await resetAdministrator(db, serverUrl, name)).link,
  );
}

export function backUpStore(settings: Settings, file: string): Promise<RowCounts> {
  return withStore(settings, (url) => backUp(url, file));
}

export function restoreStore(settings: Settings, file: string, replace: boolean): Promise<RowCounts> {
  return withDatabase(settings, async (url) => {
    const counts = await restore(url, file, replace);
    await withClient(url, async (db) => {
      // A backup holds no files that were on their way in.
      await failLostUploads(
        db,
        new Inbox(settings.dataDir),
        await db.upload.findMany({ where: { status: { in: IN_PROGRESS } } }),
      );
      await record(db, COMMAND_LINE, 'restore', { file: basename(file), replace }, 'OK');
    });
    return counts;
  });
}
