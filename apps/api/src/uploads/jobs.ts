import { AlisioError, MINUTE } from '@alisio/core';
import { fromJson, type Prisma, type Queries, type UploadRow, type UploadStatus } from '@alisio/db';
import { leaseFromNow, repeat, type Running, underLease } from '../background.ts';
import type { ImportOptions } from '../imports/options.ts';
import { importFile } from '../imports/service.ts';
import type { Stored } from '../imports/store.ts';
import { log } from '../log.ts';
import type { Platform } from '../platform.ts';
import { createRun, dispatch } from '../runs/service.ts';
import { weeklyRequestFor } from '../schedules/service.ts';
import { waitAtMost } from '../wait.ts';
import { type Inbox, KEPT_FOR } from './inbox.ts';

export const IN_PROGRESS: UploadStatus[] = ['QUEUED', 'READING', 'STORING'];

/** So that a small file need not wait for a large one to be read. */
const AT_ONCE = 2;
const MAX_ATTEMPTS = 3;
const PROGRESS_INTERVAL = 300;
const CLAIM_INTERVAL = 3000;
const GRACE = 3000;

/** Of these unfinished uploads, those whose file is not in the inbox. */
export async function failLostUploads(
  db: Queries,
  inbox: Inbox,
  uploads: readonly UploadRow[],
): Promise<void> {
  await db.upload.updateMany({
    where: { id: { in: uploads.map(({ id }) => id).filter((id) => !inbox.has(id)) } },
    data: {
      status: 'FAILED',
      finishedAt: new Date(),
      errorCode: 'NOT_FOUND',
      errorMessage: 'No server has the file any longer. Upload it again.',
    },
  });
}

/** Imports uploads in the background. The server that has the file does so, and not a worker, which may be elsewhere. */
export class ImportJobs {
  private readonly platform: Platform;
  private readonly inbox: Inbox;
  private readonly active = new Map<string, Promise<void>>();
  private readonly stopping = new AbortController();

  constructor(platform: Platform, inbox: Inbox) {
    this.platform = platform;
    this.inbox = inbox;
  }

  start(): Running {
    const { signal } = this.stopping;
    const loops = [
      repeat('claiming imports', CLAIM_INTERVAL, signal, () => this.claim()),
      repeat('clearing the inbox', 30 * MINUTE, signal, () => this.sweep()),
    ];
    return {
      stop: async () => {
        this.stopping.abort();
        await waitAtMost(GRACE, Promise.all([...loops, ...this.active.values()]));
      },
    };
  }

  /** Starts the jobs that are waiting, or whose server has died, as far as there is room. */
  async claim(): Promise<void> {
    const where = { status: { in: IN_PROGRESS }, leaseUntil: { lte: new Date() } };
    for (const upload of await this.platform.db.upload.findMany({ where, orderBy: { id: 'asc' } })) {
      const { id } = upload;
      if (
        this.active.size >= AT_ONCE ||
        this.active.has(id) ||
        !this.inbox.has(id) ||
        this.stopping.signal.aborted
      )
        continue;
      const job = this.perform(upload)
        .finally(() => this.active.delete(id))
        .then(() => this.claim())
        .catch((error: unknown) => log.error({ err: error, uploadId: id }, 'import crashed'));
      this.active.set(id, job);
    }
  }

  private async sweep(): Promise<void> {
    const { db } = this.platform;
    const long = new Date(Date.now() - KEPT_FOR);
    const waiting = await db.upload.findMany({ where: { status: { in: IN_PROGRESS } } });
    await this.inbox.sweep((name) => waiting.some(({ id }) => id === name));
    await failLostUploads(
      db,
      this.inbox,
      waiting.filter(({ leaseUntil }) => leaseUntil < long),
    );
    await db.upload.deleteMany({ where: { status: 'RECEIVED', createdAt: { lt: long } } });
  }

  private async perform({ id, fileName, options, forecast, attempts: before }: UploadRow): Promise<void> {
    const { platform, inbox } = this;
    const { db } = platform;
    const { signal } = this.stopping;
    const attempts = before + 1;
    let state = { status: 'READING' as UploadStatus, progress: 0 };
    // False where another attempt has taken the job over.
    const update = async (
      queries: Queries,
      data: Prisma.UploadUncheckedUpdateManyInput,
      from: number = attempts,
    ): Promise<boolean> =>
      (await queries.upload.updateMany({ where: { id, attempts: from, status: { in: IN_PROGRESS } }, data }))
        .count === 1;
    const fail = async (errorCode: string, errorMessage: string): Promise<void> => {
      await update(db, { status: 'FAILED', errorCode, errorMessage, finishedAt: new Date() });
      log.warn({ uploadId: id, errorCode, errorMessage }, 'import failed');
    };
    const finish = async (
      tx: Queries,
      { row, repeated, survey }: Stored,
      recordedAt: Date,
    ): Promise<void> => {
      const farmIds = survey.drafts.flatMap(({ row: farm }) =>
        farm.generationSeriesId === null ? [] : [farm.id],
      );
      const run =
        forecast && farmIds.length > 0
          ? await createRun(tx, await weeklyRequestFor(tx, farmIds), recordedAt)
          : null;
      const outcome = { importId: row?.id, repeated, runId: run?.id, progress: 1, finishedAt: new Date() };
      if (!(await update(tx, { status: 'SUCCEEDED', ...outcome })))
        throw new Error('Another attempt has taken the import over.');
    };

    if (!(await update(db, { ...state, attempts, ...leaseFromNow() }, before))) return;
    if (attempts > MAX_ATTEMPTS)
      return fail(
        'INTERRUPTED',
        `${fileName}: the import broke off ${MAX_ATTEMPTS} times. The server's log has the details.`,
      );
    try {
      await underLease(
        () => update(db, { ...state, ...leaseFromNow() }),
        PROGRESS_INTERVAL,
        () =>
          inbox.withScratch((scratch) =>
            importFile(db, { name: fileName, path: inbox.pathOf(id) }, fromJson<ImportOptions>(options), {
              scratch,
              signal,
              finish,
              onProgress: (status, progress) => (state = { status, progress }),
            }),
          ),
      );
    } catch (error) {
      if (error instanceof AlisioError) return fail(error.code, error.message);
      // An orderly stop does not count as an attempt.
      await update(db, {
        status: 'QUEUED',
        progress: 0,
        leaseUntil: new Date(),
        attempts: signal.aborted ? before : attempts,
      });
      if (signal.aborted) return;
      throw error;
    }
    await inbox.remove(id);
    const run = await db.run.findFirst({ where: { uploads: { some: { id } } } });
    if (run) await dispatch(platform, run);
    log.info({ uploadId: id, fileName, runId: run?.id }, 'import succeeded');
  }
}
