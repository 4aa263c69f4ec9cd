import { quote } from '@alisio/core';
import { fold } from '../cells/cell.ts';
import { Unpacking } from '../containers/archives.ts';
import { seekable } from '../containers/content.ts';
import { sheetsOf } from '../containers/sheets.ts';
import { checkFileSize } from '../limits.ts';
import type { ReadOptions } from '../options.ts';
import { Fault, namingFile, NoTable, type SourceFile, stemOf } from '../source.ts';
import { listNames } from '../wording.ts';
import type { Gathering } from './groups.ts';
import type { Scan, ScannedSheet } from './scanned.ts';
import { scanSheet } from './sheet.ts';
import { SpoolWriter } from './spool.ts';

const NOT_UTF8 =
  'The file is not UTF-8, and was read as Windows-1252. If the accents in its names are wrong, set the encoding (--encoding).';

function isNamed(name: string, wanted: string): boolean {
  return [name, stemOf(name), name.replace(/^.*\//, '')].some((form) => fold(form) === fold(wanted));
}

async function scan(
  file: SourceFile,
  options: ReadOptions,
  scratch: string,
  onProgress?: (share: number) => void,
): Promise<Scan> {
  let bytesRead = 0;
  const content = await seekable(file, (bytes) =>
    onProgress?.(Math.min(1, (bytesRead += bytes) / content.size)),
  );
  checkFileSize(file.name, content.size);
  const warnings = new Set<string>();
  const opening = {
    ...options,
    scratch,
    unpacking: new Unpacking(content.size),
    onWindows: () => warnings.add(NOT_UTF8),
  };
  const gathering: Gathering = {
    options,
    spool: new SpoolWriter(scratch),
    groups: [],
    passedOver: new Set(),
    leftOut: new Map(),
    series: 0,
  };
  const sheets: ScannedSheet[] = [];
  const names: string[] = [];
  const withoutTable: Fault[] = [];
  for await (const sheet of sheetsOf(content, '', opening)) {
    names.push(sheet.name);
    if (options.sheet !== undefined && !isNamed(sheet.name, options.sheet)) continue;
    const groupsBefore = gathering.groups.length;
    try {
      sheets.push(await scanSheet(sheet, sheets.length, gathering, (warning) => warnings.add(warning)));
    } catch (error) {
      if (error instanceof Fault) error.place = { sheet: sheet.name, ...error.place };
      if (!(error instanceof NoTable) || gathering.groups.length > groupsBefore) throw error;
      withoutTable.push(error);
    }
  }
  const filled = withoutTable.filter(({ message }) => !message.endsWith('is empty.'));
  if (sheets.length === 0) {
    const unnamed =
      options.sheet === undefined
        ? 'the archive is empty.'
        : `no sheet is named ${quote(options.sheet)}. There are ${listNames(names.filter(Boolean)) || 'none'}.`;
    throw filled.at(0) ?? withoutTable.at(0) ?? new Fault(unnamed);
  }
  if (filled.length > 0)
    warnings.add(
      `No table was found in ${listNames(filled.map(({ place }) => place.sheet ?? ''))}: ${filled[0].message}`,
    );
  for (const [reason, rows] of gathering.leftOut)
    warnings.add(`Left out ${rows} ${rows === 1 ? 'row' : 'rows'} ${reason}.`);
  gathering.spool.finish();
  return { sheets, groups: gathering.groups, passedOver: [...gathering.passedOver], warnings: [...warnings] };
}

/** Reads through a file once, in bounded memory. What does not fit goes into the folder `scratch`. */
export function scanFile(
  file: SourceFile,
  options: ReadOptions,
  scratch: string,
  onProgress?: (share: number) => void,
): Promise<Scan> {
  return scan(file, options, scratch, onProgress).catch((error: unknown) => {
    throw namingFile(file.name, error);
  });
}
