import { AlisioError, checkTimeZone, quote, type Resolution } from '@alisio/core';
import { unitNamed } from './cells/units.ts';

export const DATE_ORDERS = ['day-first', 'month-first', 'year-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];
export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export const STAMP_POSITIONS = ['start', 'end'] as const;
export type StampPosition = (typeof STAMP_POSITIONS)[number];
export const LAYOUTS = ['wide', 'long', 'day-rows'] as const;
export type LayoutName = (typeof LAYOUTS)[number];
export const REPEAT_RULES = ['first', 'last', 'mean'] as const;
export type RepeatRule = (typeof REPEAT_RULES)[number];
export const EPOCHS = ['excel', 'matlab'] as const;
export type Epoch = (typeof EPOCHS)[number];

export interface StatedUnit {
  /** Where it is left out, every column that states no unit. */
  readonly column?: string;
  readonly unit: string;
}

/** What the user can state, where a file leaves it open or was misunderstood. */
export interface ReadOptions {
  /** The zone of stamps that state none, and of days and weeks. */
  readonly timeZone?: string;
  readonly dateOrder?: DateOrder;
  readonly decimalMark?: DecimalMark;
  /** Which end of its interval a stamp marks. */
  readonly stamps?: StampPosition;
  readonly step?: Resolution;
  readonly units?: readonly StatedUnit[];
  /** Texts and numbers that stand for a missing value, in place of the codes that are found unaided. */
  readonly missing?: readonly string[];
  /** Which value counts where rows of one time disagree. */
  readonly repeats?: RepeatRule;
  readonly encoding?: string;
  /** Only this sheet, or this member of an archive. */
  readonly sheet?: string;
  readonly layout?: LayoutName;
  readonly timeColumn?: string;
  /** The columns that say which farm a row is about. */
  readonly farmColumns?: readonly string[];
  /** The day from which serial dates count. */
  readonly epoch?: Epoch;
  /** Of a file with many farms' rows, only these, by name or code, and those of these subsystems. */
  readonly only?: readonly string[];
  readonly subsystems?: readonly string[];
  /** For a file of forecasts, whose rows can be of many issues: the column of issue times, or true to find it by its header. */
  readonly issueColumn?: string | true;
}

function checkEncoding(name: string): void {
  try {
    new TextDecoder(name);
  } catch {
    throw new AlisioError(
      'BAD_INPUT',
      `Unknown encoding ${quote(name)}. Use a name such as utf-8 or windows-1250.`,
    );
  }
}

export function checkUnit(text: string): void {
  if (unitNamed(text)) return;
  throw new AlisioError(
    'BAD_INPUT',
    `Unknown unit ${quote(text)}. Use W, kW, MW, GW, kWh, MWh, GWh, m/s, km/h, knots, mph or degrees.`,
  );
}

/** Returns the options with the zone's name in its usual letter case. */
export function checkReadOptions<Options extends ReadOptions>(options: Options): Options {
  const { timeZone, encoding, units = [] } = options;
  if (encoding !== undefined) checkEncoding(encoding);
  for (const { unit } of units) checkUnit(unit);
  return { ...options, timeZone: timeZone === undefined ? undefined : checkTimeZone(timeZone) };
}

/** From `kW`, or `Power=kW` for one column. */
export function statedUnitOf(text: string): StatedUnit {
  const at = text.lastIndexOf('=');
  return { column: at < 0 ? undefined : text.slice(0, at), unit: text.slice(at + 1) };
}
