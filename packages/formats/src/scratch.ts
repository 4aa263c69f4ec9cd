import { mkdirSync } from 'node:fs';
import { join } from 'node:path';

/** A folder for what does not fit in memory. It is made on first use, and its owner removes it. */
export function scratchPath(folder: string, name: string): string {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return join(folder, name);
}
