#!/usr/bin/env node
import { existsSync } from 'node:fs';

const MAIN = new URL('../dist/bundle/main.js', import.meta.url);

if (existsSync(MAIN)) {
  await import(MAIN.href);
} else {
  process.stderr.write(
    'error: Alísio has not been built. In a clone, run "npm run setup". From a git URL, install it again with scripts allowed.\n',
  );
  process.exitCode = 1;
}
