import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { AlisioError } from '@alisio/core';

/** Debian's own Python is the one that sees its python3-statsmodels. */
const PYTHON = process.env.PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');
const ONE_THREAD = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
const INSTALL =
  'apt-get install r-cran-forecast r-cran-gstat r-cran-quantreg python3-sklearn python3-statsmodels python3-torch libopenblas0-pthread';

export async function outputOf([program, ...args]: readonly string[]): Promise<string> {
  try {
    const options = { env: { ...process.env, ...ONE_THREAD }, maxBuffer: 2 ** 28 };
    return (await promisify(execFile)(program, args, options)).stdout;
  } catch (error) {
    throw new AlisioError(
      'SETUP',
      `${(error as Error).message.trim()}\nOn Debian, the peers come with: ${INSTALL}`,
    );
  }
}

/** The command that runs a script of the `peers` folder. */
export function peer(script: string, ...args: readonly string[]): string[] {
  return [
    script.endsWith('.R') ? 'Rscript' : PYTHON,
    fileURLToPath(new URL(`../peers/${script}`, import.meta.url)),
    ...args,
  ];
}

/** The command that runs one of the benchmark's own scripts. */
export function ownScript(script: string, ...args: readonly string[]): string[] {
  return [process.execPath, fileURLToPath(new URL(script, import.meta.url)), ...args];
}

/** Node compiles and collects garbage on other threads, which would be a second core. */
export const ONE_CORE = existsSync('/usr/bin/taskset') ? ['/usr/bin/taskset', '--cpu-list', '0'] : [];

/** The words that a command prints. */
export async function onOneCore(command: readonly string[]): Promise<string[]> {
  return (await outputOf([...ONE_CORE, ...command])).trim().split(' ');
}
