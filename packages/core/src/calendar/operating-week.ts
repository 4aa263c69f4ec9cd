import { DAY, localDay, startOfDay } from './zone.ts';

/** ONS's week: Saturday 00:00 to Friday 24:00, in the monthly programme (PMO) of its Friday. */
export interface OperatingWeek {
  readonly start: number;
  readonly end: number;
  readonly pmoYear: number;
  /** 1 is January. */
  readonly pmoMonth: number;
  /** 0 for the programme's first week (RV0). */
  readonly revision: number;
}

const A_SATURDAY = 2; // 1970-01-03

export function operatingWeekAt(instant: number, timeZone: string): OperatingWeek {
  const saturday = A_SATURDAY + 7 * Math.floor((localDay(instant, timeZone) - A_SATURDAY) / 7);
  const friday = new Date((saturday + 6) * DAY);
  return {
    start: startOfDay(saturday, timeZone),
    end: startOfDay(saturday + 7, timeZone),
    pmoYear: friday.getUTCFullYear(),
    pmoMonth: friday.getUTCMonth() + 1,
    revision: Math.floor((friday.getUTCDate() - 1) / 7),
  };
}
