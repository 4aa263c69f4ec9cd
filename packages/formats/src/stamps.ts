import { DAY, HOUR, MINUTE } from '@alisio/core';
import type { DateOrder } from './source.ts';

/** A time as a file writes it, before the order of day and month is settled. */
export interface Stamp {
  readonly year: number;
  /** The month and the day, or, where `ordered` is false, the two numbers as written. */
  readonly first: number;
  readonly second: number;
  readonly ordered: boolean;
  /** Since midnight, in milliseconds. */
  readonly clock: number;
  /** Ahead of UTC, in milliseconds, where the stamp says. */
  readonly offset: number | null;
}

type DatePart = Omit<Stamp, 'clock' | 'offset'>;

const MONTHS = [
  'jan',
  'feb|fev',
  'mar',
  'apr|abr',
  'may|mai',
  'jun',
  'jul',
  'aug|ago',
  'sep|set',
  'oct|out',
  'nov',
  'dec|dez',
];

function monthNamed(name: string): number {
  return 1 + MONTHS.findIndex((names) => names.split('|').includes(name.slice(0, 3).toLowerCase()));
}

/** POSIX's rule: 69 to 99 are in the 1900s. */
function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year >= 69 ? 1900 : 2000);
}

function ordered(year: string, month: number, day: string): DatePart {
  return { year: fullYear(year), first: month, second: Number(day), ordered: true };
}

const DATES: readonly [RegExp, (parts: string[]) => DatePart][] = [
  [/^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/, ([year, month, day]) => ordered(year, Number(month), day)],
  [
    /^(\d\d?)([-/. ])(\d\d?)\2(\d{4}|\d\d)(?![\d:])/,
    ([first, , second, year]) => ({
      year: fullYear(year),
      first: Number(first),
      second: Number(second),
      ordered: false,
    }),
  ],
  [
    /^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)(?![.,])/,
    ([year, month, day]) => ordered(year, Number(month), day),
  ],
  [
    /^(\d\d?)(?: de |[-/ ])([a-zç]{3,9})\.?(?: de |[-/ ])(\d{4}|\d\d)(?!\d)/i,
    ([day, month, year]) => ordered(year, monthNamed(month), day),
  ],
  [
    /^([a-zç]{3,9})\.? (\d\d?),? (\d{4})(?!\d)/i,
    ([month, day, year]) => ordered(year, monthNamed(month), day),
  ],
];

const CLOCK =
  /^(\d\d?)(?:[:h]?(\d\d)(?::?(\d\d(?:[.,]\d+)?))?)?h?\s*([ap]\.?m\.?)?\s*(Z|UTC|GMT)?\s*(?:([+-])(\d\d?)(?::?(\d\d))?)?$/i;

/** A time of day, up to 24:00, with its offset where it has one. */
export function parseClock(text: string): Pick<Stamp, 'clock' | 'offset'> | null {
  const parts: (string | undefined)[] | null = CLOCK.exec(text);
  if (!parts) return null;
  const [, hours, minutes = '0', seconds = '0', half, utc, sign, offsetHours = '0', offsetMinutes = '0'] =
    parts;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const second = Math.round(Number(seconds.replace(',', '.')));
  const clock = hour * HOUR + Number(minutes) * MINUTE + second * 1000;
  if (
    clock > DAY ||
    Number(minutes) > 59 ||
    second > 60 ||
    (half && Number(hours) > 12) ||
    Number(offsetHours) > 14
  )
    return null;
  const offset = (sign === '-' ? -1 : 1) * (Number(offsetHours) * HOUR + Number(offsetMinutes) * MINUTE);
  return { clock, offset: (utc ?? sign) ? offset : null };
}

/** Null where the text is not written like a date. Whether that date exists is for `wallTimeOf` to say. */
export function parseStamp(text: string): Stamp | null {
  for (const [pattern, read] of DATES) {
    const match = pattern.exec(text);
    if (!match) continue;
    const rest = text.slice(match[0].length).replace(/^(?:T|,?\s+)/, '');
    const time = rest === '' ? { clock: 0, offset: null } : parseClock(rest);
    if (!time) return null;
    const { year, first, second, ordered } = read(match.slice(1));
    return { year, first, second, ordered, clock: time.clock, offset: time.offset };
  }
  return null;
}

/** NaN where there is no such date. */
export function wallTimeOf({ year, first, second, ordered, clock }: Stamp, order: DateOrder): number {
  const [month, day] = ordered || order === 'month-first' ? [first, second] : [second, first];
  const date = Date.UTC(year, month - 1, day);
  return month >= 1 && month <= 12 && day >= 1 && date < Date.UTC(year, month) ? date + clock : NaN;
}
