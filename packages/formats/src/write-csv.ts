export type CsvCell = string | number;

/** A spreadsheet would run a cell that starts like a formula. */
export function inertText(text: string): string {
  return /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
}

export function quotedCell(text: string): string {
  return /[",;\n\r\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Twelve digits hide the noise of binary fractions. A missing value is empty. */
export function shortNumber(value: number): string {
  return Number.isNaN(value) ? '' : String(Number(value.toPrecision(12)));
}

/** One line, with its line feed. */
export function csvLine(cells: readonly CsvCell[]): string {
  return `${cells.map((cell) => (typeof cell === 'number' ? shortNumber(cell) : quotedCell(inertText(cell)))).join(',')}\n`;
}
