import { DAY } from '@alisio/core';
import { formatClock, formatWallTime, END_OF_DAY } from './stamps.ts';

// Dates that are written as numbers.

const EXCEL_EPOCH = Date.UTC(1899, 11, 30);
/** MATLAB counts days from the year 0, so its dates come this much too late by a spreadsheet's count. */
export const MATLAB_LEAD = 693_960 * DAY;
const [EARLIEST, LATEST] = [Date.UTC(1971, 0), Date.UTC(2101, 0)];

/** A spreadsheet's date or time. Up to one day is a time of day alone. */
export function formatSerial(days: number): string {
  if (days >= 0 && days <= 1) return formatClock(Math.round(days * END_OF_DAY));
  return formatWallTime(EXCEL_EPOCH + days * DAY);
}

/** As a stamp's text: days by Excel's or MATLAB's count, or Unix time in seconds to nanoseconds. Else null. */
export function formatTimeNumber(value: number): string | null {
  const isRecent = (time: number): boolean => time >= EARLIEST && time < LATEST;
  if ([0, MATLAB_LEAD].some((lead) => isRecent(EXCEL_EPOCH + value * DAY - lead))) return formatSerial(value);
  const instant = [value * 1000, value, value / 1000, value / 1e6].find(isRecent);
  return instant === undefined ? null : new Date(instant).toISOString();
}
