import { DAY, STEP_LENGTH, sum } from '@alisio/core';
import { unpackStamp, wallTimeOf } from '../cells/stamps.ts';
import { DATE_ORDERS, type DateOrder } from '../options.ts';
import type { ScannedSheet } from '../scan/scanned.ts';

import type { Rows } from './rows.ts';
import { commonStep, faultAt } from './timeline.ts';

/** The order under which more dates exist, or else the only one that makes the longest series continuous. */
export function findDateOrder(
  sheets: readonly ScannedSheet[],
  longest: () => Rows,
  warnings: Set<string>,
): DateOrder | null {
  const total = (count: 'unordered' | 'firstAboveTwelve' | 'secondAboveTwelve'): number =>
    sum(sheets.map(({ evidence }) => evidence[count]));
  if (total('unordered') === 0) return null;
  if (
    sheets.some(({ format, evidence }) => format === 'XLSX' && evidence.ordered > 0 && evidence.unordered > 0)
  )
    warnings.add(
      'Some dates are cells of dates and others are text. A spreadsheet does that when it takes days for months, so check the period and the gaps.',
    );
  const lead = total('firstAboveTwelve') - total('secondAboveTwelve');
  if (lead !== 0) return lead > 0 ? 'day-first' : 'month-first';

  const rows = longest();
  const { stamps } = rows;
  const open = stamps.findIndex((packed) => {
    const { ordered, first, second } = unpackStamp(packed);
    return !ordered && first !== second;
  });
  if (open < 0) return 'day-first';
  const readings = DATE_ORDERS.map((order) => stamps.map((packed) => wallTimeOf(unpackStamp(packed), order)));
  const steps = readings.map(commonStep);
  const continuous = DATE_ORDERS.filter(
    (_, index) => steps[index].density >= 0.8 && steps[index].length <= STEP_LENGTH.week,
  );
  // The first of January, February, March… would also be continuous, as three days of January.
  const monthly = readings.some(
    (times) =>
      times.some((time) => time !== times[0]) &&
      times.every((time) => time % DAY === 0 && new Date(time).getUTCDate() === 1),
  );
  if (continuous.length === 1 && !monthly) {
    warnings.add(`Dates were read as ${continuous[0]}, the only order in which they are continuous.`);
    return continuous[0];
  }
  const [{ source, conventions }] = sheets;
  if (conventions.dateOrder) {
    warnings.add(`Dates were read as ${conventions.dateOrder}, as is usual for ${source ?? 'this source'}.`);
    return conventions.dateOrder;
  }
  throw faultAt(
    rows,
    open,
    'could have the day or the month first. Set the date order (--date-order) to day-first or month-first.',
  );
}
