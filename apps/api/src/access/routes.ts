import type { Database } from '@alisio/db';
import { parse as parseCookies } from 'cookie';
import express, { type Request, type RequestHandler, type Response, Router } from 'express';
import { z } from 'zod';
import { sendError } from '../http/errors.ts';
import { cameOverTls } from '../http/proxy.ts';
import { endSession, isSession, isToken, redeemLink, redeemToken, SESSION_LIFE } from './service.ts';

const COOKIE = 'alisio_session';

function sessionOf(request: Request): string {
  return parseCookies(request.get('cookie') ?? '')[COOKIE] ?? '';
}

function setSession(request: Request, response: Response, secret: string): void {
  const secure = cameOverTls(request);
  response.cookie(COOKIE, secret, { httpOnly: true, sameSite: 'lax', secure, maxAge: SESSION_LIFE });
}

/** SameSite cookies still travel from other ports and subdomains, so the origin is checked too. */
function isFromElsewhere(request: Request): boolean {
  const site = request.get('sec-fetch-site');
  if (site) return site !== 'same-origin' && site !== 'none';
  const origin = request.get('origin');
  return origin !== undefined && origin.replace(/^https?:\/\//, '') !== request.get('host');
}

/** Lets through a bearer token, or a session's cookie sent by the web app itself. */
export function requireAccess(db: Database, adminToken: string | undefined): RequestHandler {
  return async (request, response, next) => {
    const bearer = /^Bearer +(.+)$/i.exec(request.get('authorization') ?? '')?.[1];
    const allowed = bearer
      ? await isToken(db, bearer, adminToken)
      : !isFromElsewhere(request) && (await isSession(db, sessionOf(request), adminToken));
    if (allowed) return next();
    response.set('WWW-Authenticate', 'Bearer');
    sendError(
      response,
      'UNAUTHENTICATED',
      bearer
        ? 'The bearer token is not valid.'
        : 'Sign in, or send the header "Authorization: Bearer TOKEN".',
    );
  };
}

export function accessRoutes(db: Database, adminToken: string | undefined): Router {
  return Router()
    .head('/sign-in', (_, response) => response.sendStatus(204)) // A link checker must not spend the code.
    .get('/sign-in', async (request, response) => {
      const { code } = request.query;
      const session = typeof code === 'string' ? await redeemLink(db, code) : null;
      if (session) setSession(request, response, session);
      response.redirect(303, session ? '/' : '/?link=spent');
    })
    .get('/session', async (request, response) => {
      response
        .set('Cache-Control', 'no-store')
        .json({ signedIn: await isSession(db, sessionOf(request), adminToken) });
    })
    .post('/session', express.json({ limit: '4kb' }), async (request, response) => {
      const given = z.object({ token: z.string() }).safeParse(request.body).data?.token.trim() ?? '';
      const session =
        (await redeemToken(db, given, adminToken)) ?? (await redeemLink(db, given.replace(/^.*\?code=/, '')));
      if (!session)
        return sendError(response, 'UNAUTHENTICATED', 'That is not a valid token or an unused sign-in link.');
      setSession(request, response, session);
      response.sendStatus(204);
    })
    .delete('/session', async (request, response) => {
      await endSession(db, sessionOf(request), adminToken);
      response.clearCookie(COOKIE).sendStatus(204);
    });
}
