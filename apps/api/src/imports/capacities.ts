import { endOf, formatDate, localDay, type Series, timeAt } from '@alisio/core';
import type { DatedCapacity } from '../farms/capacity.ts';

/** The capacity at the end of each day, for the days on which that changes. */
function changesIn(series: Series): DatedCapacity[] {
  const days = new Map<number, { time: number; capacityMw: number }>();
  let last = NaN;
  series.values.forEach((capacityMw, index) => {
    if (!(capacityMw > 0) || capacityMw === last) return;
    const time = timeAt(series, index);
    days.set(localDay(time, series.timeZone), { time, capacityMw: (last = capacityMw) });
  });
  return [...days.values()].map(({ time, capacityMw }) => ({
    date: formatDate(time, series.timeZone),
    capacityMw,
  }));
}

/**
 * Puts a series of installed capacity into a history, for the days that it covers. Where later days were
 * imported before it, they keep the capacity that they had.
 */
export function mergeCapacities(
  history: readonly DatedCapacity[],
  series: Series,
  hasLaterDays: boolean,
): DatedCapacity[] {
  const changes = changesIn(series);
  if (changes.length === 0) return [...history];
  const after = formatDate(endOf(series), series.timeZone);
  const last = formatDate(endOf(series) - 1, series.timeZone);
  const resumed = hasLaterDays && after > last ? history.findLast(({ date }) => date <= after) : undefined;
  return [
    ...history.filter(({ date }) => date < changes[0].date),
    ...changes,
    ...(resumed ? [{ date: after, capacityMw: resumed.capacityMw }] : []),
    ...history.filter(({ date }) => date > (resumed ? after : last)),
  ].filter(({ capacityMw }, index, all) => capacityMw !== all[index - 1]?.capacityMw);
}
