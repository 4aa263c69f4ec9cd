import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';

const BIN = resolve(import.meta.dirname, '../../apps/cli/bin/alisio.js');

/** Starts the built command, with none of the caller's own Alísio settings. */
export function launch(args, settings = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(ALISIO_|DATABASE_URL|REDIS_URL)/.test(name),
  );
  const child = spawn(process.execPath, [BIN, ...args], {
    env: { ...Object.fromEntries(inherited), ...settings },
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  return { child, output };
}

export async function alisio(args, settings) {
  const { child, output } = launch(args, settings);
  const [code] = await once(child, 'close');
  return { code, ...output };
}

export function parseCsv(text) {
  const [header, ...rows] = text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((row) =>
    Object.fromEntries(
      row.map((cell, column) => [header[column], Number.isNaN(Number(cell)) ? cell : Number(cell)]),
    ),
  );
}
