import { Command, Option } from 'commander';
import { graphql, URL_OPTION } from '../client.ts';
import { listFlag } from '../flags.ts';
import { timeFlag } from '../history.ts';
import { enumName, readInputOf } from '../import-options.ts';
import { print, warn } from '../output.ts';
import { type ReadFlags, withReadFlags } from '../read-flags.ts';
import { withUpload } from '../upload.ts';
import { type TimingFlags, withTimingFlags } from '../weather.ts';

interface Flags extends ReadFlags, TimingFlags {
  readonly url: string;
  readonly kind: string;
  readonly farm?: string;
  readonly feed?: string;
  readonly columns?: readonly string[];
}

interface Delivery {
  readonly warnings: readonly string[];
  readonly feeds: readonly {
    added: number;
    repeated: number;
    variables: string[];
    feed: { name: string; farm: { name: string } };
  }[];
}

const IMPORT = `mutation ($input: ImportForecastsInput!) { delivery: importForecasts(input: $input) {
  warnings feeds { added repeated variables feed { name farm { name } } }
} }`;

async function importOne(path: string, uploadId: string, flags: Flags): Promise<void> {
  const { url, kind, farm, feed, columns, issueColumn, knownAhead: knownAheadHours } = flags;
  const issuedAt = flags.issuedAt === undefined ? undefined : new Date(timeFlag(flags.issuedAt, flags));
  const input = {
    ...readInputOf(flags),
    uploadId,
    kind: enumName(kind),
    farm,
    feed,
    columns,
    issueColumn,
    issuedAt,
    knownAheadHours,
  };
  const { delivery } = await graphql<{ delivery: Delivery }>(url, IMPORT, { input });
  warn(path, delivery.warnings);
  for (const { feed: own, variables, added, repeated } of delivery.feeds)
    print(
      `${own.farm.name} / ${own.name} (${variables.join(', ')}): ${added} issues or stretches added, ${repeated} there already`,
    );
}

export function importForecastsCommand(): Command {
  const command = new Command('import-forecasts')
    .description("Load weather forecasts, or a vendor's or ONS's forecasts of power, into a running server")
    .argument('<file...>')
    .option(...URL_OPTION)
    .addOption(
      new Option('--kind <kind>', 'what is forecast').choices(['weather', 'power']).default('weather'),
    )
    .option('--farm <name>', 'the farm, which must exist (default: those that the file names)')
    .option(
      '--feed <name>',
      "whose forecasts these are (default: the file's source, or the farm's weather feed)",
    )
    .option('--columns <columns>', 'the columns to take (default: all numbers)', listFlag);
  return withReadFlags(withTimingFlags(command)).action(async (paths: string[], flags: Flags) => {
    for (const path of paths) await withUpload(path, flags, (id) => importOne(path, id, flags));
  });
}
