import { AlisioError, RESOLUTIONS } from '@alisio/core';
import type { Database } from '@alisio/db';
import { checkFileSize, DATE_ORDERS, DECIMAL_MARKS, type SourceFile, STAMP_POSITIONS } from '@alisio/formats';
import { type Request, Router } from 'express';
import { z } from 'zod';
import { oneOrMore, parametersOf } from '../http/parameters.ts';
import { suggest } from './plan.ts';
import { columnsOf } from './reader.ts';
import { importFile } from './service.ts';

const parameters = z.strictObject({
  fileName: z.string(),
  target: oneOrMore(z.string()).optional(),
  farm: z.string().optional(),
  series: z.string().optional(),
  capacityMw: z.coerce.number().optional(),
  curtailmentColumn: z.string().optional(),
  referenceColumn: z.string().optional(),
  timeZone: z.string().optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
  stamps: z.enum(STAMP_POSITIONS).optional(),
  step: z.enum(RESOLUTIONS).optional(),
});

/** Takes the body as it arrives, and stops at the size limit. */
async function receive(request: Request, name: string): Promise<SourceFile> {
  if (request.is('multipart'))
    throw new AlisioError(
      'BAD_INPUT',
      'Send the file itself as the body, not a form: curl --data-binary @FILE.',
    );
  checkFileSize(name, Number(request.get('content-length') ?? 0));
  const parts: Buffer[] = [];
  let size = 0;
  for await (const part of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    checkFileSize(name, (size += part.length));
    parts.push(part);
  }
  return { name, bytes: Buffer.concat(parts) };
}

/** Files travel as plain request bodies, since GraphQL has no way to stream one. */
export function importRoutes(db: Database): Router {
  return Router()
    .post('/', async (request, response) => {
      const { fileName, target, ...options } = parametersOf(parameters, request);
      const { id, warnings } = await importFile(db, await receive(request, fileName), {
        ...options,
        targets: target,
      });
      response.status(201).json({ id, warnings });
    })
    .post('/columns', async (request, response) => {
      const { fileName, farm } = parametersOf(parameters, request);
      const { all } = await columnsOf(await receive(request, fileName));
      const { targets } = await suggest(db, fileName, all, farm);
      const columns = all.map((column) => ({
        header: column.header,
        unit: column.unit,
        suggested: targets.includes(column),
      }));
      response.json({ columns });
    });
}
