import { AlisioError } from '@alisio/core';
import {
  backUp,
  connect,
  type Database,
  embeddedUrl,
  isEmbeddedInUse,
  migrate,
  restore,
  type RowCounts,
  startEmbedded,
} from '@alisio/db';
import { ADMINISTRATOR } from './access/credentials.ts';
import { createSignInLink } from './access/sessions.ts';
import { audited, COMMAND_LINE, record } from './audit/service.ts';
import type { Settings } from './settings.ts';
import { resetAdministrator } from './users/service.ts';

// For whoever can reach the database, with or without a server running.

async function withEmbedded<Result>(
  dataDir: string,
  work: (databaseUrl: string) => Promise<Result>,
): Promise<Result> {
  const embedded = await startEmbedded(dataDir);
  return work(embedded.url).finally(() => embedded.stop());
}

/** Makes no store where there is none. */
async function withStore<Result>(
  { databaseUrl, dataDir }: Settings,
  work: (databaseUrl: string) => Promise<Result>,
): Promise<Result> {
  if (databaseUrl) return work(databaseUrl);
  const url = await embeddedUrl(dataDir);
  return (await isEmbeddedInUse(dataDir)) ? work(url) : withEmbedded(dataDir, work);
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

export async function restoreStore(
  { databaseUrl, dataDir }: Settings,
  file: string,
  replace: boolean,
): Promise<RowCounts> {
  const work = async (url: string): Promise<RowCounts> => {
    const counts = await restore(url, file, replace);
    await withClient(url, (db) => record(db, COMMAND_LINE, 'restore', { file, replace }, 'OK'));
    return counts;
  };
  if (databaseUrl) return work(databaseUrl);
  if (await isEmbeddedInUse(dataDir))
    throw new AlisioError(
      'SETUP',
      `A server is using ${dataDir}. Stop it first, or choose another --data-dir.`,
    );
  return withEmbedded(dataDir, work);
}
