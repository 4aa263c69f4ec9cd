import {
  AlisioError,
  groupBy,
  isKnown,
  type Issued,
  quote,
  type Timing,
  trimSeries,
  type WeatherRecord,
} from '@alisio/core';
import { fold } from './cells/cell.ts';
import type { Site } from './layout/keys.ts';
import type { Reading } from './reading/reading.ts';
import { type Column, isHeaded } from './reading/tracks.ts';
import { fileError } from './source.ts';
import { listNames } from './wording.ts';

/** What a file forecasts for one farm. */
export interface SiteForecasts {
  readonly site: Site | undefined;
  readonly variables: readonly WeatherRecord[];
}

export interface ForecastChoice {
  /** By default every column of numbers, but for a count of steps or hours ahead. */
  readonly columns?: readonly string[];
  /** For a file with no column of issue times. */
  readonly timing?: Timing;
  /** The zone of stamps that state none, where the options have none either. */
  readonly zoneOf?: (site: Site | undefined) => string | undefined;
}

const LEAD =
  /^(step|lead|lead[ _]?(time|hours?)|horizon(te)?|f?hours?|fxx|forecast[ _]hour|passo|lat(itude)?|lon(gitude)?|actual)$/;

function chosen(reading: Reading, names: readonly string[] | undefined): Column[] {
  const { columns } = reading;
  if (!names) return columns.filter(({ name }) => !LEAD.test(fold(name)));
  return [
    ...new Set(
      names.flatMap((name) => {
        const matches = columns.filter((column) => isHeaded(column, name, fold));
        if (matches.length > 0) return matches;
        throw fileError(
          reading.name,
          `no column of numbers is named ${quote(name)}. There are ${listNames([...new Set(columns.map(({ header }) => header))])}.`,
        );
      }),
    ),
  ];
}

export function hasIssueTimes({ columns }: Reading): boolean {
  return columns.some(({ issue }) => issue !== undefined);
}

/** The reading must have been made with an `issueColumn`. */
export function readForecasts(
  reading: Reading,
  { columns, timing, zoneOf }: ForecastChoice,
): SiteForecasts[] {
  if (timing && hasIssueTimes(reading))
    throw new AlisioError(
      'BAD_INPUT',
      `${reading.name} has a column of issue times, so none can be stated for it.`,
    );
  const issuesOf = (column: Column): Issued[] => {
    const zone = zoneOf?.(column.site);
    const own = column.issue === undefined ? timing : { issuedAt: reading.issueTimeOf(column, zone) };
    if (!own)
      throw fileError(
        reading.name,
        'it does not say when its forecasts were issued. Name that column (--issue-column), state the one time (--issued-at), or state how many hours ahead each value was known (--known-ahead).',
      );
    const series = reading.seriesOf(column, zone);
    return series.values.some(isKnown) ? [{ ...own, series: trimSeries(series) }] : [];
  };
  return [...groupBy(chosen(reading, columns), ({ site }) => site)].map(([site, own]) => ({
    site,
    variables: [...groupBy(own, ({ name }) => name)]
      .map(([name, issues]) => ({ name, quantity: issues[0].quantity, issues: issues.flatMap(issuesOf) }))
      .filter(({ issues }) => issues.length > 0),
  }));
}

/** The level that a header states, as in q0.1, q10, P90 or 90%. */
export function levelNamed(name: string): number | undefined {
  const match =
    /(?:^|[^a-z])(?:q|p|quantile?|percentile?)[ _]?(\d+(?:[.,]\d+)?)(?![\d.,])|(\d+(?:[.,]\d+)?) ?%/.exec(
      fold(name),
    );
  const number = Number((match?.[1] ?? match?.[2])?.replace(',', '.'));
  const level = number < 1 && match?.[2] === undefined ? number : Number((number / 100).toPrecision(12));
  return level > 0 && level < 1 ? level : undefined;
}
