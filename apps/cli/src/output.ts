import { once } from 'node:events';
import { type CsvCell, csvLine } from '@alisio/formats';

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** Progress and scores go to standard error, so that standard output can be piped. */
export function inform(text: string): void {
  process.stderr.write(`${text}\n`);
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
