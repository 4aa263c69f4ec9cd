import { AlisioError } from '@alisio/core';
import type { Database } from '@alisio/db';
import express, {
  type CookieOptions,
  type Request,
  type RequestHandler,
  type Response,
  Router,
} from 'express';
import { z } from 'zod';
import { record } from '../audit/service.ts';
import { sendError } from '../http/errors.ts';
import { cameOverTls } from '../http/proxy.ts';
import { limitAttempts } from './attempts.ts';
import { type Access, SESSION_LIFE } from './credentials.ts';
import { COOKIE, isFromElsewhere, sessionOf } from './requests.ts';
import { accessOfSession, endSession, redeemLink, redeemPassword, redeemToken } from './sessions.ts';

const SIGN_IN = z.union([
  z.object({
    name: z
      .string()
      .trim()
      .normalize()
      .regex(/^[^\0]+$/),
    password: z.string(),
  }),
  z.object({ token: z.string().trim() }),
]);
const NOBODY = { actor: '', userId: null };

function cookieOptions(request: Request): CookieOptions {
  return { httpOnly: true, sameSite: 'lax', secure: cameOverTls(request.headers) };
}

const refuseOtherSites: RequestHandler = (request, _, next) => {
  if (isFromElsewhere(request.headers))
    throw new AlisioError('FORBIDDEN', 'Another site cannot sign you in or out.');
  next();
};

export function accessRoutes(db: Database, adminToken: string | undefined): Router {
  const accessOf = (session: string): Promise<Access | null> => accessOfSession(db, session, adminToken);

  /** Hands over a session and logs who got it. A failure names only a user who exists, as a name may be a mistyped password. */
  async function admit(
    request: Request,
    response: Response,
    session: string | null,
    name?: string,
  ): Promise<void> {
    const user = session === null && name ? await db.user.findUnique({ where: { name } }) : null;
    const who = session === null ? user && { actor: user.name, userId: user.id } : await accessOf(session);
    await record(
      db,
      { ...(who ?? NOBODY), address: request.ip },
      'signIn',
      {},
      session ? 'OK' : 'UNAUTHENTICATED',
    );
    if (session) response.cookie(COOKIE, session, { ...cookieOptions(request), maxAge: SESSION_LIFE });
  }

  return Router()
    .head('/sign-in', (_, response) => response.sendStatus(204)) // A link checker must not spend the code.
    .get('/sign-in', async (request, response) => {
      // A code cannot be guessed, so a link works even from an address that has been shut out.
      const { code } = request.query;
      const session = typeof code === 'string' ? await redeemLink(db, code) : null;
      if (session) await admit(request, response, session);
      response.redirect(303, session ? '/' : '/?link=spent');
    })
    .get('/session', async (request, response) => {
      response
        .set('Cache-Control', 'no-store')
        .json({ signedIn: (await accessOf(sessionOf(request.headers))) !== null });
    })
    .post('/session', refuseOtherSites, express.json({ limit: '4kb' }), async (request, response) => {
      const given = SIGN_IN.safeParse(request.body).data ?? { token: '' };
      const name = 'name' in given ? given.name : undefined;
      const session = await limitAttempts(db, { address: request.ip, name }, async () =>
        'name' in given
          ? redeemPassword(db, given.name, given.password)
          : ((await redeemToken(db, given.token, adminToken)) ??
            redeemLink(db, given.token.replace(/^.*\?code=/, ''))),
      );
      await admit(request, response, session, name);
      if (session) return void response.sendStatus(204);
      sendError(
        response,
        'UNAUTHENTICATED',
        name ? 'The name or the password is wrong.' : 'That is not a valid token or an unused sign-in link.',
      );
    })
    .delete('/session', refuseOtherSites, async (request, response) => {
      const access = await accessOf(sessionOf(request.headers));
      if (access?.credentialId) {
        await endSession(db, access.credentialId);
        await record(db, { ...access, address: request.ip }, 'signOut', {}, 'OK');
      }
      response.clearCookie(COOKIE, cookieOptions(request)).sendStatus(204);
    });
}
