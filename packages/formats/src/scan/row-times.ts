import { quote } from '@alisio/core';
import { type Cell, type Row, textOf } from '../cells/cell.ts';
import { MATLAB_LEAD } from '../cells/serials.ts';
import {
  END_OF_DAY,
  formatWallTime,
  parsePlainIso,
  parseStamp,
  type Stamp,
  wallTimeOf,
} from '../cells/stamps.ts';
import type { Layout } from '../layout/layout.ts';
import type { ReadOptions } from '../options.ts';
import { Fault } from '../source.ts';
import type { StampEvidence } from './scanned.ts';

const FIRST_YEAR = 1950;
const LAST_YEAR = 2100;

const isRecent = (stamp: Stamp | null): stamp is Stamp =>
  stamp !== null && stamp.year >= FIRST_YEAR && stamp.year <= LAST_YEAR;

/** Reads the stamps of a sheet's rows, in order, and notes what they show. */
export class RowTimes {
  readonly evidence: StampEvidence;
  private readonly layout: Layout;
  private readonly options: ReadOptions;
  private lastText?: string;
  private last: Stamp | null = null;
  private isRising = false;
  private lastCells: readonly Cell[] = [];

  constructor(layout: Layout, options: ReadOptions) {
    const { time, slots } = layout;
    this.layout = layout;
    this.options = options;
    this.evidence = {
      unordered: 0,
      firstAboveTwelve: 0,
      secondAboveTwelve: 0,
      ordered: 0,
      hasHourZero: slots?.[0].clock === 0,
      hasHour24: slots?.at(-1)?.clock === END_OF_DAY,
      hasClock: time.hasClock ?? time.stampText(time.dated[0].cells).includes(':'),
    };
  }

  /** Null where the row has none. */
  stampOf({ row, cells }: Row): Stamp | null {
    const { time } = this.layout;
    const cell = cells[time.columns[0]];
    if (cell === this.lastText && !time.hasClock) return this.last;
    const plain = typeof cell === 'string' && !time.hasClock ? parsePlainIso(cell) : null;
    const text = plain ? (cell as string) : time.stampText(cells);
    if (text === this.lastText) return this.last;
    const written = plain ?? parseStamp(text) ?? this.underMergedDate(cells);
    if (!written) return null;
    const stamp = this.endsItsDay(written) ? { ...written, clock: END_OF_DAY } : written;
    this.isRising = this.last !== null && stamp.clock > this.last.clock;
    this.lastCells = cells;
    this.lastText = time.hasClock ? time.stampText(cells) : text;
    return (this.last = this.noted(isRecent(stamp) ? stamp : this.fromMatlab(stamp, text, row)));
  }

  /** A spreadsheet shows 24:00 as 00:00, so a day's rows run 01:00, …, 23:00, 00:00 under one date. */
  private endsItsDay({ clock, first, second }: Stamp): boolean {
    const { last, evidence, isRising } = this;
    return (
      clock === 0 &&
      isRising &&
      !evidence.hasHourZero &&
      last?.first === first &&
      last.second === second &&
      last.clock >= END_OF_DAY - 60
    );
  }

  /** A date that is merged over its day's rows stands only in the first. */
  private underMergedDate(cells: Cell[]): Stamp | null {
    const { time } = this.layout;
    const [column] = time.columns;
    if (
      !time.hasClock ||
      textOf(cells[column]) !== '' ||
      textOf(cells[time.columns[time.columns.length - 1]]) === ''
    )
      return null;
    const filled = cells.map((cell, index) =>
      cell === '' && time.columns.includes(index) ? (this.lastCells[index] ?? '') : cell,
    );
    const stamp = parseStamp(time.stampText(filled));
    if (stamp) Object.assign(cells, filled);
    return stamp;
  }

  private fromMatlab(stamp: Stamp, text: string, row: number): Stamp {
    const shifted = parseStamp(formatWallTime(wallTimeOf(stamp, 'day-first') - MATLAB_LEAD));
    if (isRecent(shifted) && this.options.epoch === 'matlab') return shifted;
    const hint = isRecent(shifted)
      ? ` As one of MATLAB's serial dates it would be in ${shifted.year}: if it is one, set the epoch (--epoch) to matlab.`
      : '';
    throw new Fault(
      `${quote(text)} reads as the year ${stamp.year}, outside ${FIRST_YEAR} to ${LAST_YEAR}.${hint}`,
      { row },
    );
  }

  private noted(stamp: Stamp): Stamp {
    const { evidence, layout } = this;
    if (stamp.ordered) {
      evidence.ordered++;
    } else {
      evidence.unordered++;
      evidence.firstAboveTwelve += Number(stamp.first > 12);
      evidence.secondAboveTwelve += Number(stamp.second > 12);
    }
    if (stamp.clock === 0 && !layout.slots) evidence.hasHourZero = true;
    if (stamp.clock === END_OF_DAY) evidence.hasHour24 = true;
    const { offset } = layout.source;
    return stamp.offset === null && offset !== undefined ? { ...stamp, offset } : stamp;
  }
}
