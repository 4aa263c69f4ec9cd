import { AlisioError, type ErrorCode, HOUR, RESOLUTIONS } from '@alisio/core';
import type { UploadRow } from '@alisio/db';
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  EPOCHS,
  LAYOUTS,
  REPEAT_RULES,
  STAMP_POSITIONS,
  statedUnitOf,
} from '@alisio/formats';
import { type Request, type RequestHandler, type Response, Router } from 'express';
import { z } from 'zod';
import { callerOf } from '../access/guard.ts';
import { audited } from '../audit/service.ts';
import type { ServerPlatform } from '../graphql/context.ts';
import { given } from '../graphql/filters.ts';
import { oneOrMore, parametersOf } from '../http/parameters.ts';
import { resolveOptions } from '../imports/presets.ts';
import { receiveUpload, startImport, waitForUpload } from './service.ts';

const text = z.string().regex(/^[^\0]*$/, 'it holds a NUL character');
const file = z.strictObject({ fileName: text });
const texts = [
  'preset',
  'farm',
  'series',
  'curtailmentColumn',
  'referenceColumn',
  'speedColumn',
  'timeZone',
  'encoding',
  'sheet',
  'timeColumn',
] as const;
const lists = ['target', 'unit', 'missing', 'farmColumn', 'only', 'subsystem'] as const;
const fields = <Name extends string, Type>(names: readonly Name[], type: Type): Record<Name, Type> =>
  Object.fromEntries(names.map((name) => [name, type])) as Record<Name, Type>;

const fileAndOptions = file.extend({
  ...fields(texts, text.optional()),
  ...fields(lists, oneOrMore(text).optional()),
  capacityMw: z.coerce.number().optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
  stamps: z.enum(STAMP_POSITIONS).optional(),
  step: z.enum(RESOLUTIONS).optional(),
  repeats: z.enum(REPEAT_RULES).optional(),
  layout: z.enum(LAYOUTS).optional(),
  epoch: z.enum(EPOCHS).optional(),
  forecast: z.stringbool().optional(),
});

function receive(
  platform: ServerPlatform,
  request: Request,
  response: Response,
  fileName: string,
): Promise<UploadRow> {
  if (request.is('multipart'))
    throw new AlisioError(
      'BAD_INPUT',
      'Send the file itself as the body, not a form: curl --data-binary @FILE.',
    );
  const body = request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>;
  const bytes = Number(request.get('content-length') ?? 0);
  const details = { ...request.query, bytes, route: request.path };
  return audited(platform.db, callerOf(request, response), 'uploadFile', details, () =>
    receiveUpload(platform, fileName, bytes, body),
  );
}

/** Files travel as plain request bodies, since GraphQL has no way to stream one. */
export function uploadRoutes(platform: ServerPlatform, guard: RequestHandler): Router {
  const { db, inbox } = platform;
  return Router()
    .post('/uploads', guard, async (request, response) => {
      const { id } = await receive(platform, request, response, parametersOf(file, request).fileName);
      response.status(201).json({ id });
    })
    .post('/imports', guard, async (request, response) => {
      const { fileName, forecast, target, unit, farmColumn, subsystem, ...same } = parametersOf(
        fileAndOptions,
        request,
      );
      const renamed = {
        targets: target,
        units: unit?.map(statedUnitOf),
        farmColumns: farmColumn,
        subsystems: subsystem,
      };
      const options = await resolveOptions(db, given({ ...same, ...renamed }));
      const { id: uploadId } = await receive(platform, request, response, fileName);
      await startImport(platform, uploadId, { options, forecast });
      const upload = await waitForUpload(db, uploadId, HOUR);
      if (upload?.status === 'FAILED') {
        await inbox.remove(uploadId);
        const code = upload.errorCode === 'INTERRUPTED' ? 'SETUP' : (upload.errorCode as ErrorCode);
        throw new AlisioError(code, upload.errorMessage ?? '');
      }
      if (!upload?.importId) return void response.status(202).json({ uploadId });
      const { id, warnings } = await db.import.findUniqueOrThrow({ where: { id: upload.importId } });
      const { repeated, runId } = upload;
      response.status(repeated ? 200 : 201).json({ id, warnings: repeated ? [] : warnings, repeated, runId });
    });
}
