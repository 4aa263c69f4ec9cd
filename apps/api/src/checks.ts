import { AlisioError, quote } from '@alisio/core';
import { isUniqueViolation } from '@alisio/db';

const MAX_NAME_LENGTH = 200;

export function checkName(what: string, text: string): string {
  const name = text.trim().normalize();
  if (name.length >= 1 && name.length <= MAX_NAME_LENGTH && !/\p{Cc}/u.test(name)) return name;
  throw new AlisioError(
    'BAD_INPUT',
    `${what} must be 1 to ${MAX_NAME_LENGTH} characters on one line, not ${quote(text)}.`,
  );
}

export function found<Row>(row: Row | null | undefined, what: string, id: string): Row {
  if (row) return row;
  throw new AlisioError('NOT_FOUND', `There is no ${what} with the id ${id}.`);
}

export async function withUniqueName<Row>(
  what: string,
  name: string | undefined,
  write: Promise<Row>,
): Promise<Row> {
  try {
    return await write;
  } catch (error) {
    if (!isUniqueViolation(error)) throw error;
    throw new AlisioError('CONFLICT', `There is already a ${what} named ${quote(name ?? '')}.`);
  }
}

/** Applies a check to a field that may be left out. */
export function ifGiven<Value, Result>(
  value: Value | null | undefined,
  check: (value: Value) => Result,
): Result | undefined {
  return value === null || value === undefined ? undefined : check(value);
}
