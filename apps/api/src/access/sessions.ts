import type { Database, Prisma } from '@alisio/db';
import {
  type Access,
  accessWhere,
  ADMINISTRATOR,
  type Grant,
  grantOfUser,
  isAdminToken,
  issueCredential,
  live,
} from './credentials.ts';
import { isPasswordOf } from './passwords.ts';

const BY_LINK = 'Sign-in link';
const AT_START = 'Printed at start';

export async function createSignInLink(
  db: Database,
  serverUrl: string,
  grant: Grant,
  name: string = BY_LINK,
): Promise<string> {
  const { secret } = await issueCredential(db, 'SIGN_IN_LINK', name, grant);
  return new URL(`/sign-in?code=${secret}`, serverUrl).href;
}

/** A link where no administrator is signed in or has a password. It replaces the one that an earlier start printed. */
export async function signInLinkAtStart(db: Database, serverUrl: string): Promise<string | null> {
  await db.credential.deleteMany({ where: { kind: 'SIGN_IN_LINK', name: AT_START } });
  const role = 'ADMINISTRATOR';
  const waysIn =
    (await db.credential.count({
      where: { AND: live('SESSION'), role, OR: [{ userId: null }, { user: { role } }] },
    })) + (await db.user.count({ where: { role, passwordHash: { not: null } } }));
  return waysIn > 0 ? null : createSignInLink(db, serverUrl, ADMINISTRATOR, AT_START);
}

/** A session opened with the administrator's token is hashed with it, so that changing the token ends it. */
function sessionsOf(secret: string, adminToken: string | undefined): Prisma.CredentialWhereInput {
  return { OR: [live('SESSION', secret), live('SESSION', secret + (adminToken ?? ''))] };
}

export function accessOfSession(
  db: Database,
  secret: string,
  adminToken: string | undefined,
): Promise<Access | null> {
  return accessWhere(db, sessionsOf(secret, adminToken));
}

async function openSession(db: Database, name: string, grant: Grant): Promise<string> {
  if (grant.userId)
    await db.user.updateMany({ where: { id: grant.userId }, data: { signedInAt: new Date() } });
  return (await issueCredential(db, 'SESSION', name, grant)).secret;
}

/** Spends a sign-in link's code on a session. This and the next two return the session's secret. */
export async function redeemLink(db: Database, code: string): Promise<string | null> {
  const link = await db.credential.findFirst({ where: live('SIGN_IN_LINK', code) });
  if (!link || (await db.credential.deleteMany({ where: { id: link.id } })).count === 0) return null;
  return openSession(db, BY_LINK, link);
}

export async function redeemPassword(db: Database, name: string, password: string): Promise<string | null> {
  const user = await db.user.findUnique({ where: { name } });
  return (await isPasswordOf(user, password)) && user
    ? openSession(db, user.name, grantOfUser(user.id))
    : null;
}

export async function redeemToken(
  db: Database,
  secret: string,
  adminToken: string | undefined,
): Promise<string | null> {
  if (isAdminToken(secret, adminToken))
    return (await issueCredential(db, 'SESSION', ADMINISTRATOR.actor, ADMINISTRATOR, secret)).secret;
  const token = await db.credential.findFirst({ where: live('API_TOKEN', secret) });
  return token && (await issueCredential(db, 'SESSION', token.name, { ...token, parentId: token.id })).secret;
}

export async function endSession(db: Database, id: string): Promise<void> {
  await db.credential.deleteMany({ where: { id } });
}
