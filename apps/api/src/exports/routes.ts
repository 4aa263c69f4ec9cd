import { AlisioError, parseTime } from '@alisio/core';
import type { Database } from '@alisio/db';
import { NUMBER_FORMATS, tableAsCsv, tableAsWorkbook } from '@alisio/formats';
import { Router } from 'express';
import { z } from 'zod';
import { ifGiven } from '../checks.ts';
import { ID_PATTERN } from '../graphql/pagination.ts';
import { oneOrMore, parametersOf } from '../http/parameters.ts';
import { tableOf } from './columns.ts';
import { TABLES } from './tables.ts';

const id = z.string().regex(ID_PATTERN, 'expected an id');
const text = z.string().regex(/^[^\0]*$/, 'expected text without NUL');

const parameters = z.strictObject({
  numbers: z.enum(NUMBER_FORMATS).default('international'),
  id: id.optional(),
  runId: id.optional(),
  asOf: z.string().optional(),
  farmId: oneOrMore(id).optional(),
  portfolioId: id.optional(),
  subsystem: text.optional(),
  state: text.optional(),
  simulated: z.stringbool().optional(),
});

/** `/exports/TABLE.csv` and `/exports/TABLE.xlsx`. A file's name never holds a user's text. */
export function exportRoutes(db: Database): Router {
  const router = Router();
  for (const [name, linesOf] of Object.entries(TABLES)) {
    for (const extension of ['csv', 'xlsx']) {
      router.get(`/${name}.${extension}`, async (request, response) => {
        const {
          numbers,
          id: wanted,
          runId,
          asOf,
          farmId: farmIds,
          ...group
        } = parametersOf(parameters, request);
        const moment = new Date(ifGiven(asOf, (time) => parseTime(time, 'UTC')) ?? Date.now());
        const lines = await linesOf(db, { group: { ...group, farmIds }, id: wanted, runId, asOf: moment });
        if (lines.length === 0) throw new AlisioError('NOT_FOUND', `Nothing in ${name} matches that choice.`);
        const table = tableOf(name, lines);
        const body = extension === 'csv' ? tableAsCsv(table, numbers) : await tableAsWorkbook(table, numbers);
        response.set('Cache-Control', 'no-store').attachment(`alisio-${name}.${extension}`).send(body);
      });
    }
  }
  return router;
}
