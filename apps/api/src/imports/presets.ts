import { AlisioError, quote } from '@alisio/core';
import { asJson, fromJson, type PresetRow, type Queries } from '@alisio/db';
import { checkName, ifGiven } from '../checks.ts';
import { checkImportOptions, type ImportOptions } from './options.ts';

/** What next week's file has in common with this week's: its name but for the date. */
export function patternOf(fileName: string): string {
  return fileName
    .toLowerCase()
    .replace(/ ?\(\d+\)/, '')
    .replace(/\d{1,4}([-_. ]\d{1,4})+|\d{4,}|(?<=(week|semana|sem|w)[-_ ]?)\d+/g, '#');
}

export function savePreset(
  db: Queries,
  given: string,
  options: ImportOptions,
  fileName?: string,
): Promise<PresetRow> {
  const name = checkName('The name of the choices', given);
  // A capacity is a fact about the farm, which next week's file must not set back.
  const data = {
    options: asJson({ ...options, capacityMw: undefined }),
    filePattern: ifGiven(fileName, patternOf),
    savedAt: new Date(),
  };
  return db.importPreset.upsert({ where: { name }, create: { name, ...data }, update: data });
}

/** The options given, over those of the preset that they name. */
export async function resolveOptions(
  db: Queries,
  { preset, ...options }: ImportOptions & { preset?: string },
): Promise<ImportOptions> {
  if (preset === undefined) return checkImportOptions(options);
  const saved = await db.importPreset.findUnique({ where: { name: preset.trim().normalize() } });
  if (!saved) throw new AlisioError('NOT_FOUND', `No choices are saved as ${quote(preset)}.`);
  return checkImportOptions({ ...fromJson<ImportOptions>(saved.options), ...options });
}
