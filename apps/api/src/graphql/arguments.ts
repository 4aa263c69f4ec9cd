import { AlisioError, checkWholeNumber, quote } from '@alisio/core';
import { Arg, ID, Int } from 'type-graphql';
import type { TypeThunk } from './fields.ts';
import { ID_PATTERN } from './pagination.ts';

export function IdArg(description: string): ReturnType<typeof Arg> {
  return Arg('id', () => ID, { description });
}

export function InputArg(type: TypeThunk, description: string): ReturnType<typeof Arg> {
  return Arg('input', type, { description });
}

export function FilterArg(type: TypeThunk): ReturnType<typeof Arg> {
  return Arg('filter', type, {
    nullable: true,
    description: 'Only the items that meet every condition given.',
  });
}

const MAX_WAIT_SECONDS = 120;

export function WaitArg(): ReturnType<typeof Arg> {
  return Arg('waitSeconds', () => Int, {
    defaultValue: 0,
    description: `Hold the answer until it has finished, for at most this many seconds, up to ${MAX_WAIT_SECONDS}.`,
  });
}

/** In milliseconds. */
export function waitOf(seconds: number): number {
  return 1000 * checkWholeNumber('`waitSeconds`', seconds, 0, MAX_WAIT_SECONDS);
}

function check(name: string, value: unknown): void {
  if (typeof value === 'string') {
    if (/^id$|(?<!^ons)Ids?$|^ids$/.test(name) && !ID_PATTERN.test(value))
      throw new AlisioError('BAD_INPUT', `${quote(value)} in \`${name}\` is not an id.`);
    if (value.includes('\0') && name !== 'content')
      throw new AlisioError('BAD_INPUT', `\`${name}\` holds a NUL character.`);
  } else if (Array.isArray(value)) {
    for (const item of value) check(name, item);
  } else if (typeof value === 'object' && value !== null) {
    for (const [key, item] of Object.entries(value)) check(key, item);
  }
}

/** Refuses by name what PostgreSQL would refuse obscurely: malformed ids, and text with NUL in it. */
export function checkValues(args: object): void {
  check('', args);
}
