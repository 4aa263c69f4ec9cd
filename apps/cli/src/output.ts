import { once } from 'node:events';
import type { Progress } from '@alisio/core';
import { type CsvCell, csvLine } from '@alisio/formats';

const CLEAR_LINE = '\u001b[2K';

export function print(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  process.stdout.write(`${text}\n`);
}

/** Progress and scores go to standard error, so that standard output can be piped. */
export function inform(text: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${text}\n`);
}

/** On a terminal, a percentage that the next line takes the place of. */
export function progressLine(label: string): Progress | undefined {
  if (!process.stderr.isTTY) return undefined;
  let shown = 0;
  return (share) => {
    const percent = Math.floor(100 * share);
    if (percent !== shown) process.stderr.write(`${CLEAR_LINE}${label}: ${(shown = percent)}%\r`);
  };
}

export function warn(about: string, warnings: Iterable<string>): void {
  for (const warning of new Set(warnings)) inform(`warning: ${about}: ${warning}`);
}

/** Waits for a slow reader, so that the rows do not pile up in memory. */
export async function printCsv(header: readonly string[], rows: Iterable<readonly CsvCell[]>): Promise<void> {
  let pending = csvLine(header);
  for (const row of rows) {
    pending += csvLine(row);
    if (pending.length < 65_536) continue;
    if (!process.stdout.write(pending)) await once(process.stdout, 'drain');
    pending = '';
  }
  process.stdout.write(pending);
}
