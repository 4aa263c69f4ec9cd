import { basename } from 'node:path';
import { Command } from 'commander';
import { DEFAULT_URL, graphql, post } from '../client.ts';
import { openFile } from '../files.ts';
import {
  numberFlag,
  type ReadFlags,
  readOptionsOf,
  repeatedFlag,
  withCurtailmentFlags,
  withReadFlags,
} from '../flags.ts';
import { print, warn } from '../output.ts';

interface Flags extends ReadFlags {
  readonly url: string;
  readonly target?: readonly string[];
  readonly farm?: string;
  readonly series?: string;
  readonly capacity?: number;
  readonly curtailment?: string;
  readonly reference?: string;
}

interface ImportedColumn {
  readonly series: { name: string; farm: { name: string } };
  readonly added: number;
  readonly changed: number;
  readonly unchanged: number;
}

const SUMMARY =
  'query ($id: ID!) { import(id: $id) { columns { series { name farm { name } } added changed unchanged } } }';

async function importOne(path: string, flags: Flags): Promise<void> {
  const { url, farm, series, capacity, target = [] } = flags;
  const options = {
    fileName: basename(path),
    farm,
    series,
    capacityMw: capacity?.toString(),
    curtailmentColumn: flags.curtailment,
    referenceColumn: flags.reference,
    ...readOptionsOf(flags),
  };
  const query = new URLSearchParams(target.map((column): [string, string] => ['target', column]));
  for (const [name, value] of Object.entries<string | undefined>(options))
    if (value !== undefined) query.set(name, value);
  const { id, warnings } = await post<{ id: string; warnings: string[] }>(
    url,
    `/imports?${query.toString()}`,
    'application/octet-stream',
    openFile(path).bytes,
  );
  warn(path, warnings);
  const summary = await graphql<{ import: { columns: ImportedColumn[] } }>(url, SUMMARY, { id });
  for (const { series: stored, added, changed, unchanged } of summary.import.columns) {
    print(
      `${stored.farm.name} / ${stored.name}: ${added} values added, ${changed} changed, ${unchanged} unchanged`,
    );
  }
}

export function importCommand(): Command {
  const command = new Command('import')
    .description(
      'Load files into a running server, with the token in ALISIO_TOKEN; each file is all or nothing',
    )
    .argument('<file...>')
    .option('--url <url>', "the server's address", DEFAULT_URL)
    .option(
      '--target <column>',
      'a column of generation; repeat it for several farms in one file',
      repeatedFlag,
    )
    .option('--farm <name>', 'the farm (default: the name of the file, or of each of several columns)')
    .option('--series <name>', "the target's series (default: the name of its column)")
    .option('--capacity <MW>', "set the farm's capacity", numberFlag);
  return withReadFlags(withCurtailmentFlags(command)).action(async (paths: string[], flags: Flags) => {
    for (const path of paths) await importOne(path, flags);
  });
}
