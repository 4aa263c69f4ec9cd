import {
  circumstancesOf,
  clean,
  type Cleaned,
  countFlags,
  FILLS,
  FLAGS,
  formatTime,
  reasonOf,
  type Series,
  timeAt,
  trimSeries,
} from '@alisio/core';
import type { CsvCell } from '@alisio/formats';
import { Command } from 'commander';
import { capacityOption, CURTAILMENT_OPTION, SPEED_OPTION } from '../flags.ts';
import { capacityChangesOf } from '../history.ts';
import { loadFarms, type MeasurementFlags } from '../measurements.ts';
import { inform, printCsv } from '../output.ts';
import { withReadFlags } from '../read-flags.ts';

interface Result {
  readonly name: string;
  readonly series: Series;
  readonly cleaned: Cleaned;
}

function* rowsOf(results: readonly Result[]): Generator<CsvCell[]> {
  for (const { name, series, cleaned } of results) {
    for (const [index, raw] of series.values.entries()) {
      const [flag, fill] = [FLAGS[cleaned.flags[index]], FILLS[cleaned.fills[index]]];
      yield [
        name,
        formatTime(timeAt(series, index), series),
        raw,
        cleaned.values[index],
        flag,
        reasonOf(flag, fill) ?? '',
      ];
    }
  }
}

export function cleanCommand(): Command {
  const command = new Command('clean')
    .description('Print each value beside its cleaned one as CSV, with a flag and a reason')
    .argument('<file>')
    .option('--target <column>', 'what to clean; not needed where there is one value column')
    .addOption(capacityOption())
    .option(...SPEED_OPTION)
    .option(...CURTAILMENT_OPTION);
  return withReadFlags(command).action(async (path: string, flags: MeasurementFlags) => {
    const results = (await loadFarms(path, { ...flags, direction: false })).map(
      ({ name, target, ...beside }): Result => {
        const series = trimSeries(target.series);
        const quantity = target.quantity === 'other' ? 'power' : target.quantity;
        const cleaned = clean(series, circumstancesOf(series, quantity, capacityChangesOf(flags), beside));
        const counts = countFlags(cleaned);
        const found = FLAGS.filter((flag) => counts[flag] > 0).map((flag) => `${counts[flag]} ${flag}`);
        inform(`${name}, cleaned as ${quantity}: ${found.join(', ')}; ${counts.filled} filled in`);
        return { name, series, cleaned };
      },
    );
    await printCsv(['series', 'time', 'raw', 'value', 'flag', 'reason'], rowsOf(results));
  });
}
