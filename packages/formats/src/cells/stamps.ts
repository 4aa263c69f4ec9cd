import { DAY, MINUTE } from '@alisio/core';
import type { DateOrder } from '../options.ts';

/** A time as a file writes it, to the minute, before the order of day and month is settled. */
export interface Stamp {
  readonly year: number;
  /** The month and the day, or, where `ordered` is false, the two numbers as written. */
  readonly first: number;
  readonly second: number;
  readonly ordered: boolean;
  /** Minutes since midnight, up to 24:00. */
  readonly clock: number;
  /** Minutes ahead of UTC, where the stamp says. */
  readonly offset: number | null;
}

type DatePart = Omit<Stamp, 'clock' | 'offset'>;

export const END_OF_DAY = DAY / MINUTE;

/** The numbers of intervals that a day can be cut into. */
export const INTERVALS_PER_DAY = [24, 48, 96, 144, 288, END_OF_DAY];

const MONTHS = 'jan|ene feb|fev mar apr|abr may|mai jun jul aug|ago sep|set oct|out nov dec|dez|dic'.split(
  ' ',
);

/** Zero where it is no month's name. */
export function monthNamed(name: string): number {
  return 1 + MONTHS.findIndex((names) => names.split('|').includes(name.slice(0, 3).toLowerCase()));
}

/** POSIX's rule: 69 to 99 are in the 1900s. */
export function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year >= 69 ? 1900 : 2000);
}

function ordered(year: string, month: number, day: string): DatePart {
  return { year: fullYear(year), first: month, second: Number(day), ordered: true };
}

const DATES: readonly [RegExp, (parts: string[]) => DatePart][] = [
  [
    /^(\d{4})[-/. 年](\d\d?)[-/. 月](\d\d?)(?!\d)日?/,
    ([year, month, day]) => ordered(year, Number(month), day),
  ],
  [
    /^(\d\d?)([-/. ]|\. )(\d\d?)\2(\d{4}|\d\d)(?![\d:])/,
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
    /^(\d\d?)(?:st|nd|rd|th|º|\.)?(?: de |[-/ .])?([a-zç]{3,9})\.?(?: de |,? |[-/])?(\d{4}|\d\d)(?!\d)/i,
    ([day, month, year]) => ordered(year, monthNamed(month), day),
  ],
  [
    /^([a-zç]{3,9})\.?[ /-](\d\d?)(?:st|nd|rd|th)?,?[ /-](\d{4})(?!\d)/i,
    ([month, day, year]) => ordered(year, monthNamed(month), day),
  ],
  [
    /^(\d{4})[-/ ]([a-zç]{3,9})[-/ ](\d\d?)(?!\d)/i,
    ([year, month, day]) => ordered(year, monthNamed(month), day),
  ],
];

const PERIOD_END = /^ (?:a|até|to|-|–) \d+[-/.]\d+[-/.]\d+$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun|seg|ter|qua|qui|sex|s[aá]b|dom)[a-zç-]*\.?,? /i;
const CLOCK =
  /^(\d\d?)(?:[:h]?(\d\d)(?:[:m]?(\d\d(?:[.,]\d+)?)s?)?)?(?: ?h|min)? ?([ap]\.? ?m\.?)? ?(Z|UTC|GMT|BRS?T)? ?(?:([+-])(\d\d?)(?::?(\d\d))?)?$/i;
const NAMED_OFFSETS: Partial<Record<string, number>> = { BRT: -180, BRST: -120 };

/** A time of day, up to 24:00, with its offset where it has one. Loggers' clocks drift, so it is rounded. */
export function parseClock(text: string): Pick<Stamp, 'clock' | 'offset'> | null {
  const parts: (string | undefined)[] | null = CLOCK.exec(text);
  if (!parts) return null;
  const [, hours, minutes = '0', seconds = '0', half, zone, sign, offsetHours = '0', offsetMinutes = '0'] =
    parts;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const second = Number(seconds.replace(',', '.'));
  const clock = 60 * hour + Number(minutes) + Number(second >= 30);
  const distance = 60 * Number(offsetHours) + Number(offsetMinutes);
  if (
    clock > END_OF_DAY ||
    Number(minutes) > 59 ||
    second > 60 ||
    (half && Number(hours) > 12) ||
    distance > 840
  )
    return null;
  const offset = NAMED_OFFSETS[zone?.toUpperCase() ?? ''] ?? (sign === '-' ? 0 - distance : distance);
  return { clock, offset: (zone ?? sign) ? offset : null };
}

const PLAIN_ISO = /^\d{4}-\d\d-\d\d[T ][012]\d:[0-5]\d(?::00)?$/;

/** The hot path: most large files write their times so. Null for any other text. */
export function parsePlainIso(text: string): Stamp | null {
  if (!PLAIN_ISO.test(text)) return null;
  const pair = (at: number): number => 10 * (text.charCodeAt(at) - 48) + text.charCodeAt(at + 1) - 48;
  const clock = 60 * pair(11) + pair(14);
  if (clock > END_OF_DAY) return null;
  return {
    year: 100 * pair(0) + pair(2),
    first: pair(5),
    second: pair(8),
    ordered: true,
    clock,
    offset: null,
  };
}

/** Null where the text is not written like a date. Whether that date exists is for `wallTimeOf` to say. */
export function parseStamp(written: string): Stamp | null {
  const plain = parsePlainIso(written);
  if (plain) return plain;
  const text = written.replace(WEEKDAY, '');
  for (const [pattern, read] of DATES) {
    const match = pattern.exec(text);
    if (!match) continue;
    const tail = text.slice(match[0].length);
    // A period such as a week is known by its first day.
    const rest = (PERIOD_END.test(tail) ? '' : tail).replace(/^(?:,? (?:- |às |at )?|[T_:-])/, '');
    const time =
      rest === '' ? { clock: 0, offset: null } : parseClock(rest.replace(/^(\d\d)\.(\d\d)$/, '$1:$2'));
    const { year, first, second, ordered } = read(match.slice(1));
    if (!time || (first === 0 && /[a-z]/i.test(match[0]))) return null;
    return { year, first, second, ordered, clock: time.clock, offset: time.offset };
  }
  return null;
}

/** NaN where there is no such date. */
export function wallTimeOf({ year, first, second, ordered, clock }: Stamp, order: DateOrder): number {
  if (!ordered && order === 'year-first')
    return wallTimeOf(
      {
        year: fullYear(String(first)),
        first: second,
        second: year % 100,
        ordered: true,
        clock,
        offset: null,
      },
      order,
    );
  const month = ordered || order === 'month-first' ? first : second;
  const day = first + second - month;
  const date = Date.UTC(year, month - 1, day);
  const exists = month >= 1 && month <= 12 && day >= 1 && (day <= 28 || date < Date.UTC(year, month));
  return exists ? date + clock * MINUTE : NaN;
}

/** A wall time as text that `parseStamp` reads, without the clock at midnight. */
export function formatWallTime(wall: number): string {
  const date = new Date(Math.round(wall / MINUTE) * MINUTE);
  if (!(date.getUTCFullYear() >= 0 && date.getUTCFullYear() <= 9999)) return String(wall);
  return date.toISOString().slice(0, 16).replace('T00:00', '').replace('T', ' ');
}

export function formatClock(minutes: number): string {
  return `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}

function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}

/** For messages, with the numbers in the file's order. */
export function formatStamp({ year, first, second, ordered, clock }: Stamp, withClock: boolean): string {
  const [one, other] = [first, second].map(twoDigits);
  const date = ordered ? `${year}-${one}-${other}` : `${one}/${other}/${year}`;
  return clock === 0 && !withClock ? date : `${date} ${formatClock(clock)}`;
}

// A stamp packs exactly into one double, so that millions of them fit in a typed array.
const OFFSETS = 2048;
const CLOCKS = END_OF_DAY + 1;

export function packStamp({ year, first, second, ordered, clock, offset }: Stamp): number {
  const date = 2 * (10_000 * year + 100 * first + second) + Number(ordered);
  return (date * CLOCKS + clock) * OFFSETS + (offset === null ? 0 : offset + OFFSETS / 2);
}

export function unpackStamp(packed: number): Stamp {
  const local = Math.floor(packed / OFFSETS);
  const date = Math.floor(local / CLOCKS);
  const [digits, offset] = [date >> 1, packed - local * OFFSETS];
  return {
    year: Math.floor(digits / 10_000),
    first: Math.floor(digits / 100) % 100,
    second: digits % 100,
    ordered: date % 2 === 1,
    clock: local - date * CLOCKS,
    offset: offset === 0 ? null : offset - OFFSETS / 2,
  };
}
