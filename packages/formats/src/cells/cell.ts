/** Formats with types give numbers as such, and dates as ISO 8601 text. */
export type Cell = string | number;

export interface Row<Content extends Cell = Cell> {
  /** The line on which it starts, from 1. */
  readonly row: number;
  readonly cells: Content[];
}

/** A cell as text, without the padding and the typography that people and spreadsheets add. */
export function textOf(cell: Cell | undefined): string {
  const text = String(cell ?? '');
  if (/^[\w.,:/+-]+(?: [\d:]+)?$|^$/.test(text)) return text;
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u200b\u200e\u200f\ufeff\u00ad]/g, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(/[−‐‑]|–(?=\d)/g, '-')
    .trim()
    .replace(/^="(.*)"$|^'(?=[\d=+@-])/, '$1')
    .normalize();
}

export function textRow({ row, cells }: Row): Row<string> {
  return { row, cells: cells.map(textOf) };
}

/** Lower case and without accents, for comparing names. */
export function fold(name: string): string {
  return name.normalize('NFD').replace(/\p{M}/gu, '').trim().toLowerCase();
}

/** V8 keeps the whole chunk of a file alive for as long as any slice of it, so what is kept is copied. */
export function copied(text: string): string {
  return Buffer.from(text).toString();
}

/** The rows of a long table share their stamps, so the work on the last one is kept. */
export function rememberingLast<Given, Result>(convert: (given: Given) => Result): (given: Given) => Result {
  let last: { given: Given; result: Result } | undefined;
  return (given) => (last && last.given === given ? last : (last = { given, result: convert(given) })).result;
}
