const LOCALE = 'en-GB';
const DATE_PARTS = { day: 'numeric', month: 'short', year: 'numeric' } as const;
export const NONE = '–';

/** Three significant digits for small values, whole numbers from 100 up. */
export function formatNumber(value: number | null | undefined): string {
  if (value === null || value === undefined) return NONE;
  const size = Math.abs(value);
  const digits = size >= 100 ? 0 : size >= 10 ? 1 : size >= 1 || size === 0 ? 2 : 3;
  return value.toLocaleString(LOCALE, { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

export function formatWhole(count: number): string {
  return count.toLocaleString(LOCALE);
}

export function formatCount(count: number, noun: string): string {
  return `${formatWhole(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatShare(share: number | null | undefined, signed: boolean = false): string {
  return (
    share?.toLocaleString(LOCALE, { style: 'percent', signDisplay: signed ? 'exceptZero' : 'auto' }) ?? NONE
  );
}

/** A local date as the API gives it, YYYY-MM-DD. */
export function formatDate(date: string): string {
  return formatDay(date, 'UTC');
}

export function formatDay(instant: string, timeZone: string): string {
  return new Date(instant).toLocaleDateString(LOCALE, { ...DATE_PARTS, timeZone });
}

/** With its zone, the browser's by default. */
export function formatMoment(instant: string, timeZone?: string): string {
  const parts = { ...DATE_PARTS, hour: '2-digit', minute: '2-digit' } as const;
  return new Date(instant).toLocaleString(LOCALE, { ...parts, timeZoneName: 'short', timeZone });
}

export function formatProgramme(
  week: { pmoYear: number; pmoMonth: number; revision: number } | null,
): string {
  if (!week) return NONE;
  const month = new Date(Date.UTC(week.pmoYear, week.pmoMonth - 1)).toLocaleDateString(LOCALE, {
    month: 'short',
    year: 'numeric',
    timeZone: 'UTC',
  });
  return `${month} RV${week.revision}`;
}
