import { AlisioError } from '@alisio/core';
import { Command, Option } from 'commander';
import { graphql, URL_OPTION } from '../client.ts';
import { repeatedFlag } from '../flags.ts';
import { enumName, inWords } from '../import-options.ts';
import { inform, print, warn } from '../output.ts';

interface Flags {
  readonly url: string;
  readonly farm?: readonly string[];
  readonly subsystem?: readonly string[];
  readonly dataset?: readonly string[];
  readonly since?: string;
  readonly refetch?: boolean;
  readonly on?: boolean;
  readonly off?: boolean;
  readonly cron?: string;
}

interface SyncedFile {
  readonly url: string;
  readonly outcome: string;
  readonly message: string | null;
}

interface Run {
  readonly status: string;
  readonly finishedAt: string | null;
  readonly fileCount: number | null;
  readonly notes: string[];
  readonly files: SyncedFile[];
}

const DATASETS = ['generation', 'capacity', 'curtailment', 'wind', 'subsystems'];
const UPDATE = 'mutation ($input: UpdateOnsSyncInput!) { sync: updateOnsSync(input: $input) { nextRunAt } }';
const START =
  'mutation ($selection: OnsSelectionInput, $refetch: Boolean! = false) { run: startOnsSync(selection: $selection, refetch: $refetch) { id } }';
const FOLLOW = `query ($id: ID!) { run: syncRun(id: $id, waitSeconds: 5) {
  status finishedAt fileCount notes files { url outcome message  }
} }`;

async function follow(url: string, id: string): Promise<Run> {
  for (let shown = 0; ;) {
    const { run } = await graphql<{ run: Run }>(url, FOLLOW, { id });
    for (const { url: address, outcome, message } of run.files.slice(shown))
      print(
        `[${++shown}/${run.fileCount ?? '?'}] ${address.replace(/^.*\//, '')}: ${inWords(outcome)}${message ? `. ${message}` : ''}`,
      );
    if (run.finishedAt) return run;
  }
}

async function syncOns({
  url,
  farm,
  subsystem,
  dataset,
  since,
  refetch,
  on,
  off,
  cron,
}: Flags): Promise<void> {
  const selection = { farms: farm, subsystems: subsystem, datasets: dataset?.map(enumName), since };
  if (on ?? off ?? cron) {
    const { sync } = await graphql<{ sync: { nextRunAt: string | null } }>(url, UPDATE, {
      input: { selection, cron, enabled: !off },
    });
    return print(sync.nextRunAt ? `The sync is on. It next runs at ${sync.nextRunAt}.` : 'The sync is off.');
  }
  const { run } = await graphql<{ run: { id: string } }>(url, START, { selection, refetch });
  inform(`The sync ${run.id} has started. It goes on in the server if this command is stopped.`);
  const { status, notes, files } = await follow(url, run.id);
  if (status === 'SUCCEEDED') return warn('sync', notes);
  const failed = files.filter(({ outcome }) => outcome === 'FAILED').length;
  throw new AlisioError(
    'SETUP',
    [
      `The sync ${inWords(status)}${failed > 0 ? `: ${failed} of its files could not be taken` : ''}.`,
      ...notes,
    ].join(' '),
  );
}

export function syncCommand(): Command {
  const ons = new Command('ons')
    .description(
      "Have a running server fetch ONS's open data, with the token in ALISIO_TOKEN: only new or rewritten files",
    )
    .option(...URL_OPTION)
    .option('--farm <farm>', "a farm, by ONS's id or name; may be repeated", repeatedFlag)
    .option('--subsystem <code>', 'every wind farm of N, NE, S or SE; may be repeated', repeatedFlag)
    .addOption(new Option('--dataset <name...>', '(default: the first three)').choices(DATASETS))
    .option('--since <month>', 'the first month, such as 2024-01 (default: January five years ago)')
    .option('--refetch', 'fetch unchanged files too, as after deleting a farm or undoing an import')
    .option('--on', 'save this choice and fetch it every day, in place of fetching it now')
    .option('--cron <expression>', "likewise, at these times of São Paulo's clock")
    .addOption(new Option('--off', 'turn the scheduled sync off').conflicts(['on', 'cron']))
    .action(syncOns);
  return new Command('sync').description('Keep a running server current with open data').addCommand(ons);
}
