import { fold } from '../cells/cell.ts';
import { END_OF_DAY, INTERVALS_PER_DAY, parseClock, parseStamp } from '../cells/stamps.ts';
import type { ValueColumn } from './columns.ts';
import type { TimeColumns } from './time-columns.ts';

/** A column that holds one interval of its row's day. */
export interface Slot {
  readonly index: number;
  /** Its stamp, in minutes since midnight. */
  readonly clock: number;
}

const LABEL =
  /^(?:h|he|hr|hora|hour|p|periodo?|patamar)?[ _.-]?(\d[\d:h]*(?: ?[ap]m)?)(?: ?(?:[-–]|as?|to) ?\d[\d:h]*)?$/;

function evenly(columns: readonly ValueColumn[], first: number): Slot[] {
  return columns.map(({ index }, slot) => ({ index, clock: ((slot + first) * END_OF_DAY) / columns.length }));
}

function byLabels(columns: readonly ValueColumn[]): Slot[] | null {
  const all = columns.flatMap((column) => {
    const label = LABEL.exec(fold(column.name))?.[1];
    return label === undefined ? [] : [{ ...column, label }];
  });
  // A 25th hour serves the one day on which the clocks go back.
  const labelled = all.length === 25 ? all.slice(0, 24) : all;
  if (!INTERVALS_PER_DAY.includes(labelled.length)) return null;
  // Numbered from 1, an interval is named by its end.
  const first = Number(labelled[0].label);
  if (first <= 1 && labelled.every(({ label }, slot) => Number(label) === first + slot))
    return evenly(labelled, first);
  const slots = labelled.map(({ index, label }, slot) => {
    const clock = parseClock(label)?.clock ?? NaN;
    return { index, clock: clock === 0 && slot === labelled.length - 1 ? END_OF_DAY : clock };
  });
  return slots.every(({ clock }, slot) => clock > (slots[slot - 1]?.clock ?? -1)) ? slots : null;
}

/** The intervals of a table with a day per row: by their headers, or by their number where `byCount`. */
export function findSlots(
  columns: readonly ValueColumn[],
  time: TimeColumns,
  byCount: boolean,
): Slot[] | null {
  if (!time.dated.every(({ cells }) => parseStamp(time.stampText(cells))?.clock === 0)) return null;
  return (
    byLabels(columns) ?? (byCount && INTERVALS_PER_DAY.includes(columns.length) ? evenly(columns, 0) : null)
  );
}
