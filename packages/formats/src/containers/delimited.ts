import { type Row, textOf } from '../cells/cell.ts';
import { looksLikeNumber } from '../cells/numbers.ts';
import { parseStamp } from '../cells/stamps.ts';
import { LIMITS } from '../limits.ts';
import { Fault } from '../source.ts';
import type { Sheet } from './content.ts';
import { startOf, type Text } from './text.ts';

// Written here because it is an import's hot loop, and has to keep line numbers and forgive stray quotes.

const SEPARATORS = ['\t', ';', '|', ','];
const SPACES = ' ';
const SAMPLE = { characters: 2 ** 17, rows: 500, cells: 40 };

function find(text: string, wanted: string, from: number): number {
  const at = text.indexOf(wanted, from);
  return at < 0 ? text.length : at;
}

/** Splits pieces of whole lines into rows. A quoted cell may run over lines, and so over pieces. */
class Splitter {
  private readonly separator: string;
  private row = 1;
  private rest = '';

  constructor(separator: string) {
    this.separator = separator;
  }

  take(piece: string): Row[] {
    const { separator } = this;
    const text = this.rest + piece;
    const rows: Row[] = [];
    let at = 0;
    let quote = -1;
    let next = -1;
    while (at < text.length) {
      const end = find(text, '\n', at);
      if (quote < at) quote = find(text, '"', at);
      if (quote < end) {
        const after = this.takeQuoted(text, at, rows);
        if (after < 0) break;
        at = after;
        continue;
      }
      if (end > at) {
        const cells: string[] = [];
        if (next < at) next = find(text, separator, at);
        for (; next < end; next = find(text, separator, at)) {
          cells.push(text.slice(at, next));
          at = next + 1;
        }
        cells.push(text.slice(at, end));
        rows.push({ row: this.row, cells });
      }
      this.row++;
      at = end + 1;
    }
    this.rest = text.slice(at);
    if (this.rest.length > LIMITS.rowBytes) this.finish();
    return rows;
  }

  finish(): void {
    if (this.rest !== '')
      throw new Fault('a quotation mark opens here and is not closed properly.', { row: this.row });
  }

  /** Returns where the next row starts, or -1 where a quoted cell is still open at the end of the text. */
  private takeQuoted(text: string, start: number, rows: Row[]): number {
    const cells: string[] = [];
    const skipSpaces = (from: number): number => {
      while (text[from] === ' ') from++;
      return from;
    };
    const isEnd = (at: number): boolean =>
      at >= text.length || text[at] === '\n' || text[at] === this.separator;
    let lines = 1;
    for (let at = start; ; at++) {
      const open = skipSpaces(at);
      let close = open;
      if (text[open] === '"') {
        close = text.indexOf('"', open + 1);
        while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
        if (close < 0) return -1;
      }
      if (close > open && isEnd(skipSpaces(close + 1))) {
        const cell = text.slice(open + 1, close);
        if (cell.includes('\n')) lines += cell.split('\n').length - 1;
        cells.push(cell.replaceAll('""', '"'));
        at = skipSpaces(close + 1);
      } else {
        const from = at;
        while (!isEnd(at)) at++;
        cells.push(text.slice(from, at));
      }
      if (text[at] !== this.separator) {
        rows.push({ row: this.row, cells });
        this.row += lines;
        return at + 1;
      }
    }
  }
}

/** Columns lined up with spaces become columns between tabs. A date keeps its time, and a name its unit. */
function tabbed(piece: string): string {
  return piece.replace(/[^\n]+/g, (line) =>
    (
      line.match(
        /"[^"]*"|(?:date|data) +(?:time|hora)\b|\S+(?: +\d\d?:\d\d\S*(?: [AP]M)?| [([]\S*[)\]])?/gi,
      ) ?? []
    ).join('\t'),
  );
}

/** A spreadsheet that took a whole line for one cell saves it in quotes. */
function unwrapped(piece: string): string {
  return piece.replace(/^"((?:[^"\n]|"")*)"[,;]*$/gm, (_, line: string) => line.replaceAll('""', '"'));
}

interface Dialect {
  readonly separator: string;
  readonly prepare: (piece: string) => string;
}

function splitterOf({ separator }: Dialect): Splitter {
  return new Splitter(separator === SPACES ? '\t' : separator);
}

/** The rows that look like data when split so. Those with a date outweigh those with only numbers. */
function merit(sample: string, dialect: Dialect): number {
  const rows = splitterOf(dialect).take(dialect.prepare(sample)).slice(0, SAMPLE.rows);
  return rows.reduce((total, { cells }) => {
    const texts = cells.slice(0, SAMPLE.cells).map(textOf);
    const numbers = texts.filter(looksLikeNumber).length;
    return total + (texts.length > 1 && texts.some(parseStamp) ? 2 : Number(numbers > 1));
  }, 0);
}

function findDialect(sample: string): Dialect {
  const asIs = (piece: string): string => piece;
  const [usual, wrapped] = [asIs, unwrapped].map((prepare) =>
    SEPARATORS.map((separator) => ({ separator, prepare })),
  );
  // Any stamp with a time of day splits at its space, so spaces come last, and count for less.
  const scored = [...usual, ...wrapped, { separator: SPACES, prepare: tabbed }].map((dialect) => ({
    dialect,
    score: merit(sample, dialect) / (dialect.prepare === asIs ? 1 : 3),
  }));
  return scored.reduce((best, other) => (other.score > best.score ? other : best)).dialect;
}

export async function delimitedSheet(name: string, text: Text): Promise<Sheet> {
  const dialect = findDialect(await startOf(text.lines(), SAMPLE.characters));
  return {
    name,
    format: 'Delimited text',
    separator: dialect.separator,
    async *rows(): AsyncGenerator<Row[]> {
      const splitter = splitterOf(dialect);
      for await (const piece of text.lines()) yield splitter.take(dialect.prepare(piece));
      splitter.finish();
    },
  };
}
