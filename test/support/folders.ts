import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A scratch folder that PostgreSQL's own user can enter, for when the tests run as root. */
export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), 'alisio-test-'));
  chmodSync(path, 0o755);
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}
