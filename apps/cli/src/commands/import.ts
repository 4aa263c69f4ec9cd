import { AlisioError, type ErrorCode, sum } from '@alisio/core';
import type { CsvCell } from '@alisio/formats';
import { Command, Option } from 'commander';
import { graphql, URL_OPTION } from '../client.ts';
import { numberFlag, repeatedFlag, withRoleFlags } from '../flags.ts';
import { type ImportFlags, importOptionsOf, inWords } from '../import-options.ts';
import { inform, print, printCsv, warn } from '../output.ts';
import { PREVIEW_COLUMNS, previewRows } from '../preview.ts';
import { withReadFlags } from '../read-flags.ts';
import { withUpload } from '../upload.ts';

interface Flags extends ImportFlags {
  readonly url: string;
  readonly preview?: boolean;
  readonly saveAs?: string;
  readonly forecast?: boolean;
}

interface Named {
  readonly series: { name: string; farm: { name: string } };
}

interface Counts {
  readonly added: number;
  readonly changed: number;
  readonly unchanged: number;
}

interface Upload {
  readonly status: string;
  readonly progress: number;
  readonly repeated: boolean;
  readonly errorCode: ErrorCode | null;
  readonly errorMessage: string | null;
  readonly run: { id: string } | null;
  readonly import: { id: string; warnings: string[]; columns: Counts[] } | null;
}

const START = 'mutation ($input: StartImportInput!) { startImport(input: $input) { id } }';

const FOLLOW = `query ($id: ID!) { upload(id: $id, waitSeconds: 2) {
  status progress repeated errorCode errorMessage run { id }
  import { id warnings columns { added changed unchanged } }
} }`;
const NAMES = 'query ($id: ID!) { import(id: $id) { columns { series { name farm { name } } } } }';
/** Past this many series, one line sums them up. */
const MOST_LISTED = 200;

async function finished(url: string, path: string, id: string): Promise<Upload> {
  for (;;) {
    const { upload } = await graphql<{ upload: Upload }>(url, FOLLOW, { id });
    if (upload.errorCode) throw new AlisioError(upload.errorCode, upload.errorMessage ?? '');
    if (upload.status === 'SUCCEEDED') return upload;
    inform(`${path}: ${inWords(upload.status)}, ${Math.floor(100 * upload.progress)}%`);
  }
}

function describe(counts: readonly Counts[]): string {
  const [added, changed, unchanged] = (['added', 'changed', 'unchanged'] as const).map((kind) =>
    sum(counts.map((each) => each[kind])),
  );
  return `${added} values added, ${changed} changed, ${unchanged} unchanged`;
}

async function summaryOf(url: string, id: string, counts: readonly Counts[]): Promise<string[]> {
  if (counts.length > MOST_LISTED) return [`${counts.length} series: ${describe(counts)}`];
  const { columns } = (await graphql<{ import: { columns: Named[] } }>(url, NAMES, { id })).import;
  return columns.map(
    ({ series }, index) => `${series.farm.name} / ${series.name}: ${describe([counts[index]])}`,
  );
}

async function importOne(path: string, uploadId: string, flags: Flags): Promise<void> {
  const { url, forecast, saveAs } = flags;
  await graphql(url, START, { input: { uploadId, options: importOptionsOf(flags), forecast, saveAs } });
  const { import: stored, repeated, run } = await finished(url, path, uploadId);
  if (repeated) print(`${path}: imported already, so nothing changed`);
  if (!repeated && stored) {
    warn(path, stored.warnings);
    print((await summaryOf(url, stored.id, stored.columns)).join('\n'));
  }
  if (run) inform(`${path}: the weekly run ${run.id} has started`);
}

export function importCommand(): Command {
  const command = new Command('import')
    .description(
      'Load files into a running server, with the token in ALISIO_TOKEN; each file is all or nothing',
    )
    .argument('<file...>')
    .option(...URL_OPTION)
    .addOption(
      new Option(
        '--preview',
        'print what each file would add and change, as CSV, and store nothing',
      ).conflicts(['saveAs', 'forecast']),
    )
    .option('--forecast', "then run the weekly job for the file's farms")
    .option('--preset <name>', 'start from the choices saved under this name')
    .option('--save-as <name>', 'save these choices for the next file')
    .option(
      '--target <column>',
      'a column of generation; repeat it for several farms in one file',
      repeatedFlag,
    )
    .option('--farm <name>', 'the farm (default: the name that the file gives it, or its own)')
    .option('--series <name>', "the target's series (default: the name of its column)")
    .option('--capacity <MW>', "set the farm's capacity", numberFlag);
  return withReadFlags(withRoleFlags(command)).action(async (paths: string[], flags: Flags) => {
    const rows: CsvCell[][][] = [];
    for (const path of paths) {
      if (flags.preview)
        rows.push(
          await withUpload(path, flags, (id) => previewRows(flags.url, path, id, importOptionsOf(flags))),
        );
      else await withUpload(path, flags, (id) => importOne(path, id, flags));
    }
    if (flags.preview) await printCsv(PREVIEW_COLUMNS, rows.flat());
  });
}
