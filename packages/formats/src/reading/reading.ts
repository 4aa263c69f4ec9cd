import {
  DAY,
  firstInstantOf,
  HOUR,
  instantsOf,
  MINUTE,
  quote,
  type Resolution,
  type Series,
  sum,
} from '@alisio/core';
import { fold } from '../cells/cell.ts';
import { looksLikeNumber, parseNumber } from '../cells/numbers.ts';
import { wallTimeOf } from '../cells/stamps.ts';
import { issueStampOf } from '../layout/issue-column.ts';
import type { Site } from '../layout/keys.ts';
import type { DateOrder, DecimalMark, LayoutName, ReadOptions, StampPosition } from '../options.ts';
import { type Scan, type ScannedSheet } from '../scan/scanned.ts';
import { SpoolReader } from '../scan/spool.ts';
import { Fault, fileError, namingFile } from '../source.ts';
import { listColumns, listNames, NamedWarnings } from '../wording.ts';
import { findDateOrder } from './date-order.ts';
import { countRows, type Rows, rowsOf } from './rows.ts';
import {
  commonStep,
  faultAt,
  findTimeline,
  resolutionOf,
  type Timeline,
  type TimeRules,
  unknownStep,
  wallTimesOf,
} from './timeline.ts';
import { type Column, isHeaded, siteKey, type Track, tracksOf } from './tracks.ts';
import { dropCodes, isRunningTotal, place, toStandardUnit } from './values.ts';

/** What a file was taken to be. Where its sheets differ, that of the first. */
export interface Understanding {
  readonly format: string;
  readonly source: string | null;
  readonly layout: LayoutName;
  readonly sheets: readonly string[];
  readonly timeColumns: readonly string[];
  /** That of the options or of the source; null where neither has one. */
  readonly timeZone: string | null;
  /** Null where the dates leave no doubt. */
  readonly dateOrder: DateOrder | null;
  readonly decimalMark: DecimalMark;
  readonly stamps: StampPosition;
  /** What the file says of its place. */
  readonly place: Partial<Site>;
}

/** Fewer rows than this take their step from the file's longest series. */
const ROWS_TO_SHOW_STEP = 20;

const rowsIn = ({ pieces }: Track): number => sum(pieces.map(countRows));

/** A scanned file. It holds one series in memory at a time, so `close` it. */
export class Reading {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly understanding: Understanding;
  private readonly scan: Scan;
  private readonly options: ReadOptions;
  private readonly spool: SpoolReader;
  private readonly tracks: ReadonlyMap<Column, Track>;
  private readonly longest: Track;
  private readonly noted: Set<string>;
  private readonly ofColumns = new NamedWarnings();
  private readonly dateOrder: DateOrder;
  private fileStep?: Resolution;
  /** The farms of a long table, like the columns of a wide one, mostly have the same stamps. */
  private last?: { stamps: Buffer; key: string; timeline: Timeline };

  constructor(name: string, scan: Scan, scratch: string, options: ReadOptions) {
    this.name = name;
    this.scan = scan;
    this.options = options;
    this.spool = new SpoolReader(scratch);
    this.noted = new Set(scan.warnings);
    try {
      const tracks = tracksOf(scan, this.spool, options.units ?? [], this.noted);
      if (tracks.length === 0) throw this.noValues();
      this.tracks = new Map(tracks.map((track) => [track.column, track]));
      this.columns = tracks.map(({ column }) => column);
      this.longest = tracks.reduce((best, track) => (rowsIn(track) > rowsIn(best) ? track : best));
      const dateOrder =
        options.dateOrder ?? findDateOrder(scan.sheets, () => this.rowsOf(this.longest), this.noted);
      this.dateOrder = dateOrder ?? 'day-first';
      const [sheet] = scan.sheets;
      const ofSheet = tracks.filter(({ pieces }) => pieces[0].group.sheet === 0);
      const isLong = new Set(ofSheet.map(({ pieces }) => pieces[0].group)).size > 1;
      this.understanding = {
        format: sheet.format,
        source: sheet.source ?? null,
        layout: sheet.dayRows ? 'day-rows' : isLong ? 'long' : 'wide',
        sheets: scan.sheets.map((each) => each.name).filter(Boolean),
        timeColumns: sheet.timeHeaders,
        timeZone: options.timeZone ?? sheet.conventions.timeZone ?? null,
        dateOrder,
        decimalMark: sheet.decimalMark,
        stamps: this.stampsOf(sheet),
        place: sheet.place,
      };
    } catch (error) {
      this.close();
      throw namingFile(name, error);
    }
  }

  /** What was assumed or left out, in the scan and in the series read so far. */
  get warnings(): string[] {
    return [...this.noted, ...this.ofColumns.list()];
  }

  sites(): Site[] {
    return [...new Set(this.columns.flatMap(({ site }) => site ?? []))];
  }

  /**
   * The columns with a header, with or without its unit: one for each site. Else those of the site with that name.
   * Letter case and accents matter only where they tell two apart.
   */
  select(wanted: string): Column[] {
    const tests = [
      (column: Column): boolean => [column.header, column.name].includes(wanted.normalize()),
      (column: Column): boolean => isHeaded(column, wanted, (text) => text.normalize()),
      (column: Column): boolean => isHeaded(column, wanted, (text) => fold(text).replace(/\s+/g, ' ')),
    ];
    const matches = tests.map((test) => this.columns.filter(test)).find(({ length }) => length > 0) ?? [];
    if (new Set(matches.map(({ site }) => site)).size < matches.length)
      throw fileError(
        this.name,
        `${quote(wanted)} could be any of ${listColumns(matches)}. Give the whole header.`,
      );
    if (matches.length > 0) return matches;
    const ofSite = this.columns.filter(
      ({ site }) => site && [site.name, siteKey(site)].map(fold).includes(fold(wanted)),
    );
    const generation = ofSite.filter(({ role }) => role === 'generation');
    if (ofSite.length > 0) return generation.length > 0 ? generation : ofSite;
    throw fileError(
      this.name,
      `no column of numbers is named ${quote(wanted)}. There are ${listColumns(this.columns)}.`,
    );
  }

  /** In its standard unit. `usualZone` stands in where neither the options nor the file has a zone. */
  seriesOf(column: Column, usualZone?: string): Series {
    try {
      return this.read(this.tracks.get(column) as Track, usualZone);
    } catch (error) {
      throw namingFile(this.name, error);
    }
  }

  /** When a column of forecasts was issued, read in the date order and the zone of its other stamps. */
  issueTimeOf(column: Column, usualZone?: string): number {
    const { pieces } = this.tracks.get(column) as Track;
    const stamp = issueStampOf(column.issue ?? '');
    const wall = stamp ? wallTimeOf(stamp, this.dateOrder) : NaN;
    if (!stamp || Number.isNaN(wall)) {
      const fault = new Fault(
        `the issue time ${quote(column.issue ?? '')} is no date and time.`,
        this.rowsOf({ column, pieces }).placeOf(0),
      );
      throw namingFile(this.name, fault);
    }
    if (stamp.offset !== null) return wall - stamp.offset * MINUTE;
    const { conventions } = this.scan.sheets[pieces[0].group.sheet];
    const zone = this.options.timeZone ?? conventions.timeZone ?? usualZone ?? 'UTC';
    // Of a repeated hour the later, so that nothing counts as known too soon.
    return instantsOf(wall, zone).at(-1) ?? firstInstantOf(wall, zone);
  }

  close(): void {
    this.spool.close();
  }

  private noValues(): Fault {
    const { groups, sheets, passedOver, warnings } = this.scan;
    if (groups.length === 0 && passedOver.length > 0)
      return new Fault(`it has none of the farms asked for. Among its own are ${listNames(passedOver)}.`);
    if (groups.length === 0)
      return new Fault(
        `no row is left to read. ${warnings.filter((text) => text.startsWith('Left out')).join(' ')}`,
      );
    const group = groups.find(({ tallies }) => tallies.some(({ bad }) => bad));
    const bad = group?.tallies.find((tally) => tally.bad)?.bad;
    if (!group || !bad) return new Fault('no column holds numbers.');
    return new Fault(`no column holds numbers: ${quote(bad.text)} is not one.`, {
      sheet: sheets[group.sheet].name,
      row: bad.row,
    });
  }

  private stampsOf({ conventions, evidence }: ScannedSheet): StampPosition {
    const stated = this.options.stamps ?? conventions.stamps;
    if (stated || !evidence.hasHour24) return stated ?? 'start';
    const ends = !evidence.hasHourZero;
    this.noted.add(
      ends
        ? 'The stamps run to hour 24, so they were read as the ends of their intervals. If they are starts, say so (--stamps).'
        : 'There are stamps at both hour 0 and hour 24. They were read as the starts of their intervals; see --stamps.',
    );
    return ends ? 'end' : 'start';
  }

  private rowsOf({ pieces }: Track): Rows {
    return rowsOf(pieces, this.scan.sheets, this.spool);
  }

  private stepOf(walls: Float64Array, rows: Rows, { conventions }: ScannedSheet): Resolution {
    const { length } = commonStep(walls);
    // Weather models step by three or six hours, which are hours with holes.
    const isOfHours = this.options.issueColumn !== undefined && length % HOUR === 0 && length < DAY;
    const own = resolutionOf(isOfHours ? HOUR : length);
    if (walls.length >= Math.min(ROWS_TO_SHOW_STEP, rowsIn(this.longest))) {
      const isSparse = !own || walls.length < ROWS_TO_SHOW_STEP;
      const step = isSparse && conventions.step && !(length < 30 * 60_000) ? conventions.step : own;
      if (step) return step;
      if (this.options.issueColumn !== undefined && rowsIn(this.longest) === 1) {
        const usual = rows.hasClock ? 'hour' : 'day';
        this.noted.add(`Each issue has one value, which was read as that of one ${usual}; see --step.`);
        return usual;
      }
      if (walls.length >= rowsIn(this.longest)) throw unknownStep(length, { sheet: rows.placeOf(0).sheet });
    }
    if (!this.fileStep) {
      const most = this.rowsOf(this.longest);
      this.fileStep = this.stepOf(
        wallTimesOf(most, this.dateOrder),
        most,
        this.scan.sheets[this.longest.pieces[0].group.sheet],
      );
    }
    return this.fileStep;
  }

  private timelineOf(rows: Rows, position: number, timeZone: string): Timeline {
    const stamps = Buffer.from(rows.stamps.buffer);
    const key = `${position} ${timeZone}`;
    if (this.last?.key === key && this.last.stamps.equals(stamps)) return this.last.timeline;
    const sheet = this.scan.sheets[position];
    const { step, repeats } = this.options;
    const rules: TimeRules = {
      timeZone,
      dateOrder: this.dateOrder,
      stamps: this.stampsOf(sheet),

      gathers: step !== undefined && repeats !== undefined,
      stepOf: (walls) => step ?? this.stepOf(walls, rows, sheet),
    };
    this.last = { stamps, key, timeline: findTimeline(rows, rules) };
    return this.last.timeline;
  }

  private refuseBadCells({ column, pieces }: Track): void {
    for (const {
      group,
      tally: { bad },
    } of pieces) {
      if (!bad) continue;
      const { name, decimalMark } = this.scan.sheets[group.sheet];
      const cause = Number.isFinite(parseNumber(bad.text, decimalMark))
        ? 'is too large to be a measurement.'
        : looksLikeNumber(bad.text)
          ? `is not a number with a decimal ${decimalMark}.`
          : 'is not a number. If it marks a missing value, name it (--missing).';
      throw new Fault(`${quote(bad.text)} in column ${quote(column.header)} ${cause}`, {
        sheet: name,
        row: bad.row,
      });
    }
  }

  /** One series has one step and one kind of stamp. Energy at another step would become the wrong power. */
  private checkSteps({ unit, pieces }: Track, rows: Rows, { coarserFrom, grid }: Timeline): void {
    const sheets = [...new Set(pieces.map(({ group }) => this.scan.sheets[group.sheet]))].filter(
      ({ evidence }) => evidence.hasHourZero || evidence.hasHour24,
    );
    const other = sheets.find((sheet) => this.stampsOf(sheet) !== this.stampsOf(sheets[0]));
    if (other)
      throw new Fault(
        `its hours are numbered otherwise than in ${quote(sheets[0].name)}. Import each apart (--sheet).`,
        { sheet: other.name },
      );
    if (coarserFrom < 0) return;
    const fault = faultAt(
      rows,
      coarserFrom,
      `starts rows that are further apart than the others, which are one ${grid.resolution} apart.`,
    );
    if (unit?.perInterval && this.options.step === undefined)
      throw new Fault(
        `${fault.message} Import each part apart; or, if rows are only absent, set the step (--step).`,
        fault.place,
      );
    if (this.options.issueColumn === undefined)
      this.noted.add(`${fault.message} Each was read as one ${grid.resolution}.`);
  }

  private read(track: Track, usualZone: string | undefined): Series {
    const { column, pieces, unit } = track;
    const position = pieces[0].group.sheet;
    const { conventions } = this.scan.sheets[position];
    const {
      timeZone = conventions.timeZone ?? usualZone,
      missing = conventions.missing ?? [],
      repeats: rule = conventions.repeats,
    } = this.options;
    this.refuseBadCells(track);
    const rows = this.rowsOf(track);
    const timeline = this.timelineOf(rows, position, timeZone ?? 'UTC');
    const given = rows.values();
    for (const code of dropCodes(given, missing))
      this.ofColumns.add(`${code} was read as missing in {names}.`, column.header);
    const { values, skipped, repeats } = place(rows, timeline, given, column, rule);
    this.checkSteps(track, rows, timeline);
    if (unit?.perInterval && isRunningTotal(values))
      this.ofColumns.add(
        "The energy only ever rises in {names}. It was read as that of each interval; if it is a meter's running total, import its differences.",
        column.header,
      );

    if (timeZone === undefined && timeline.usesZone)
      this.noted.add('The stamps state no time zone and were read as UTC. To set one, use --timezone.');
    if (skipped > 0) this.noted.add('Zeros at times that the clocks skipped were left out.');
    if (repeats > 0)
      this.ofColumns.add(
        `Rows of one time disagree in {names}. The ${rule ?? ''} was taken; see --repeats.`,
        column.header,
      );
    if (!unit && column.role !== 'curtailment')
      this.ofColumns.add(
        'No known unit is stated for {names}. The values are left as they are; to convert them, use --unit.',
        column.header,
      );
    return { ...timeline.grid, values: toStandardUnit(values, timeline.grid, unit, timeline.rowLength) };
  }
}
