import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

// The binary becomes a module of the source, so that loading the kernels reads no file.
const flags = [
  '-O3',
  '--runtime',
  'stub',
  '--enable',
  'simd',
  '--noAssert',
  '--use',
  'abort=',
  '--disableWarning',
  '112',
];
const { error } = await asc.main(['assembly/index.ts', '--outFile', 'kernels.wasm', ...flags], {
  stderr: process.stderr,
  // A decorator on a function is no TypeScript, so the source has it as a comment that the linter can read.
  readFile: (name) =>
    existsSync(name) ? readFileSync(name, 'utf8').replaceAll('// @inline', '@inline') : null,
  writeFile(_, binary) {
    mkdirSync('src/generated', { recursive: true });
    writeFileSync(
      'src/generated/binary.ts',
      `export const BINARY: string = '${Buffer.from(binary).toString('base64')}';\n`,
    );
  },
});
if (error) throw error;
