import type { Cell, Row } from '../cells/cell.ts';
import { formatSerial } from '../cells/serials.ts';
import { formatBytes, LIMITS } from '../limits.ts';
import { Fault } from '../source.ts';
import type { Member } from './archives.ts';
import type { Sheet } from './content.ts';
import { readXml, walkXml } from './xml.ts';

// Office Open XML, ECMA-376 part 1, section 18. Sheets are streamed, and formulas give their saved results.

export const WORKBOOK = 'xl/workbook.xml';

/** What every sheet's cells refer to. */
interface Shared {
  readonly strings: readonly string[];
  /** By style. */
  readonly isDate: readonly boolean[];
  /** Days to add to a serial: old Macs count from 1904. */
  readonly lead: number;
}

const BUILT_IN_DATES = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;
const LAST_COLUMN = 16_384;

async function readStrings(member: Member | undefined): Promise<string[]> {
  if (member && member.unpackedBytes > LIMITS.inMemoryBytes)
    throw new Fault(
      `its texts take more than the limit of ${formatBytes(LIMITS.inMemoryBytes)}. Save it as CSV.`,
    );
  const strings: string[] = [];
  let inText = false;
  let phonetic = false;
  await readXml(member, {
    open(tag) {
      if (tag === 'si') strings.push('');
      phonetic = tag === 'rPh' || (phonetic && tag === 't');
      inText = tag === 't' && !phonetic;
    },
    text(text) {
      if (inText) strings[strings.length - 1] += text;
    },
    close: () => (inText = false),
  });
  return strings;
}

async function readDateStyles(member: Member | undefined): Promise<boolean[]> {
  const formats = new Map<string | undefined, string>();
  const isDate: boolean[] = [];
  let ofCells = false;
  await readXml(member, {
    open(tag, attribute) {
      if (tag === 'numFmt') formats.set(attribute('numFmtId'), attribute('formatCode') ?? '');
      ofCells ||= tag === 'cellXfs';
      if (tag !== 'xf' || !ofCells) return;
      const id = attribute('numFmtId') ?? '';
      // Text in quotes or brackets, such as "MWh" or [Red], is no part of a date.
      const code = formats
        .get(id)
        ?.slice(0, 255)
        .replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
      isDate.push(code === undefined ? BUILT_IN_DATES.test(id) : /[dmyhs]/i.test(code) && !/#|^0/.test(code));
    },
    close: (tag) => (ofCells &&= tag !== 'cellXfs'),
  });
  return isDate;
}

function cellOf(text: string, type: string, style: number, { strings, isDate, lead }: Shared): Cell {
  if (text === '') return '';
  if (type === 's') return strings[Number(text)] ?? '#REF!';
  // The standard writes a date's time with a Z that means nothing.
  if (type === 'd') return text.replace(/Z$/, '');
  const value = type === 'n' || type === 'b' ? Number(text) : NaN;
  if (!Number.isFinite(value)) return text;
  return isDate[style] ? formatSerial(value > 1 ? value + lead : value) : value;
}

/** From a reference such as "AB12", counting from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let index = 0; reference.charCodeAt(index) >= 65; index++)
    column = 26 * column + reference.charCodeAt(index) - 64;
  return column - 1;
}

async function* rowsOf(member: Member, shared: Shared): AsyncGenerator<Row[]> {
  const rows: Row[] = [];
  let current: Row = { row: 0, cells: [] };
  const cell = { column: -1, type: '', style: 0, text: '', inText: false };
  const walk = walkXml(member, {
    open(tag, attribute) {
      cell.inText = tag === 'v' || tag === 't';
      if (tag === 'row') {
        current = { row: Number(attribute('r')) || current.row + 1, cells: [] };
        cell.column = -1;
      } else if (tag === 'c') {
        const reference = attribute('r');
        cell.column = reference ? columnOf(reference) : cell.column + 1;
        cell.type = attribute('t') ?? 'n';
        cell.style = Number(attribute('s') ?? 0);
        cell.text = '';
      }
    },
    text(text) {
      if (cell.inText) cell.text += text;
    },
    close(tag) {
      cell.inText = false;
      if (tag === 'row' && current.cells.length > 0) rows.push(current);
      if (tag !== 'c' || cell.text === '') return;
      if (!(cell.column >= 0 && cell.column < LAST_COLUMN)) throw new Error('a cell lies outside the sheet');
      while (current.cells.length < cell.column) current.cells.push('');
      current.cells[cell.column] = cellOf(cell.text, cell.type, cell.style, shared);
    },
  });
  try {
    while (!(await walk.next()).done) yield rows.splice(0);
  } finally {
    await walk.return(undefined);
  }
}

/** The sheets that are not hidden, and any that is asked for by name. */
export async function workbookSheets(members: readonly Member[], wanted?: string): Promise<Sheet[]> {
  const part = (path: string): Member | undefined =>
    members.find(({ name }) => name.toLowerCase() === path.toLowerCase());
  const targets = new Map<string | undefined, string>();
  await readXml(part('xl/_rels/workbook.xml.rels'), {
    open: (_, attribute) =>
      targets.set(attribute('Id'), (attribute('Target') ?? '').replace(/^(\/?xl)?\/?/, 'xl/')),
  });
  const listed: { name: string; member?: Member }[] = [];
  let lead = 0;
  await readXml(part(WORKBOOK), {
    open(tag, attribute) {
      if (tag === 'workbookPr' && /^(1|true)$/.test(attribute('date1904') ?? '')) lead = 1462;
      if (tag !== 'sheet') return;
      const name = attribute('name') ?? '';
      if ((attribute('state') ?? 'visible') === 'visible' || name === wanted)
        listed.push({ name, member: part(targets.get(attribute('id')) ?? '') });
    },
  });
  const shared = {
    strings: await readStrings(part('xl/sharedStrings.xml')),
    isDate: await readDateStyles(part('xl/styles.xml')),
    lead,
  };
  return listed.map(({ name, member }) => {
    if (!member) throw new Fault('this workbook is damaged: a sheet is absent.', { sheet: name });
    return { name, format: 'XLSX', rows: () => rowsOf(member, shared) };
  });
}
