import {
  AlisioError,
  capacityAt,
  type CapacityChange,
  checkCapacityChanges,
  checkWholeNumber,
  parseTime,
  quote,
} from '@alisio/core';
import { type FarmRow, fromJson } from '@alisio/db';

/** The capacity from the start of a day in the farm's zone. */
export interface DatedCapacity {
  readonly date: string;
  readonly capacityMw: number;
}

const MAX_CHANGES = 1000;

function changesOf(history: readonly DatedCapacity[], timeZone: string): CapacityChange[] {
  return history.map(({ date, capacityMw }) => ({ from: parseTime(date, timeZone), capacity: capacityMw }));
}

/** Returns the history in order of date. */
export function checkCapacityHistory(history: readonly DatedCapacity[]): DatedCapacity[] {
  checkWholeNumber('The number of capacities', history.length, 0, MAX_CHANGES);
  const undated = history.find(({ date }) => !/^\d{4}-\d\d-\d\d$/.test(date));
  if (undated) throw new AlisioError('BAD_INPUT', `${quote(undated.date)} is not a date such as 2024-04-27.`);
  checkCapacityChanges(changesOf(history, 'UTC'), 'UTC');
  return history
    .map(({ date, capacityMw }) => ({ date, capacityMw }))
    .sort((a, b) => a.date.localeCompare(b.date));
}

export function capacityHistoryOf(farm: FarmRow): DatedCapacity[] {
  return fromJson<DatedCapacity[]>(farm.capacityHistory);
}

/** The dated history where there is one, else the one value, else none. */
export function capacityChangesOf(farm: FarmRow): CapacityChange[] {
  const changes = changesOf(capacityHistoryOf(farm), farm.timeZone);
  return changes.length > 0 || farm.capacityMw === null ? changes : [{ from: 0, capacity: farm.capacityMw }];
}

export function currentCapacity(farm: FarmRow): number | null {
  return capacityAt(capacityChangesOf(farm), Date.now());
}

/** One value must not seem to be stored where a dated history overrides it. */
export function refuseUndatedCapacity(farm: FarmRow, capacityMw: number | null | undefined): void {
  if (
    capacityMw === undefined ||
    capacityHistoryOf(farm).length === 0 ||
    capacityMw === currentCapacity(farm)
  )
    return;
  throw new AlisioError(
    'CONFLICT',
    `${quote(farm.name)} has a dated capacity history. Change that (capacityHistory), or empty it first.`,
  );
}
