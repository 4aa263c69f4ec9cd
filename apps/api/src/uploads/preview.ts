import { AlisioError, groupBy, sum } from '@alisio/core';
import type { UploadRow } from '@alisio/db';
import type { Column, Reading } from '@alisio/formats';
import type { ServerPlatform } from '../graphql/context.ts';
import type { ImportOptions } from '../imports/options.ts';
import { planImport } from '../imports/plan.ts';
import { scanInThread, useReading } from '../imports/reader.ts';
import { type Entry, survey } from '../imports/survey.ts';
import { ROLES } from '../farms/service.ts';
import type { ImportEffect, ImportPreview, PreviewColumn, PreviewSeries } from './preview-types.ts';
import { checkStillThere } from './service.ts';

function columnsOf({ columns }: Reading): PreviewColumn[] {
  const keyOf = ({ name }: Column): string => name;
  return [...groupBy(columns, keyOf).values()].map((alike) => ({ ...alike[0], seriesCount: alike.length }));
}

function seriesOf({ destination, draft, series, grid, ...figures }: Entry): PreviewSeries {
  return {
    ...figures,
    ...grid,
    farm: draft.row.name,
    newFarm: !draft.before,
    series: series.name,
    column: destination.column.header,
    unit: series.unit,
    role: ROLES.find((role) => draft.row[role] === series.id) ?? null,
  };
}

function faultOf(error: unknown): ImportPreview['fault'] {
  if (error instanceof AlisioError) return { code: error.code, message: error.message };
  throw error;
}

/** What importing an upload would do. A fault is part of the answer, beside whatever was understood before it. */
export async function previewUpload(
  { db, inbox }: ServerPlatform,
  upload: UploadRow,
  options: ImportOptions,
): Promise<ImportPreview> {
  checkStillThere(inbox, upload);
  const file = { name: upload.fileName, path: inbox.pathOf(upload.id) };
  const preview: ImportPreview = { fault: null, file: null, effect: null, warnings: [] };
  const describe = async (reading: Reading): Promise<void> => {
    preview.file = { ...reading.understanding, columns: columnsOf(reading) };
    preview.warnings = reading.warnings;
    const { entries, drafts, warnings, repeats } = await survey(db, await planImport(db, reading, options));
    const total = (count: 'added' | 'changed' | 'unchanged'): number =>
      sum(entries.map((entry) => entry[count]));
    const effect: ImportEffect = {
      farmCount: drafts.length,
      newFarmCount: drafts.filter(({ before }) => !before).length,
      seriesCount: entries.length,
      added: total('added'),
      changed: total('changed'),
      unchanged: total('unchanged'),
      repeated: repeats !== null,
      // Those that would change stored values matter most.
      allSeries: entries.toSorted((a, b) => Number(b.changed > 0) - Number(a.changed > 0)).map(seriesOf),
    };
    Object.assign(preview, { effect, warnings });
  };
  await inbox
    .withScratch(async (scratch) =>
      useReading(file.name, await scanInThread(file, options, { scratch }), options, { scratch }, describe),
    )
    .catch((error: unknown) => (preview.fault = faultOf(error)));
  return preview;
}
