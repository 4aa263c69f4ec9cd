import { DAY, STEP_LENGTH, sum } from '@alisio/core';
import { unpackStamp, wallTimeOf } from '../cells/stamps.ts';
import type { DateOrder } from '../options.ts';
import type { ScannedSheet } from '../scan/scanned.ts';

import type { Rows } from './rows.ts';
import { commonStep, faultAt } from './timeline.ts';

const USUAL_ORDERS = ['day-first', 'month-first'] as const;

function isContinuous(times: Float64Array): boolean {
  const { density, length } = commonStep(times);
  return density >= 0.8 && length <= STEP_LENGTH.week;
}

/** In any other order, the days of 24-03-14, 24-03-15, … are years. */
function isYearFirst(stamps: Float64Array, timesIn: (order: DateOrder) => Float64Array): boolean {
  const years = new Set<number>();
  for (const packed of stamps.subarray(0, 3000)) years.add(unpackStamp(packed).year);
  if (years.size < 2) return false;
  const times = timesIn('year-first');
  return !times.some(Number.isNaN) && isContinuous(times) && !USUAL_ORDERS.map(timesIn).some(isContinuous);
}

/** The order under which more dates exist, or else the only one that makes the longest series continuous. */
export function findDateOrder(
  sheets: readonly ScannedSheet[],
  longest: () => Rows,
  warnings: Set<string>,
): DateOrder | null {
  const total = (count: 'unordered' | 'firstAboveTwelve' | 'secondAboveTwelve'): number =>
    sum(sheets.map(({ evidence }) => evidence[count]));
  if (total('unordered') === 0) return null;
  if (sheets.some(({ evidence }) => evidence.ordered > 0 && evidence.unordered > 0))
    warnings.add(
      'The dates are written in two ways. A spreadsheet leaves them so when it takes days for months, so check the period and the gaps.',
    );
  const rows = longest();
  const { stamps } = rows;
  const timesIn = (order: DateOrder): Float64Array =>
    stamps.map((packed) => wallTimeOf(unpackStamp(packed), order));
  if (isYearFirst(stamps, timesIn)) {
    warnings.add('Dates were read as year-first, the only order in which they are continuous.');
    return 'year-first';
  }
  const lead = total('firstAboveTwelve') - total('secondAboveTwelve');
  if (lead !== 0) return lead > 0 ? 'day-first' : 'month-first';

  const open = stamps.findIndex((packed) => {
    const { ordered, first, second } = unpackStamp(packed);
    return !ordered && first !== second;
  });
  if (open < 0) return 'day-first';
  const readings = USUAL_ORDERS.map(timesIn);

  const continuous = USUAL_ORDERS.filter((_, index) => isContinuous(readings[index]));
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
