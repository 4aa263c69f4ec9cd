import { AlisioError } from '@alisio/core';
import { asJson, type AuditEntryRow, type Database } from '@alisio/db';
import { log } from '../log.ts';

/** Who did something, and from where. */
export interface Caller {
  readonly actor: string;
  readonly userId: string | null;
  readonly address?: string;
}

export const COMMAND_LINE: Caller = { actor: 'alisio', userId: null };

/** Secrets, and a file's text. A webhook's address may hold a secret. */
const HIDDEN = /password|secret|^url$|^content$/i;
const MOST_ITEMS = 20;
const MOST_CHARACTERS = 200;
const MOST_LEVELS = 5;
const MOST_IN_ALL = 4000;

/** Small, free of secrets, and without the NULs and lone surrogates that PostgreSQL refuses in JSON. */
function digestOf(value: unknown, level: number = 0): unknown {
  if (typeof value === 'string') return value.slice(0, MOST_CHARACTERS).replace(/[\0\p{Cs}]/gu, '\uFFFD');
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (level === MOST_LEVELS) return '…';
  if (Array.isArray(value))
    return value.length > MOST_ITEMS
      ? { count: value.length }
      : value.map((item) => digestOf(item, level + 1));
  return Object.fromEntries(
    Object.entries(value)
      .slice(0, 2 * MOST_ITEMS)
      .map(([key, item]) => [digestOf(key), HIDDEN.test(key) ? '***' : digestOf(item, level + 1)]),
  );
}

export function record(
  db: Database,
  { actor, userId, address }: Caller,
  action: string,
  details: object,
  outcome?: string,
): Promise<AuditEntryRow> {
  const digest = digestOf(details);
  const characters = JSON.stringify(digest).length;
  return db.auditEntry.create({
    data: {
      actor,
      userId,
      address,
      action,
      details: asJson(characters > MOST_IN_ALL ? { characters } : digest),
      outcome,
    },
  });
}

/** The entry is written first, so that nothing is done without one. */
export async function audited<Result>(
  db: Database,
  caller: Caller,
  action: string,
  details: object,
  work: () => Result,
): Promise<Awaited<Result>> {
  const { id } = await record(db, caller, action, details);
  let outcome = 'OK';
  try {
    return await work();
  } catch (error) {
    outcome = error instanceof AlisioError ? error.code : 'INTERNAL_SERVER_ERROR';
    throw error;
  } finally {
    await db.auditEntry
      .updateMany({ where: { id }, data: { outcome } })
      .catch((error: unknown) => log.error({ err: error, action }, 'could not record an outcome'));
  }
}
