import { AlisioError } from '@alisio/core';
import type { Database, UserRow } from '@alisio/db';
import { forgetAttempts, limitAttempts } from '../access/attempts.ts';
import { type Access, grantOfUser } from '../access/credentials.ts';
import { hashPassword, isPasswordOf, storePassword } from '../access/passwords.ts';
import { createSignInLink } from '../access/sessions.ts';
import { checkName } from '../checks.ts';

export interface Invited {
  readonly user: UserRow;
  readonly link: string;
}

export const checkUserName = (name: string): string => checkName("A user's name", name);

export async function invite(db: Database, serverUrl: string, user: UserRow): Promise<Invited> {
  return { user, link: await createSignInLink(db, serverUrl, grantOfUser(user.id)) };
}

export async function resetPassword(
  db: Database,
  serverUrl: string,
  { id, name }: UserRow,
): Promise<Invited> {
  await forgetAttempts(db, name);
  return invite(db, serverUrl, await storePassword(db, id, null));
}

/** Makes the user if need be. */
export async function resetAdministrator(db: Database, serverUrl: string, given: string): Promise<Invited> {
  const [name, role] = [checkUserName(given), 'ADMINISTRATOR'] as const;
  return resetPassword(
    db,
    serverUrl,
    await db.user.upsert({ where: { name }, create: { name, role }, update: { role } }),
  );
}

export async function changePassword(
  db: Database,
  { userId, role, credentialId, parentId }: Access,
  password: string,
  current: string | null | undefined,
): Promise<UserRow> {
  const user = userId === null ? null : await db.user.findUnique({ where: { id: userId } });
  // A password outlives a token, and has its user's whole role.
  if (user?.role !== role || parentId)
    throw new AlisioError(
      'FORBIDDEN',
      'Only a user who is signed in with their whole role, and not by a token, can set their password.',
    );
  const hash = await hashPassword(password);
  const confirm = async (): Promise<true | null> => (await isPasswordOf(user, current ?? '')) || null;
  if (user.passwordHash && !(await limitAttempts(db, { name: user.name }, confirm)))
    throw new AlisioError('BAD_INPUT', 'The current password is wrong.');
  return storePassword(db, user.id, hash, credentialId);
}
