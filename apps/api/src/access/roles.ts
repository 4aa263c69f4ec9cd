import { AlisioError } from '@alisio/core';
import type { Role } from '@alisio/db';
import { Extensions } from 'type-graphql';

/** Each may do all that those before it may. */
const ROLES: readonly Role[] = ['VIEWER', 'ANALYST', 'ADMINISTRATOR'];

export function covers(held: Role, needed: Role): boolean {
  return ROLES.indexOf(held) >= ROLES.indexOf(needed);
}

export function requireRole(held: Role, needed: Role): void {
  if (covers(held, needed)) return;
  throw new AlisioError(
    'FORBIDDEN',
    needed === 'ANALYST'
      ? 'A viewer may only read. Ask an analyst to do this.'
      : 'Only an administrator may do this.',
  );
}

/** The least role for a query, mutation or subscription. The schema is not built while one lacks it. */
export function Needs(role: Role): MethodDecorator {
  return Extensions({ role });
}
