import { readFileSync, statSync } from 'node:fs';
import { AlisioError } from '@alisio/core';
import { checkFileSize, fileError, type SourceFile } from '@alisio/formats';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file.',
  EISDIR: 'this is a folder, not a file.',
  EACCES: 'you may not read this file.',
};

export function openFile(path: string): SourceFile {
  try {
    checkFileSize(path, statSync(path).size);
    return { name: path, bytes: readFileSync(path) };
  } catch (error) {
    if (error instanceof AlisioError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw fileError(path, CAUSES[code] ?? message);
  }
}
