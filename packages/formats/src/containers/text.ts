import { isUtf8 } from 'node:buffer';
import { formatBytes, LIMITS } from '../limits.ts';
import { Fault, NoTable } from '../source.ts';
import { type Content, headOf } from './content.ts';

const [LINE_FEED, RETURN] = [10, 13];

/** The encoding that the first bytes show, where it is not one that ASCII is part of. */
function wideEncoding(head: Buffer): string | undefined {
  const mark = head.toString('latin1', 0, 2);
  if (mark === '\xff\xfe') return 'utf-16le';
  if (mark === '\xfe\xff') return 'utf-16be';
  // Without a mark, Latin text in UTF-16 shows as a zero in every other byte.
  const zerosAt = (parity: number): boolean =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length > head.length / 3;
  if (zerosAt(1)) return 'utf-16le';
  return zerosAt(0) ? 'utf-16be' : undefined;
}

async function* asUtf8(content: Content, encoding: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding);
  for await (const part of content.stream()) yield Buffer.from(decoder.decode(part, { stream: true }));
  yield Buffer.from(decoder.decode());
}

// Without `stream`, some versions of Node decode this as Latin-1, which lacks the dashes and the quotes.
const WINDOWS = new TextDecoder('windows-1252');

/** Where it is not all UTF-8, each run of letters beyond ASCII is judged alone, since a file may have been edited by hand. */
function decodeLines(bytes: Buffer, onWindows: () => void): string {
  if (isUtf8(bytes)) return bytes.toString();
  onWindows();
  return bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    const raw = Buffer.from(run, 'latin1');
    return isUtf8(raw) ? raw.toString() : WINDOWS.decode(raw, { stream: true });
  });
}

function withLineFeeds(text: string): string {
  if (text.includes('\0'))
    throw new NoTable('this is not a text file, or it is damaged: it holds NUL bytes.');
  if (!text.includes('\r')) return text;
  return text.replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
}

/** After the last line end. A return at the very end may be half of one. */
function endOfLines(bytes: Buffer): number {
  const feed = bytes.lastIndexOf(LINE_FEED);
  return 1 + (feed >= 0 || bytes.length < 2 ? feed : bytes.lastIndexOf(RETURN, -2));
}

/** After the last ASCII character, so never inside another. */
function endOfCharacters(bytes: Buffer): number {
  return 1 + bytes.findLastIndex((byte) => byte < 0x80 && byte !== RETURN);
}

export interface Text {
  /** In pieces of whole lines, with every kind of line end made a line feed. */
  lines(): AsyncIterable<string>;
  /** In pieces of any length. */
  pieces(): AsyncIterable<string>;
}

export async function decoded(
  content: Content,
  stated: string | undefined,
  onWindows: () => void,
): Promise<Text> {
  const encoding = wideEncoding(await headOf(content, 200)) ?? stated;
  async function* cutAt(end: (bytes: Buffer) => number): AsyncGenerator<string> {
    let rest = Buffer.alloc(0);
    for await (const part of encoding ? asUtf8(content, encoding) : content.stream()) {
      const bytes = Buffer.concat([rest, part]);
      const cut = end(bytes);
      rest = bytes.subarray(cut);
      if (rest.length > LIMITS.rowBytes)
        throw new Fault(`a line is longer than the limit of ${formatBytes(LIMITS.rowBytes)}.`);
      if (cut > 0) yield withLineFeeds(decodeLines(bytes.subarray(0, cut), onWindows)).replace(/^\ufeff/, '');
    }
    // DOS ends a file with Ctrl-Z.
    const last = withLineFeeds(decodeLines(rest, onWindows))
      .replace(/^\ufeff/, '')
      .replaceAll('\x1a', '');
    if (last !== '') yield `${last}\n`;
  }
  return { lines: () => cutAt(endOfLines), pieces: () => cutAt(endOfCharacters) };
}

/** The start of a text: at least `length` characters of it, where it has that many. */
export async function startOf(pieces: AsyncIterable<string>, length: number): Promise<string> {
  let start = '';
  for await (const piece of pieces) if ((start += piece).length >= length) break;
  return start;
}
