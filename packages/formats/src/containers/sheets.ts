import { Fault, NoTable } from '../source.ts';
import { gunzipped, type Member, membersOf, type Unpacking } from './archives.ts';
import { type Content, headOf, makeSeekable, type Sheet } from './content.ts';
import { delimitedSheet } from './delimited.ts';
import { jsonSheet, looksLikeJson } from './json.ts';
import { parquetSheet } from './parquet.ts';
import { decoded, startOf } from './text.ts';
import { WORKBOOK, workbookSheets } from './xlsx.ts';

export interface Opening {
  readonly unpacking: Unpacking;
  readonly scratch: string;
  readonly encoding?: string;
  readonly sheet?: string;
  /** Called where text turns out not to be UTF-8. */
  readonly onWindows: () => void;
}

const MAX_NESTING = 3;

const OTHER_FORMATS: readonly [RegExp, string][] = [
  [/^\xd0\xcf.\xe0/, 'an old XLS workbook, or one with a password. Save it as XLSX or CSV, without one.'],
  [/^%PDF/, 'a PDF document. Export the table as CSV or XLSX.'],
  [
    /^(Rar!|7z\xbc\xaf|BZh\d|\xfd7zXZ|\x28\xb5\x2f\xfd|.{257}ustar)/s,
    'an archive other than ZIP or gzip. Unpack it first.',
  ],
  [/^(\x89HDF|CDF[^ -~]|GRIB)/, 'a NetCDF, HDF or GRIB file. Export a series as CSV.'],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)/i, 'a web page or XML. Save the table as CSV or XLSX.'],
];

/** A sheet that tells, when it is read, why it has no table. */
function refusing(name: string, fault: Fault): Sheet {
  return {
    name,
    format: '',
    rows: () => {
      throw fault;
    },
  };
}

async function* sheetsOfMember(member: Member, opening: Opening, depth: number): AsyncGenerator<Sheet> {
  try {
    yield* sheetsOf(member, member.name, opening, depth);
  } catch (error) {
    if (error instanceof Fault) error.place = { sheet: member.name, ...error.place };
    if (!(error instanceof NoTable)) throw error;
    yield refusing(member.name, error);
  }
}

async function* sheetsOfZip(
  content: Content,
  name: string,
  opening: Opening,
  depth: number,
): AsyncGenerator<Sheet> {
  const members = await membersOf(await makeSeekable(content, opening.scratch), opening.unpacking);
  if (members.some((member) => member.name === WORKBOOK)) {
    const sheets = await workbookSheets(members, opening.sheet);
    yield* sheets.map((sheet) =>
      name ? { ...sheet, name: sheets.length > 1 ? `${name}/${sheet.name}` : name } : sheet,
    );
  } else if (members.some((member) => /^(mimetype|\[Content_Types\]\.xml)$/.test(member.name))) {
    throw new NoTable('this is an office document other than XLSX. Save it as XLSX or CSV.');
  } else {
    // macOS adds its own hidden files to an archive.
    const visible = members.filter((member) => !/(^|\/)(\.|__MACOSX)/.test(member.name));
    for (const member of visible.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true })))
      yield* sheetsOfMember(member, opening, depth + 1);
  }
}

/** Goes by the first bytes, never by the name. `name` is that within an archive, else empty. */
export async function* sheetsOf(
  content: Content,
  name: string,
  opening: Opening,
  depth: number = 0,
): AsyncGenerator<Sheet> {
  if (depth > MAX_NESTING) throw new Fault(`it is packed more than ${MAX_NESTING} times over.`);
  const head = (await headOf(content, 300)).toString('latin1');
  const other = OTHER_FORMATS.find(([signature]) => signature.test(head));
  if (other) throw new NoTable(`this is ${other[1]}`);
  if (head.startsWith('\x1f\x8b')) {
    yield* sheetsOf(gunzipped(content, opening.unpacking), name, opening, depth + 1);
  } else if (head.startsWith('PK\x03\x04') || head.startsWith('PK\x05\x06')) {
    yield* sheetsOfZip(content, name, opening, depth);
  } else if (head.startsWith('PAR1')) {
    yield parquetSheet(name, await makeSeekable(content, opening.scratch), opening.unpacking);
  } else {
    const text = await decoded(content, opening.encoding, opening.onWindows);
    yield looksLikeJson(await startOf(text.pieces(), 100))
      ? jsonSheet(name, text)
      : delimitedSheet(name, text);
  }
}
