import { formatTime, isKnown, resample, type Resolution, timeAt } from '@alisio/core';
import { type Column, type CsvCell, type Reading, withReading } from '@alisio/formats';
import { Command } from 'commander';
import { openFile } from '../files.ts';
import { repeatedFlag, resolutionOption } from '../flags.ts';
import { printCsv, warn } from '../output.ts';
import { type ReadFlags, readOptionsOf, withReadFlags } from '../read-flags.ts';

interface Flags extends ReadFlags {
  readonly target?: readonly string[];
  readonly resolution?: Resolution;
}

/** In a file of several farms, a series is named by its farm, and by its column too where several are read. */
function labeller(reading: Reading, columns: readonly Column[]): (column: Column) => string {
  const ofFarms = reading.sites().length > 1;
  const alike = columns.every(({ name }) => name === columns[0].name);
  return ({ name, site }) => (!site || !ofFarms ? name : alike ? site.name : `${site.name}: ${name}`);
}

function printReading(reading: Reading, { target, resolution }: Flags): Promise<void> {
  const columns = target?.flatMap((name) => reading.select(name)) ?? reading.columns;
  const labelOf = labeller(reading, columns);
  const seriesOf = (column: Column): ReturnType<typeof resample> => {
    const series = reading.seriesOf(column);
    return resample(series, resolution ?? series.resolution, { quantity: column.quantity });
  };
  // A first pass finds any fault before a line is printed, without holding every series at once.
  for (const column of columns) seriesOf(column);
  warn(reading.name, reading.warnings);
  function* rows(): Generator<CsvCell[]> {
    for (const column of columns) {
      const [label, series] = [labelOf(column), seriesOf(column)];
      for (const [index, value] of series.values.entries())
        if (isKnown(value)) yield [label, formatTime(timeAt(series, index), series), value];
    }
  }
  return printCsv(['series', 'time', 'value'], rows());
}

export function readCommand(): Command {
  const command = new Command('read')
    .description('Print a file as understood: CSV in standard units, missing values left out')
    .argument('<file>')
    .option('--target <column>', 'only this column; may be repeated', repeatedFlag)
    .addOption(resolutionOption());
  return withReadFlags(command).action((path: string, flags: Flags) =>
    withReading(openFile(path), readOptionsOf(flags), (reading) => printReading(reading, flags)),
  );
}
