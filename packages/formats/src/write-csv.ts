export type CsvCell = string | number;

function textCell(text: string): string {
  // A spreadsheet would run a cell that starts like a formula.
  const inert = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\n\r\t]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** One line, with its line feed. Twelve digits hide the noise of binary fractions. */
export function csvLine(cells: readonly CsvCell[]): string {
  return `${cells.map((cell) => (typeof cell === 'number' ? Number(cell.toPrecision(12)) : textCell(cell))).join(',')}\n`;
}
