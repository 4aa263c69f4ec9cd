import { setImmediate as nextTurn } from 'node:timers/promises';
import { createHash } from 'node:crypto';
import {
  AlisioError,
  endOf,
  findGaps,
  formatDate,
  type Grid,
  isKnown,
  quote,
  type Series,
  timeAt,
  trimSeries,
  WEEK,
} from '@alisio/core';
import {
  countChanges,
  type Counts,
  type ImportRow,
  inBatches,
  type Queries,
  type SeriesRow,
  storedUnder,
} from '@alisio/db';
import { fileError, NamedWarnings } from '@alisio/formats';
import type { Delivery, Destination } from './delivery.ts';
import { FarmDraft, inZone } from './drafts.ts';
import { changesOf, type FarmChange } from './farm-changes.ts';

export interface ValueChange {
  readonly time: number;
  readonly stored: number | null;
  readonly value: number;
}

/** What an import would do to one series. */
export interface Entry extends Counts {
  readonly destination: Destination;
  readonly draft: FarmDraft;
  readonly series: SeriesRow;
  readonly grid: Grid;
  readonly end: number;
  readonly gaps: number;
  readonly longestGap: number;
  readonly missing: number;
  /** The first values that would change, or else the first values. */
  readonly examples: readonly ValueChange[];
}

/** What an import would do. */
export interface Survey {
  readonly drafts: readonly FarmDraft[];
  readonly entries: readonly Entry[];
  readonly farmChanges: readonly FarmChange[];
  readonly warnings: readonly string[];
  readonly fingerprint: string;
  readonly changesNothing: boolean;
  /** The standing import that it only repeats. */
  readonly repeats: ImportRow | null;
}

const EXAMPLES = 3;

function examplesOf(series: Series, stored: Float64Array | null): ValueChange[] {
  const examples: ValueChange[] = [];
  for (let index = 0; index < series.values.length && examples.length < EXAMPLES; index++) {
    const value = series.values[index];
    if (isKnown(value) && (!stored || (isKnown(stored[index]) && stored[index] !== value)))
      examples.push({ time: timeAt(series, index), stored: stored?.[index] ?? null, value });
  }
  return examples;
}

function describe(
  values: Series,
  stored: Float64Array | null,
): Omit<Entry, 'destination' | 'draft' | 'series'> {
  const { resolution, timeZone, start } = values;
  const counts = countChanges(stored, values.values);
  const missing = values.values.length - counts.added - counts.changed - counts.unchanged;
  const gaps = missing > 0 ? findGaps(values.values) : [];
  return {
    ...counts,
    grid: { resolution, timeZone, start },
    end: endOf(values),
    gaps: gaps.length,
    longestGap: gaps.reduce((longest, { length }) => Math.max(longest, length), 0),
    missing,
    examples: examplesOf(values, counts.changed > 0 ? stored : null),
  };
}

/** Reads every series of a delivery, a few at a time, and compares it with the store. Nothing is written. */
export async function survey(
  db: Queries,
  delivery: Delivery,
  onProgress?: (share: number) => void,
): Promise<Survey> {
  const { destinations } = delivery;
  const stored = new Map(delivery.farms.map((farm) => [farm.name, farm]));
  const drafts = new Map<string, FarmDraft>();
  const warnings = new NamedWarnings();
  const hash = createHash('sha256');
  const empty: Destination[] = [];

  function* taken(): Generator<Pick<Entry, 'destination' | 'draft' | 'series'> & { values: Series }> {
    for (const destination of destinations) {
      const read = trimSeries(destination.read());
      if (read.values.length === 0) {
        empty.push(destination);
        continue;
      }
      const { farm } = destination;
      const draft =
        drafts.get(farm) ??
        new FarmDraft(stored.get(farm), destination, read.timeZone, delivery, warnings.add);
      drafts.set(farm, draft);
      const values = inZone(read, draft.row.timeZone);
      const series = draft.take(destination, values);
      hash.update(`${series.id} ${values.start}`).update(values.values);
      if (endOf(values) > Date.now() + WEEK)
        warnings.add(
          `The values run into the future, to ${formatDate(endOf(values) - 1, values.timeZone)}, for {names}. Check the year and the date order.`,
          farm,
        );
      yield { destination, draft, series, values };
    }
  }

  const entries: Entry[] = [];
  for (const batch of inBatches(taken(), ({ values }) => values.values.length)) {
    const under = await storedUnder(db, batch);
    entries.push(
      ...batch.map(({ values, ...entry }, index) => ({ ...entry, ...describe(values, under[index]) })),
    );
    onProgress?.(entries.length / destinations.length);
    // A batch of new series waits for no query, and the server has to go on answering.
    await nextTurn();
  }
  const lacking = empty.find(
    ({ part }) =>
      entries.length === 0 ||
      (part?.role === 'generationSeriesId' && drafts.size <= 1 && part.claim !== 'usual'),
  );
  if (lacking) throw fileError(delivery.name, `column ${quote(lacking.column.header)} has no values.`);
  if (entries.length === 0)
    throw new AlisioError('BAD_INPUT', 'No column is left to import. Name one (--target).');
  for (const { farm, part } of empty)
    if (part?.role === 'generationSeriesId')
      warnings.add('There is no value of generation for {names}.', farm);
  for (const draft of drafts.values()) draft.check();

  const changed = entries.reduce((total, entry) => total + entry.changed, 0);
  for (const entry of entries)
    if (entry.changed > 0) warnings.add(`${changed} stored values change, in {names}.`, entry.draft.row.name);
  const farmChanges = [...drafts.values()].flatMap(changesOf);
  const fingerprint = hash.digest('hex');
  const changesNothing = farmChanges.length === 0 && entries.every(({ added }) => added + changed === 0);
  return {
    drafts: [...drafts.values()],
    entries,
    farmChanges,
    warnings: [...(delivery.warnings?.() ?? []), ...warnings.list()],
    fingerprint,
    changesNothing,
    repeats: changesNothing ? await db.import.findFirst({ where: { fingerprint, withdrawnAt: null } }) : null,
  };
}
