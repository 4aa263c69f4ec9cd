import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { DAY } from '@alisio/core';
import type { CredentialKind, CredentialRow, Database, Prisma, Role } from '@alisio/db';
import { covers } from './roles.ts';

export const SESSION_LIFE = 30 * DAY;
const LIFE: Record<CredentialKind, number | null> = {
  SIGN_IN_LINK: DAY,
  SESSION: SESSION_LIFE,
  API_TOKEN: null,
};

/** What a credential may do, and as whom. */
export interface Grant {
  readonly role: Role;
  readonly userId: string | null;
  /** The API token that it ends with. In a request's access, what is made through it ends with that token too. */
  readonly parentId?: string | null;
}

/** That of a request. */
export interface Access extends Grant {
  /** Undefined for the administrator's token, which is not stored. */
  readonly credentialId?: string;
  /** For the audit log. */
  readonly actor: string;
}

export const ADMINISTRATOR: Access = { role: 'ADMINISTRATOR', userId: null, actor: 'ALISIO_ADMIN_TOKEN' };

/** With the highest role, so that only the user's own limits it, now and after a change. */
export function grantOfUser(userId: string): Grant {
  return { role: 'ADMINISTRATOR', userId };
}

// Secrets are 256 random bits, so a fast hash is enough to keep them out of the database.
export function hashOf(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

export function live(kind: CredentialKind, secret?: string): Prisma.CredentialWhereInput {
  return {
    kind,
    hash: secret === undefined ? undefined : hashOf(secret),
    OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }],
  };
}

export async function issueCredential(
  db: Database,
  kind: CredentialKind,
  name: string,
  { role, userId, parentId }: Grant,
  boundTo: string = '',
): Promise<{ row: CredentialRow; secret: string }> {
  const secret = randomBytes(32).toString('base64url');
  const life = LIFE[kind];
  await db.credential.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  const row = await db.credential.create({
    data: {
      kind,
      name,
      role,
      userId,
      parentId,
      hash: hashOf(secret + boundTo),
      expiresAt: life === null ? null : new Date(Date.now() + life),
    },
  });
  return { row, secret };
}

export const SAFE_TOKEN_LENGTH = 20;

export function isGuessable(adminToken: string | undefined): boolean {
  return adminToken !== undefined && adminToken.length < SAFE_TOKEN_LENGTH;
}

export function isAdminToken(secret: string, adminToken: string | undefined): boolean {
  return (
    adminToken !== undefined && timingSafeEqual(Buffer.from(hashOf(secret)), Buffer.from(hashOf(adminToken)))
  );
}

/** The lower of its own and its user's. */
export function roleOf({ role, user }: { role: Role; user: { role: Role } | null }): Role {
  return user && covers(role, user.role) ? user.role : role;
}

export async function accessWhere(db: Database, where: Prisma.CredentialWhereInput): Promise<Access | null> {
  const credential = await db.credential.findFirst({ where, include: { user: true } });
  if (!credential) return null;
  const { id, userId, user, kind, name } = credential;
  const actor = user && kind === 'API_TOKEN' ? `${user.name}: ${name}` : (user?.name ?? name);
  return {
    credentialId: id,
    parentId: kind === 'API_TOKEN' ? id : credential.parentId,
    userId,
    role: roleOf(credential),
    actor,
  };
}

export async function accessOfToken(
  db: Database,
  secret: string,
  adminToken: string | undefined,
): Promise<Access | null> {
  return isAdminToken(secret, adminToken) ? ADMINISTRATOR : accessWhere(db, live('API_TOKEN', secret));
}
