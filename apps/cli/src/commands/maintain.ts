import { Command } from 'commander';
import { checkUrl, DEFAULT_URL } from '../client.ts';
import { inform, print } from '../output.ts';
import { DATA_DIR } from './serve.ts';

interface StoreFlags {
  readonly dataDir?: string;
}

interface LinkFlags extends StoreFlags {
  readonly url: string;
}

const SERVER_URL = ['--url <url>', 'the address at which browsers reach the server', DEFAULT_URL] as const;

function contentOf(rows: Readonly<Record<string, number>>): string {
  return `farms: ${rows.Farm}, series: ${rows.Series}, model versions: ${rows.ModelVersion}, forecasts: ${rows.Forecast}`;
}

export function signInLinkCommand(): Command {
  return new Command('sign-in-link')
    .description("Print an administrator's one-time sign-in link")
    .option(...DATA_DIR)
    .option(...SERVER_URL)
    .action(async (flags: LinkFlags) => {
      const { issueSignInLink, readSettings } = await import('@alisio/api');
      print(await issueSignInLink(readSettings(flags), checkUrl(flags.url)));
    });
}

export function resetAdminCommand(): Command {
  return new Command('reset-admin')
    .description('Make a user an administrator, clear their password and print their sign-in link')
    .argument('[name]', 'the user, who is added if need be', 'admin')
    .option(...DATA_DIR)
    .option(...SERVER_URL)
    .action(async (name: string, flags: LinkFlags) => {
      const { readSettings, resetAdmin } = await import('@alisio/api');
      const link = await resetAdmin(readSettings(flags), checkUrl(flags.url), name);
      inform(`${name} is an administrator with no password. Open this link, and set one under Access:`);
      print(link);
    });
}

export function backupCommand(): Command {
  return new Command('backup')
    .description('Write the whole store to a file, with or without a server running')
    .argument('[file]', 'a file that is not there yet (default: alisio-TIME.backup)')
    .option(...DATA_DIR)
    .action(async (given: string | undefined, flags: StoreFlags) => {
      const { backUpStore, readSettings } = await import('@alisio/api');
      const file = given ?? `alisio-${new Date().toISOString().replace(/[-:]|\.\d+/g, '')}.backup`;
      inform(`Backed up ${contentOf(await backUpStore(readSettings(flags), file))}.`);
      print(file);
    });
}

export function restoreCommand(): Command {
  return new Command('restore')
    .description('Load a backup into the embedded database, or into DATABASE_URL')
    .argument('<file>', 'what "alisio backup" wrote')
    .option(...DATA_DIR)
    .option(
      '--replace',
      'put it in the place of the store that is there, which is lost with any grants on its tables',
      false,
    )
    .action(async (file: string, flags: StoreFlags & { replace: boolean }) => {
      const { readSettings, restoreStore } = await import('@alisio/api');
      inform(`Restored ${contentOf(await restoreStore(readSettings(flags), file, flags.replace))}.`);
    });
}
