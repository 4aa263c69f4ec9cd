import { AlisioError, quote } from '@alisio/core';
import { asJson, type Database, type UploadRow } from '@alisio/db';
import { checkFileSize } from '@alisio/formats';
import { v7 as newId } from 'uuid';
import { found } from '../checks.ts';
import type { ServerPlatform } from '../graphql/context.ts';
import { checkFileName, type ImportOptions } from '../imports/options.ts';
import { savePreset } from '../imports/presets.ts';
import { prepareScan } from '../imports/reader.ts';
import { pollUntil } from '../wait.ts';
import type { Inbox } from './inbox.ts';
import { IN_PROGRESS } from './jobs.ts';

/** `declaredSize` lets a file that is too large be refused before it is sent. */
export async function receiveUpload(
  { db, inbox }: ServerPlatform,
  name: string,
  declaredSize: number,
  body: AsyncIterable<Uint8Array>,
): Promise<UploadRow> {
  const [id, fileName] = [newId(), checkFileName(name)];
  checkFileSize(fileName, declaredSize);
  prepareScan();
  try {
    return await db.upload.create({ data: { id, fileName, bytes: await inbox.receive(id, fileName, body) } });
  } catch (error) {
    await inbox.remove(id);
    throw error;
  }
}

export function checkStillThere(inbox: Inbox, { id, fileName, status }: UploadRow): void {
  if (status === 'SUCCEEDED')
    throw new AlisioError('CONFLICT', `${quote(fileName)} has been imported already.`);
  if (!inbox.has(id))
    throw new AlisioError('NOT_FOUND', `This server no longer has ${quote(fileName)}. Upload it again.`);
}

export interface ImportRequest {
  readonly options: ImportOptions;
  readonly forecast?: boolean;
  readonly saveAs?: string;
}

/** An upload that failed can be started again, with other options. */
export async function startImport(
  { db, inbox, importJobs }: ServerPlatform,
  id: string,
  request: ImportRequest,
): Promise<UploadRow> {
  const { options, forecast, saveAs } = request;
  const upload = found(await db.upload.findUnique({ where: { id } }), 'upload', id);
  checkStillThere(inbox, upload);
  const started = await db.$transaction(async (tx) => {
    if (saveAs !== undefined) await savePreset(tx, saveAs, options, upload.fileName);
    const afresh = {
      progress: 0,
      attempts: 0,
      leaseUntil: new Date(),
      errorCode: null,
      errorMessage: null,
      finishedAt: null,
    };
    const rows = await tx.upload.updateManyAndReturn({
      where: { id, status: { in: ['RECEIVED', 'FAILED'] } },
      data: { status: 'QUEUED', options: asJson(options), forecast, ...afresh },
    });
    if (rows.length === 0)
      throw new AlisioError('CONFLICT', `${quote(upload.fileName)} is being imported already.`);
    return rows[0];
  });
  await importJobs.claim();
  return started;
}

export async function waitForUpload(db: Database, id: string, timeout: number): Promise<UploadRow | null> {
  await pollUntil(
    async () => (await db.upload.count({ where: { id, status: { in: IN_PROGRESS } } })) === 0,
    timeout,
  );
  return db.upload.findUnique({ where: { id } });
}

export async function discardUpload({ db, inbox }: ServerPlatform, id: string): Promise<void> {
  const { fileName } = found(await db.upload.findUnique({ where: { id } }), 'upload', id);
  const { count } = await db.upload.deleteMany({ where: { id, status: { notIn: IN_PROGRESS } } });
  if (count === 0)
    throw new AlisioError(
      'CONFLICT',
      `${quote(fileName)} is being imported. Undo the import once it has finished.`,
    );
  await inbox.remove(id);
}
