import { quote } from '@alisio/core';
import { textOf } from '../cells/cell.ts';
import { fitsMark, parseNumber } from '../cells/numbers.ts';
import type { Sheet } from '../containers/content.ts';
import type { Layout } from '../layout/layout.ts';
import type { DecimalMark } from '../options.ts';
import { Fault } from '../source.ts';

/** After this many more cells for one mark than for the other, the rest of the file is not looked at. */
const ENOUGH = 1000;

interface Doubt {
  readonly text: string;
  readonly row: number;
  readonly header: string;
}

interface Survey {
  /** The cells that only a point explains, less those that only a comma does. */
  readonly pointLead: number;
  /** By column, the first cell such as 1.234, where no cell of that column shows the mark. */
  readonly doubts: readonly Doubt[];
}

async function survey(sheet: Sheet, { columns, slots, heading, time }: Layout): Promise<Survey> {
  const indexes = (slots ?? columns).map(({ index }) => index);
  const doubts = new Map<number, Doubt | null>();
  let pointLead = 0;
  let typed = 0;
  for await (const rows of sheet.rows()) {
    for (const { row, cells } of rows) {
      if (row < heading.firstRow || (cells[time.columns[0]] === '' && !time.hasClock)) continue;
      for (const index of indexes) {
        const cell = cells[index] ?? '';
        typed += Number(typeof cell === 'number');
        if (typeof cell === 'number' || !/[.,，．]/.test(cell)) continue;
        const text = textOf(cell);
        const [point, comma] = [fitsMark(text, 'point'), fitsMark(text, 'comma')];
        pointLead += Number(point) - Number(comma);
        if (point !== comma) doubts.set(index, null);
        else if (point && !doubts.has(index)) doubts.set(index, { text, row, header: heading.header[index] });
      }
    }
    if (Math.abs(pointLead) >= ENOUGH || (typed >= ENOUGH && pointLead === 0 && doubts.size === 0)) break;
  }
  return { pointLead, doubts: [...doubts.values()].filter((doubt) => doubt !== null) };
}

/** The mark that most cells prove. Where the only proof would be cells like 1.234, the source or the user must say. */
export async function findDecimalMark(
  sheet: Sheet,
  layout: Layout,
  warn: (warning: string) => void,
): Promise<DecimalMark> {
  const { pointLead, doubts } = await survey(sheet, layout);
  if (pointLead !== 0) {
    const mark = pointLead > 0 ? 'point' : 'comma';
    for (const { text, header } of doubts.filter((doubt) =>
      doubt.text.includes(mark === 'point' ? ',' : '.'),
    ))
      warn(
        `${quote(text)} in column ${quote(header)} was read as ${parseNumber(text, mark)}, since other columns have a decimal ${mark}. If that is wrong, set the decimal mark (--decimal-mark).`,
      );
    return mark;
  }
  const open = doubts.at(0);
  const usual = layout.source.conventions?.decimalMark;
  if (!open) return usual ?? 'point';
  const written = open.text.includes('.') ? 'point' : 'comma';
  // Spreadsheets separate by commas only where the decimal mark is a point.
  if (
    written === usual ||
    (written === 'point' && (sheet.separator === ',' || sheet.format.startsWith('JSON')))
  )
    return written;
  throw new Fault(
    `${quote(open.text)} could have a decimal mark or a thousands mark. Set the decimal mark (--decimal-mark) to point or comma.`,
    { row: open.row },
  );
}
