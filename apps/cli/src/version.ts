import { readFileSync } from 'node:fs';

const ROOT_MANIFEST = new URL('../../../package.json', import.meta.url);

export const VERSION = (JSON.parse(readFileSync(ROOT_MANIFEST, 'utf8')) as { version: string }).version;
