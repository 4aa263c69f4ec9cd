import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { promisify } from 'node:util';

export interface Account {
  readonly uid?: number;
  readonly gid?: number;
}

/** A cluster opens only with the major version that made it, so this is also the npm package's. */
const MAJOR = 18;
/** Debian keeps the server's programs off the PATH. */
const DEBIAN = `/usr/lib/postgresql/${MAJOR}/bin`;

async function holdsServer(folder: string, account: Account): Promise<boolean> {
  if (!['postgres', 'initdb', 'pg_ctl'].every((name) => existsSync(join(folder, name)))) return false;
  try {
    const { stdout } = await promisify(execFile)(join(folder, 'postgres'), ['--version'], {
      ...account,
      cwd: '/',
    });
    return stdout.includes(`(PostgreSQL) ${MAJOR}.`);
  } catch {
    return false;
  }
}

/** The folder of this machine's own PostgreSQL, if it has one that the account can run. */
export async function systemPrograms(account: Account): Promise<string | null> {
  const folders = [...(process.env.PATH ?? '').split(delimiter), DEBIAN];
  for (const folder of folders.filter((path) => isAbsolute(path)))
    if (await holdsServer(folder, account)) return folder;
  return null;
}
