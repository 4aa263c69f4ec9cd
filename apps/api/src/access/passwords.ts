import { AlisioError } from '@alisio/core';
import type { Database, UserRow } from '@alisio/db';
import { hash, verify } from '@node-rs/argon2';

const SHORTEST = 12;
const LONGEST = 200;

/** The same letters may be typed as different code points on another keyboard, and a phone's adds a space. */
const typed = (password: string): string => password.trim().normalize('NFKC');

/** Argon2id with 19 MiB and two passes, which are the library's defaults. */
export function hashPassword(password: string): Promise<string> {
  const { length } = typed(password);
  if (length >= SHORTEST && length <= LONGEST) return hash(typed(password));
  throw new AlisioError('BAD_INPUT', `A password must have ${SHORTEST} to ${LONGEST} characters.`);
}

/** Takes as long where there is no such user, so that the time tells no names. */
export async function isPasswordOf(user: UserRow | null, password: string): Promise<boolean> {
  if (user?.passwordHash) return verify(user.passwordHash, typed(password));
  await hash(typed(password));
  return false;
}

/** Signs the user out everywhere, but for one session. Null leaves them without a password. */
export async function storePassword(
  db: Database,
  userId: string,
  passwordHash: string | null,
  keptSessionId?: string,
): Promise<UserRow> {
  const [user] = await db.$transaction([
    db.user.update({ where: { id: userId }, data: { passwordHash } }),
    db.credential.deleteMany({ where: { userId, kind: { not: 'API_TOKEN' }, id: { not: keptSessionId } } }),
  ]);
  return user;
}
