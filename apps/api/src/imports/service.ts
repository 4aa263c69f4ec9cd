import { changeLayers, type Database, type ImportRow, type Queries, withdrawLayers } from '@alisio/db';
import type { Scan, SourceFile } from '@alisio/formats';
import { found } from '../checks.ts';
import { undoFarmChanges } from './farm-changes.ts';
import type { ImportOptions } from './options.ts';
import { planImport } from './plan.ts';
import { type ReadingJob, scanInThread, useReading } from './reader.ts';
import { store, type Stored } from './store.ts';

export interface ImportJob extends ReadingJob {
  readonly onlyChanges?: boolean;
  /** Records the outcome in the import's own transaction, so that neither stands without the other. */
  finish?(tx: Queries, stored: Stored, recordedAt: Date): Promise<unknown>;
}

export function importScan(
  db: Database,
  name: string,
  scan: Scan,
  options: ImportOptions,
  job: ImportJob,
): Promise<Stored> {
  return useReading(name, scan, options, job, (reading) =>
    changeLayers(db, async (tx, recordedAt) => {
      const delivery = { ...(await planImport(tx, reading, options)), onlyChanges: job.onlyChanges };
      const stored = await store(tx, recordedAt, delivery, (share) => {
        job.signal?.throwIfAborted();
        job.onProgress?.('STORING', share);
      });
      await job.finish?.(tx, stored, recordedAt);
      return stored;
    }),
  );
}

/** Reads a file and adds it to the store, all or nothing. */
export async function importFile(
  db: Database,
  file: SourceFile,
  options: ImportOptions,
  job: ImportJob,
): Promise<Stored> {
  return importScan(db, file.name, await scanInThread(file, options, job), options, job);
}

/** Withdraws an import's values, and takes back its changes to farms that nothing since has built on. */
export function withdrawImport(db: Database, id: string): Promise<ImportRow> {
  return changeLayers(db, async (tx, now) => {
    const row = found(await tx.import.findUnique({ where: { id } }), 'import', id);
    if (row.withdrawnAt) return row;
    await withdrawLayers(tx, id, now);
    // An earlier import that was undone kept its changes while this one stood on them.
    const itsFarms = { series: { some: { layers: { some: { importId: id } } } } };
    const undone = await tx.import.findMany({
      where: {
        withdrawnAt: { gt: row.recordedAt },
        recordedAt: { lt: row.recordedAt },
        layers: { some: { series: { farm: itsFarms } } },
      },
      orderBy: { recordedAt: 'desc' },
    });
    for (const each of [row, ...undone]) await undoFarmChanges(tx, each);
    return { ...row, withdrawnAt: now };
  });
}
