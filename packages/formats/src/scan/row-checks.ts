import { quote } from '@alisio/core';
import { fold, type Row, textOf, textRow } from '../cells/cell.ts';
import { looksLikeNumber } from '../cells/numbers.ts';
import { isAside, isComment, isTotal } from '../layout/header.ts';
import { SITE } from '../layout/keys.ts';
import { unitNamed } from '../cells/units.ts';
import { factNamed } from '../sources/facts.ts';
import type { Layout } from '../layout/layout.ts';
import { Fault } from '../source.ts';

/** Judges the rows that do not look like the others: totals, notes, second headers, and rows of another width. */
export class RowChecks {
  private readonly layout: Layout;
  private readonly width: number;
  /** Rows with fewer cells are short. Zero where the format has no such thing. */
  private readonly usualWidth: number;
  private readonly short = { count: 0, row: 0, cells: 0 };
  private readonly asides = { count: 0, row: 0 };
  /** A row of values without a date. It is a total only if no data follows, or none came before. */
  private undated: Fault | null = null;
  private hasData = false;
  private otherTable = 0;

  constructor(layout: Layout, delimited: boolean) {
    const widths = layout.time.dated.map(({ cells }) => cells.length).sort((a, b) => a - b);
    this.layout = layout;
    this.width = layout.heading.header.length;
    this.usualWidth =
      delimited && this.width > 2 ? Math.min(this.width, widths[(widths.length - 1) >> 1]) : 0;
  }

  /** Whether the table has ended at the header of another. */
  get ended(): boolean {
    return this.otherTable > 0;
  }

  checkDated({ row, cells }: Row): void {
    if (this.undated) throw this.undated;
    this.hasData = true;
    if (cells.length > this.width) {
      const extra = cells.slice(this.width).map(textOf).find(Boolean);
      if (extra !== undefined)
        throw new Fault(
          `${quote(extra)} stands beyond the table's ${this.width} columns. Is a separator also used inside a value?`,
          { row },
        );
    } else if (cells.length < this.usualWidth && cells.length > 1 && this.short.count++ === 0) {
      Object.assign(this.short, { row, cells: cells.length });
    }
  }

  checkUndated(given: Row): void {
    const { row, cells } = textRow(given);
    const { time, heading } = this.layout;
    const [dateColumn] = time.columns;
    const isSame = (other: readonly string[]): boolean =>
      other.every((name, column) => fold(name) === fold(cells[column] ?? ''));
    if (!cells.some(Boolean) || isComment(cells)) return;
    // Joined exports repeat all that stood above the first.
    if ([heading.header, ...heading.subheaders].some(isSame)) return;
    if (
      heading.header[dateColumn] &&
      fold(cells[dateColumn] ?? '') === fold(heading.header[dateColumn]) &&
      cells.filter(Boolean).length > 1
    ) {
      if (!this.layout.source.hasMoreTables)
        throw new Fault('a second header differs from the first. Import each part as a file of its own.', {
          row,
        });
      this.otherTable = row;
      return;
    }
    this.refuseOtherTable(cells, row);
    const isPreamble = heading.preamble.some(([first]) => first !== '' && first === cells[0]);
    const fault = new Fault(`${quote(time.stampText(cells).trim())} is not a date or a time.`, { row });
    if (
      !isAside(cells, dateColumn) &&
      !isPreamble &&
      ![0, ...time.columns].some((column) => isTotal(cells[column] ?? ''))
    )
      throw fault;
    if (this.asides.count++ === 0) this.asides.row = row;
    if (this.hasData && !isPreamble && cells.some(looksLikeNumber) && !cells.some(isTotal))
      this.undated ??= fault;
  }

  /** Units that change, or a title with another farm, start a table that must not run on into this one. */
  private refuseOtherTable(cells: readonly string[], row: number): void {
    const { columns, heading } = this.layout;
    const hasOtherUnit = columns.some(({ index, unit }) => (unitNamed(cells[index] ?? '') ?? unit) !== unit);
    const [first, farm] = [heading.preamble, [cells]].map((preamble) => factNamed({ preamble }, SITE));
    if (!hasOtherUnit && (first === undefined || (farm ?? first) === first)) return;
    throw new Fault(
      `a table ${hasOtherUnit ? 'in other units' : 'of another farm'} starts here. Import each part as a file of its own.`,
      { row },
    );
  }

  /** Call at the sheet's end. Returns the warnings. */
  finish(): string[] {
    const { short, asides, otherTable } = this;
    // Some programs drop trailing empty cells, but a lone short row has lost a cell somewhere.
    if (short.count === 1)
      throw new Fault(
        `it has ${short.cells} cells where the other rows have ${this.usualWidth}. Is the file cut short?`,
        short,
      );
    return [
      short.count > 1 &&
        `${short.count} rows lack their last cells, which were read as missing. The first is row ${short.row}.`,
      asides.count === 1 && `Row ${asides.row} has no date and was left out.`,
      asides.count > 1 &&
        `${asides.count} rows have no date and were left out. The first is row ${asides.row}.`,
      otherTable > 0 && `Another table starts at row ${otherTable}, and was left out.`,
    ].filter((warning) => warning !== false);
  }
}
