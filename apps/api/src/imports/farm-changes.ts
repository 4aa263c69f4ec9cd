import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '@alisio/core';
import { type FarmRow, fromJson, type ImportRow, insertRows, patchRows, type Queries } from '@alisio/db';
import { ROLES } from '../farms/service.ts';
import type { FarmDraft } from './drafts.ts';

/** Those that undoing an import takes back. */
const SETTINGS = [
  'capacityMw',
  'capacityHistory',
  'subsystem',
  'state',
  'latitude',
  'longitude',
  ...ROLES,
] as const;

/** A setting of a farm that an import changed. */
export interface FarmChange {
  readonly farmId: string;
  readonly field: (typeof SETTINGS)[number];
  readonly from: unknown;
  readonly to: unknown;
}

export function changesOf({ before, row }: FarmDraft): FarmChange[] {
  return SETTINGS.map((field) => ({
    farmId: row.id,
    field,
    from: before?.[field] ?? (field === 'capacityHistory' ? [] : null),
    to: row[field],
  })).filter(({ from, to }) => !isDeepStrictEqual(from, to));
}

/** The fields in which a row differs from what it was, with its id; none where it does not. */
function patchOf<Row extends { id: string }>(before: Row, after: Row): { id: string }[] {
  const changed = Object.entries(after).filter(
    ([field, value]) => !isDeepStrictEqual(value, before[field as keyof Row]),
  );
  return changed.length > 0 ? [{ id: after.id, ...Object.fromEntries(changed) }] : [];
}

/** Writes only what differs, so that a user's change to another field in the meantime stands. */
export async function saveDrafts(tx: Queries, drafts: readonly FarmDraft[]): Promise<void> {
  // Farms and series point at each other, so a new farm gets its parts last.
  const withoutParts = (row: FarmRow): FarmRow => ({
    ...row,
    ...Object.fromEntries(ROLES.map((role) => [role, null])),
  });
  await insertRows(
    tx,
    'Farm',
    drafts.flatMap(({ before, row }) => (before ? [] : [withoutParts(row)])),
  );
  const stored = ({ before }: FarmDraft): number => before?.series.length ?? 0;
  await patchRows(
    tx,
    'Series',
    drafts.flatMap(
      ({ before, series }) => before?.series.flatMap((was, index) => patchOf(was, series[index])) ?? [],
    ),
  );
  await insertRows(
    tx,
    'Series',
    drafts.flatMap((draft) => draft.series.slice(stored(draft))),
  );
  await patchRows(
    tx,
    'Farm',
    drafts.flatMap(({ before, row }) => patchOf<FarmRow>(before ?? withoutParts(row), row)),
  );
}

/** Takes back an import's changes to the farms that no later import has built on, and no user has changed since. */
export async function undoFarmChanges(tx: Queries, { farmChanges, recordedAt }: ImportRow): Promise<void> {
  const changes = groupBy(fromJson<FarmChange[]>(farmChanges), ({ farmId }) => farmId);
  const laterImport = { layers: { some: { import: { withdrawnAt: null, recordedAt: { gt: recordedAt } } } } };
  const farms = await tx.farm.findMany({
    where: { id: { in: [...changes.keys()] }, series: { none: laterImport } },
  });
  const patches = farms.map((farm) => {
    const standing =
      changes.get(farm.id)?.filter(({ field, to }) => isDeepStrictEqual(farm[field], to)) ?? [];
    return { id: farm.id, ...Object.fromEntries(standing.map(({ field, from }) => [field, from])) };
  });
  await patchRows(tx, 'Farm', patches);
}
