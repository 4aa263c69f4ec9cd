import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { AlisioError } from '@alisio/core';
import { checkFileSize, fileError, type SourceFile } from '@alisio/formats';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file.',
  EISDIR: 'this is a folder, not a file.',
  EACCES: 'you may not read this file.',
};

/** A pipe can be read only once, so it is taken into memory. */
export function openFile(path: string): SourceFile & { size: number } {
  try {
    const stats = statSync(path);
    checkFileSize(path, stats.size);
    accessSync(path, constants.R_OK);
    if (stats.isFile()) return { name: path, path, size: stats.size };
    const bytes = readFileSync(path);
    return { name: path, bytes, size: bytes.length };
  } catch (error) {
    if (error instanceof AlisioError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw fileError(path, CAUSES[code] ?? message);
  }
}
