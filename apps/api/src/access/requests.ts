import type { IncomingHttpHeaders } from 'node:http';
import type { Database } from '@alisio/db';
import { parse as parseCookies } from 'cookie';
import { type Access, accessOfToken } from './credentials.ts';
import { accessOfSession } from './sessions.ts';

export const COOKIE = 'alisio_session';

export function sessionOf({ cookie = '' }: IncomingHttpHeaders): string {
  return parseCookies(cookie)[COOKIE] ?? '';
}

export function bearerOf({ authorization = '' }: IncomingHttpHeaders): string | undefined {
  return /^Bearer +(.+)$/i.exec(authorization)?.[1];
}

/** SameSite cookies still travel from other ports and subdomains, so the origin is checked too. */
export function isFromElsewhere({ 'sec-fetch-site': site, origin, host }: IncomingHttpHeaders): boolean {
  if (site) return site !== 'same-origin' && site !== 'none';
  return origin !== undefined && origin.replace(/^https?:\/\//, '') !== host;
}

/** That of a bearer token, or of a session's cookie sent by the web app itself. Null is no access. */
export async function accessOfRequest(
  db: Database,
  adminToken: string | undefined,
  headers: IncomingHttpHeaders,
): Promise<Access | null> {
  const bearer = bearerOf(headers);
  if (bearer) return accessOfToken(db, bearer, adminToken);
  return isFromElsewhere(headers) ? null : accessOfSession(db, sessionOf(headers), adminToken);
}
