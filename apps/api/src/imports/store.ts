import { type Series, trimSeries } from '@alisio/core';
import { addLayers, asJson, type ImportRow, inBatches, type Queries, storedUnder } from '@alisio/db';
import { v7 as newId } from 'uuid';
import type { Delivery } from './delivery.ts';
import { inZone } from './drafts.ts';
import { saveDrafts } from './farm-changes.ts';
import { type Entry, type Survey, survey } from './survey.ts';

export interface Stored {
  /** Null where only changes were wanted, and there were none. */
  readonly row: ImportRow | null;
  /** Whether that import was there already, so that nothing was written. */
  readonly repeated: boolean;
  readonly survey: Survey;
}

/** Of the time that storing takes. */
const SURVEY_SHARE = 0.3;

function* withValues(entries: readonly Entry[]): Generator<Entry & { values: Series }> {
  for (const entry of entries)
    yield { ...entry, values: inZone(trimSeries(entry.destination.read()), entry.grid.timeZone) };
}

/**
 * Adds a delivery to the store, as one layer per series. Call it within `changeLayers`. Unchanged values are stored
 * too unless `onlyChanges`, since the layer under them may be withdrawn.
 */
export async function store(
  tx: Queries,
  recordedAt: Date,
  delivery: Delivery,
  onProgress?: (share: number) => void,
): Promise<Stored> {
  const { onlyChanges = false } = delivery;
  const surveyed = await survey(tx, delivery, (share) => onProgress?.(SURVEY_SHARE * share));
  const { drafts, farmChanges, warnings, fingerprint, changesNothing, repeats } = surveyed;
  if (repeats || (changesNothing && onlyChanges)) return { row: repeats, repeated: true, survey: surveyed };

  await saveDrafts(tx, drafts);
  const row = await tx.import.create({
    data: {
      fileName: delivery.name,
      recordedAt,
      fingerprint,
      warnings: [...warnings],
      farmChanges: asJson(farmChanges),
    },
  });
  const entries = surveyed.entries.filter(({ added, changed }) => !onlyChanges || added + changed > 0);
  let done = 0;
  let writing = Promise.resolve();
  for (const batch of inBatches(withValues(entries), ({ values }) => values.values.length)) {
    const under = onlyChanges ? await storedUnder(tx, batch) : [];
    const layers = batch.map(({ series, destination, added, changed, unchanged, values }, index) => {
      const stored = under.at(index);
      const kept = stored
        ? trimSeries({
            ...values,
            values: values.values.map((value, at) => (value === stored[at] ? NaN : value)),
          })
        : values;
      return {
        id: newId(),
        series,
        column: destination.column.header,
        added,
        changed,
        unchanged,
        values: kept,
      };
    });
    // The next batch is made ready while the database stores this one. A failure is thrown where it is awaited.
    const earlier = writing;
    writing = addLayers(tx, row.id, layers);
    writing.catch(() => undefined);
    await earlier;
    onProgress?.(SURVEY_SHARE + ((1 - SURVEY_SHARE) * (done += batch.length)) / entries.length);
  }
  await writing;
  return { row, repeated: false, survey: surveyed };
}
