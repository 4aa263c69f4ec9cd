import { AlisioError, type ErrorCode } from '@alisio/core';
import type { CsvCell } from '@alisio/formats';
import { graphql } from './client.ts';
import { inWords } from './import-options.ts';
import { inform, warn } from './output.ts';

export const PREVIEW_COLUMNS = [
  'farm',
  'newFarm',
  'series',
  'column',
  'role',
  'unit',
  'resolution',
  'timeZone',
  'start',
  'end',
  'missing',
  'gaps',
  'longestGap',
  'added',
  'changed',
  'unchanged',
] as const;

interface Preview {
  readonly fault: { code: ErrorCode; message: string } | null;
  readonly warnings: string[];
  readonly file: {
    format: string;
    source: string | null;
    layout: string;
    stamps: string;
    timeColumns: string[];
  } | null;
  readonly effect: { series: Record<(typeof PREVIEW_COLUMNS)[number], CsvCell | boolean | null>[] } | null;
}

const PREVIEW = `query ($id: ID!, $options: ImportOptionsInput) {
  preview: importPreview(uploadId: $id, options: $options) {
    fault { code message } warnings file { format source layout stamps timeColumns }
    effect { series(first: 100000) { ${PREVIEW_COLUMNS.join(' ')} } }
  }
}`;

/** A row of PREVIEW_COLUMNS for each series that an upload would bring. */
export async function previewRows(
  url: string,
  path: string,
  id: string,
  options: object,
): Promise<CsvCell[][]> {
  const { preview } = await graphql<{ preview: Preview }>(url, PREVIEW, { id, options });
  const { file, fault, effect, warnings } = preview;
  if (file)
    inform(
      `${path}: ${[file.source, file.format].filter(Boolean).join(', ')}; ${inWords(file.layout)} layout; times in ${file.timeColumns.join(' and ')}, at the ${inWords(file.stamps)} of each interval`,
    );
  if (fault) throw new AlisioError(fault.code, fault.message);
  warn(path, warnings);
  return (effect?.series ?? []).map((series) =>
    PREVIEW_COLUMNS.map((name) =>
      typeof series[name] === 'number' ? series[name] : String(series[name] ?? ''),
    ),
  );
}
