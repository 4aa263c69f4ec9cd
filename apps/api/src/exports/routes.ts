import { AlisioError, checkTimeZone, parseTime } from '@alisio/core';
import type { Database } from '@alisio/db';
import { DESSEM_ZONE, MAX_DESSEM_DAYS, NUMBER_FORMATS, tableAsCsv, tableAsWorkbook } from '@alisio/formats';
import { Router } from 'express';
import { z } from 'zod';
import { ifGiven } from '../checks.ts';
import { ID_PATTERN } from '../graphql/pagination.ts';
import { oneOrMore, parametersOf } from '../http/parameters.ts';
import { tableOf } from './columns.ts';
import { DAILY_TABLES } from './daily.ts';
import { dessemFile } from './dessem.ts';
import { type Selection, TABLES } from './tables.ts';

const id = z.string().regex(ID_PATTERN, 'expected an id');
const text = z.string().regex(/^[^\0]*$/, 'expected text without NUL');

const ofFarms = z.strictObject({
  asOf: z.string().optional(),
  farmId: oneOrMore(id).optional(),
  portfolioId: id.optional(),
  subsystem: text.optional(),
  state: text.optional(),
  simulated: z.stringbool().optional(),
});

const ofTable = ofFarms.extend({
  numbers: z.enum(NUMBER_FORMATS).default('international'),
  id: id.optional(),
  runId: id.optional(),
  step: z.enum(['hour', '30min']).optional(),
});

const ofDessem = ofFarms.extend({
  quantile: z.coerce.number().default(0.5),
  from: z.iso.date().optional(),
  days: z.coerce.number().int().min(1).max(MAX_DESSEM_DAYS).optional(),
  timeZone: text.default(DESSEM_ZONE),
});

function selectionOf({
  asOf,
  farmId: farmIds,
  ...group
}: z.infer<typeof ofFarms>): Pick<Selection, 'group' | 'asOf'> {
  return {
    group: { ...group, farmIds },
    asOf: new Date(ifGiven(asOf, (time) => parseTime(time, 'UTC')) ?? Date.now()),
  };
}

/** `/exports/TABLE.csv`, `/exports/TABLE.xlsx` and `/exports/renovaveis.dat`. A file's name never holds a user's text. */
export function exportRoutes(db: Database): Router {
  const router = Router();
  for (const [name, linesOf] of Object.entries({ ...TABLES, ...DAILY_TABLES })) {
    for (const extension of ['csv', 'xlsx']) {
      router.get(`/${name}.${extension}`, async (request, response) => {
        const { numbers, id: wanted, runId, step, ...farms } = parametersOf(ofTable, request);
        const lines = await linesOf(db, { ...selectionOf(farms), id: wanted, runId, step });
        if (lines.length === 0) throw new AlisioError('NOT_FOUND', `Nothing in ${name} matches that choice.`);
        const table = tableOf(name, lines);
        const body = extension === 'csv' ? tableAsCsv(table, numbers) : await tableAsWorkbook(table, numbers);
        response.set('Cache-Control', 'no-store').attachment(`alisio-${name}.${extension}`).send(body);
      });
    }
  }
  return router.get('/renovaveis.dat', async (request, response) => {
    const { quantile, from, days, timeZone: zone, ...farms } = parametersOf(ofDessem, request);
    const timeZone = checkTimeZone(zone);
    const start = ifGiven(from, (date) => parseTime(date, timeZone));
    const body = await dessemFile(db, { ...selectionOf(farms), quantile, from: start, days, timeZone });
    response.set('Cache-Control', 'no-store').attachment('renovaveis.dat').type('text/plain').send(body);
  });
}
