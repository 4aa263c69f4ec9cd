import { AlisioError, quote, statedTiming, type Timing, type WeatherRecord } from '@alisio/core';
import { fileError, fold, readForecasts, type SiteForecasts, withReading } from '@alisio/formats';
import type { Command } from 'commander';
import { openFile } from './files.ts';
import { numberFlag } from './flags.ts';
import { timeFlag } from './history.ts';
import type { FarmColumns, MeasurementFlags } from './measurements.ts';
import { warn } from './output.ts';
import type { ReadFlags } from './read-flags.ts';

export interface TimingFlags {
  readonly issueColumn?: string;
  readonly issuedAt?: string;
  readonly knownAhead?: number;
}

export interface WeatherFlags extends MeasurementFlags, TimingFlags {
  /** False to give each farm only its own weather. */
  readonly otherFarms?: boolean;
}

export function withTimingFlags(command: Command): Command {
  return command
    .option('--issue-column <column>', 'the column of issue times (default: one that is named so)')
    .option('--issued-at <time>', 'when all of the file was issued')
    .option(
      '--known-ahead <hours>',
      'for a file with no issue times: how long before its time each value was known',
      numberFlag,
    );
}

export function timingOf(flags: TimingFlags & ReadFlags): Timing | undefined {
  const { issuedAt, knownAhead } = flags;
  return statedTiming(issuedAt === undefined ? undefined : timeFlag(issuedAt, flags), knownAhead);
}

export function checkWeatherFlags(flags: WeatherFlags): void {
  if (!flags.weatherFile && (flags.issueColumn ?? flags.issuedAt) !== undefined)
    throw new AlisioError('BAD_INPUT', '--issue-column and --issued-at are about a --weather-file.');
  if (timingOf(flags) && !flags.weatherFile && !flags.weather)
    throw new AlisioError('BAD_INPUT', '--known-ahead is about --weather or a --weather-file.');
}

/** The flags that say how to read the measurements do not apply, but for the zone. */
function readWeatherFile(path: string, flags: WeatherFlags): Promise<SiteForecasts[]> {
  const options = { timeZone: flags.timezone, issueColumn: flags.issueColumn ?? (true as const) };
  return withReading(openFile(path), options, (reading) => {
    const sites = readForecasts(reading, { columns: flags.weather, timing: timingOf(flags) });
    warn(path, reading.warnings);
    return sites;
  });
}

/** Files go with farms in their order, or one file names the farms. */
async function fromFiles(
  paths: readonly string[],
  farms: readonly FarmColumns[],
  flags: WeatherFlags,
): Promise<(readonly WeatherRecord[])[]> {
  if (paths.length > 1 && paths.length !== farms.length)
    throw new AlisioError(
      'BAD_INPUT',
      `There are ${farms.length} farms, so give one --weather-file for each, in order, or one that names them.`,
    );
  const files: SiteForecasts[][] = [];
  for (const path of paths) files.push(await readWeatherFile(path, flags));
  return farms.map(({ name }, index) => {
    const at = Math.min(index, files.length - 1);
    const isForIt = files[at].length === 1 && files.length === farms.length;
    const own = isForIt ? files[at][0] : files[at].find(({ site }) => fold(site?.name ?? '') === fold(name));
    if (!own) throw fileError(paths[at], `it has no forecast for ${quote(name)}.`);
    return own.variables;
  });
}

/** Each farm's own weather forecasts, and then those of the others. */
export async function weatherOf(
  farms: readonly FarmColumns[],
  flags: WeatherFlags,
): Promise<(farm: number) => WeatherRecord[]> {
  const timing = timingOf(flags) ?? { knownAhead: Infinity };
  const all = flags.weatherFile
    ? await fromFiles(flags.weatherFile, farms, flags)
    : farms.map(({ weather }) =>
        weather.map(({ name, quantity, series }) => ({ name, quantity, issues: [{ ...timing, series }] })),
      );
  return (farm) => [
    ...all[farm],
    ...all.flatMap((records, other) =>
      other === farm || flags.otherFarms === false
        ? []
        : records.map((record) => ({ ...record, site: farms[other].name })),
    ),
  ];
}
