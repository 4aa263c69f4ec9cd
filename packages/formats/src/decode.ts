import { Fault } from './source.ts';

const OTHER_FORMATS: readonly [signature: string, kind: string][] = [
  ['PK\x03\x04', 'an XLSX workbook or a ZIP archive'],
  ['\xd0\xcf\x11\xe0', 'an XLS workbook'],
  ['\x1f\x8b', 'a gzip archive'],
  ['PAR1', 'a Parquet file'],
  ['%PDF', 'a PDF document'],
];

function utf16Order(bytes: Uint8Array, head: string): string | null {
  if (head.startsWith('\xff\xfe')) return 'utf-16le';
  if (head.startsWith('\xfe\xff')) return 'utf-16be';
  // Without a mark, Latin text in UTF-16 shows as a zero in every other byte.
  const zerosAt = (parity: number): boolean =>
    bytes.subarray(0, 200).filter((byte, index) => byte === 0 && index % 2 === parity).length >
    Math.min(bytes.length, 200) / 3;
  if (zerosAt(1)) return 'utf-16le';
  return zerosAt(0) ? 'utf-16be' : null;
}

function toText(bytes: Uint8Array, head: string, warnings: string[]): string {
  const order = utf16Order(bytes, head);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    warnings.push(
      'The file is not UTF-8. It was read as Windows-1252, so check the accents in its column names.',
    );
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** The file's text, with every kind of line end made a line feed. */
export function decode(bytes: Uint8Array, warnings: string[]): string {
  const head = String.fromCharCode(...bytes.subarray(0, 4));
  const other = OTHER_FORMATS.find(([signature]) => head.startsWith(signature));
  if (other) throw new Fault(`this is ${other[1]}, and only delimited text can be read. Save it as CSV.`);
  const text = toText(bytes, head, warnings).replace(/\r+\n?/g, (ends) =>
    ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length),
  );
  if (text.trim() === '') throw new Fault('the file is empty.');
  if (text.includes('\0')) throw new Fault('this is not a text file. Save it as CSV.');
  if (/^\s*(\{|\[\s*[{[])/.test(text))
    throw new Fault('this is JSON, and only delimited text can be read. Save it as CSV.');
  return text;
}
