import { formatTime, isKnown, resample, type Resolution, timeAt } from '@alisio/core';
import { type CsvCell, type ReadColumn, readFile } from '@alisio/formats';
import { Command } from 'commander';
import { openFile } from '../files.ts';
import { type ReadFlags, readOptionsOf, repeatedFlag, resolutionOption, withReadFlags } from '../flags.ts';
import { printCsv, warn } from '../output.ts';

interface Flags extends ReadFlags {
  readonly target?: readonly string[];
  readonly resolution?: Resolution;
}

function* rowsOf(columns: readonly ReadColumn[]): Generator<CsvCell[]> {
  for (const { name, series } of columns) {
    for (const [index, value] of series.values.entries()) {
      if (isKnown(value)) yield [name, formatTime(timeAt(series, index), series), value];
    }
  }
}

export function readCommand(): Command {
  const command = new Command('read')
    .description('Print a file as understood: CSV in standard units, missing values left out')
    .argument('<file>')
    .option('--target <column>', 'only this column; may be repeated', repeatedFlag)
    .addOption(resolutionOption());
  return withReadFlags(command).action((path: string, flags: Flags) => {
    const { target, resolution } = flags;
    const { columns, warnings } = readFile(
      openFile(path),
      readOptionsOf(flags),
      target && ((): readonly string[] => target),
    );
    const averaged = columns.map((column) => ({
      ...column,
      series: resample(column.series, resolution ?? column.series.resolution, { quantity: column.quantity }),
    }));
    warn(path, warnings);
    printCsv(['series', 'time', 'value'], rowsOf(averaged));
  });
}
