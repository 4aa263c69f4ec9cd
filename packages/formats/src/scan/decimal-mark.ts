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
  /** Those of them in a column that also has whole hundreds, as in 850 and 1.250. */
  readonly amongHundreds: readonly Doubt[];
}

async function survey(sheet: Sheet, { columns, slots, heading, time }: Layout): Promise<Survey> {
  const indexes = (slots ?? columns).map(({ index }) => index);
  const doubts = new Map<number, Doubt | null>();
  let pointLead = 0;
  let typed = 0;
  const withHundreds = new Set<number>();
  for await (const rows of sheet.rows()) {
    for (const { row, cells } of rows) {
      if (row < heading.firstRow || (cells[time.columns[0]] === '' && !time.hasClock)) continue;
      for (const index of indexes) {
        const cell = cells[index] ?? '';
        typed += Number(typeof cell === 'number');
        if (typeof cell === 'string' && /^\d{3}$/.test(cell)) withHundreds.add(index);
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
  const amongHundreds = [...withHundreds]
    .flatMap((index) => doubts.get(index) ?? [])
    .filter(({ text }) => /^\d[.,]/.test(text));
  return { pointLead, doubts: [...doubts.values()].filter((doubt) => doubt !== null), amongHundreds };
}

/** The mark that most cells prove. Where the only proof would be cells like 1.234, the source or the user must say. */
function markOf({ pointLead, doubts }: Survey, sheet: Sheet, usual: DecimalMark | undefined): DecimalMark {
  if (pointLead !== 0) return pointLead > 0 ? 'point' : 'comma';
  const open = doubts.at(0);
  if (!open) return usual ?? 'point';
  const written = markIn(open);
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

function markIn({ text }: Doubt): DecimalMark {
  return text.includes('.') ? 'point' : 'comma';
}

export async function findDecimalMark(
  sheet: Sheet,
  layout: Layout,
  warn: (warning: string) => void,
): Promise<DecimalMark> {
  const surveyed = await survey(sheet, layout);
  const usual = layout.source.conventions?.decimalMark;
  const mark = markOf(surveyed, sheet, usual);
  const isDoubtful = (doubt: Doubt): boolean =>
    markIn(doubt) !== mark || (mark !== usual && surveyed.amongHundreds.includes(doubt));
  for (const { text, header } of surveyed.doubts.filter(isDoubtful))
    warn(
      `${quote(text)} in column ${quote(header)} was read as ${parseNumber(text, mark)}, with a decimal ${mark}. If that is wrong, set the decimal mark (--decimal-mark).`,
    );
  return mark;
}
