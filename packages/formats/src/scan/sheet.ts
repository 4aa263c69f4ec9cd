import { quote } from '@alisio/core';
import { type Cell, copied, type Row, textOf, textRow } from '../cells/cell.ts';
import { answerOf, isFailure, isMissing, parseNumber, parsePlainNumber } from '../cells/numbers.ts';
import { packStamp } from '../cells/stamps.ts';
import type { Sheet } from '../containers/content.ts';
import { startsAsNumber } from '../layout/columns.ts';
import { TOTAL_SITE } from '../layout/keys.ts';
import { findLayout, type Layout } from '../layout/layout.ts';
import { namesFlags } from '../layout/names.ts';
import { LIMITS } from '../limits.ts';
import type { DecimalMark } from '../options.ts';
import { Fault } from '../source.ts';
import { findDecimalMark } from './decimal-mark.ts';
import { type Gathering, Groups } from './groups.ts';
import { RowChecks } from './row-checks.ts';
import { RowTimes } from './row-times.ts';
import { FIRST_VALUE, ROW, type ScannedSheet, STAMP, type Tally } from './scanned.ts';

const SAMPLE = { rows: 1000, leastRows: 50, cells: 100_000 };

async function sampleOf(sheet: Sheet): Promise<Row<string>[]> {
  const sample: Row<string>[] = [];
  let cells = 0;
  for await (const rows of sheet.rows()) {
    for (const given of rows) {
      if (
        given.cells.length > LIMITS.columns &&
        given.cells.slice(LIMITS.columns).some((cell) => cell !== '')
      )
        throw new Fault(`it has more than the limit of ${LIMITS.columns} columns.`, { row: given.row });
      const row = textRow({ ...given, cells: given.cells.slice(0, LIMITS.columns) });
      if (row.cells.some(Boolean)) cells += sample[sample.push(row) - 1].cells.length;
      if (sample.length >= SAMPLE.rows || (cells > SAMPLE.cells && sample.length >= SAMPLE.leastRows))
        return sample;
    }
  }
  return sample;
}

type ValueReader = (cell: Cell | undefined, tally: Tally, row: number) => number;

/** A bad cell is noted and not thrown: it is a fault only if its column is read. */
function valueReader(
  mark: DecimalMark,
  missing: readonly string[],
  warn: (warning: string) => void,
): ValueReader {
  const markCode = (mark === 'point' ? '.' : ',').charCodeAt(0);
  const missingTexts = new Set(missing.map((text) => text.toLowerCase()));
  return (cell = '', tally, row) => {
    if (cell === '') return NaN;
    let value = typeof cell === 'number' ? cell : parsePlainNumber(cell, markCode);
    if (!(Math.abs(value) <= LIMITS.magnitude)) {
      const text = textOf(cell);
      if (typeof cell === 'string') value = parseNumber(text, mark);
      if (!(Math.abs(value) <= LIMITS.magnitude)) {
        if (isFailure(text)) warn(`Cells that say ${quote(text)} were read as missing.`);
        if (isMissing(text) || missingTexts.has(text.toLowerCase())) return NaN;
        tally[startsAsNumber(text) ? 'nearNumbers' : 'texts']++;
        tally.bad ??= { text: copied(text.slice(0, 100)), row };
        return NaN;
      }
    }
    tally.numbers++;
    // Adding zero turns −0 into 0.
    return value + 0;
  };
}

/** Reads every row of a sheet into the spool. */
export async function scanSheet(
  sheet: Sheet,
  position: number,
  gathering: Gathering,
  warn: (warning: string) => void,
): Promise<ScannedSheet> {
  const { options, spool, leftOut } = gathering;
  const layout: Layout = findLayout(await sampleOf(sheet), options);
  const { heading, source, columns, slots, merged } = layout;
  [...(sheet.warnings ?? []), ...layout.warnings].forEach(warn);
  const decimalMark = options.decimalMark ?? (await findDecimalMark(sheet, layout, warn));
  const valueOf = valueReader(decimalMark, options.missing ?? [], warn);
  const times = new RowTimes(layout, options);
  const checks = new RowChecks(layout, sheet.separator !== undefined);
  const groups = new Groups(layout, position, gathering);
  const indexes = columns.map(({ index }) => index);
  const answers = columns.filter(({ name }) => namesFlags(name)).map(({ index }) => index);
  const { buffer } = spool;
  let above: readonly Cell[] = [];
  let mended: string | undefined;

  const take = (given: Row): void => {
    const { row, cells } = given;
    if (
      merged.length > 0 &&
      cells.some(Boolean) &&
      !cells.some((cell) => typeof cell === 'string' && TOTAL_SITE.test(cell))
    ) {
      for (const column of merged) cells[column] ||= above[column] ?? '';
      above = cells;
    }
    const stamp = times.stampOf(given);
    if (!stamp) return checks.checkUndated(given);
    checks.checkDated(given);
    const destination = groups.destinationOf(cells);
    if (typeof destination === 'string') {
      if (destination) leftOut.set(destination, (leftOut.get(destination) ?? 0) + 1);
      return;
    }
    mended = source.mend?.(cells) ?? mended;
    for (const column of answers) cells[column] = answerOf(textOf(cells[column])) ?? cells[column];
    const { lane, tallies } = destination;
    for (let slot = 0; slot < (slots?.length ?? 1); slot++) {
      const at = spool.reserve(lane);
      buffer[at + STAMP] = packStamp(slots ? { ...stamp, clock: slots[slot].clock } : stamp);
      buffer[at + ROW] = row;
      for (let column = 0; column < indexes.length; column++)
        buffer[at + FIRST_VALUE + column] = valueOf(
          cells[slots ? slots[slot].index : indexes[column]],
          tallies[column],
          row,
        );
    }
  };

  for await (const rows of sheet.rows()) {
    for (const row of rows) if (row.row >= heading.firstRow && !checks.ended) take(row);
    if (checks.ended) break;
  }
  checks.finish().forEach(warn);
  if (mended) warn(mended);
  return {
    name: sheet.name,
    format: sheet.format,
    source: source.name,
    conventions: source.conventions ?? {},
    place: source.site ?? {},
    dayRows: slots !== null,
    timeHeaders: layout.time.columns.map((column) => heading.header[column] || `column ${column + 1}`),
    columns,
    decimalMark,
    evidence: times.evidence,
  };
}
