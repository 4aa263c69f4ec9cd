import type { IncomingHttpHeaders } from 'node:http';
import type { Database, Role } from '@alisio/db';
import type { Request, RequestHandler, Response } from 'express';
import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import type { Caller } from '../audit/service.ts';
import { sendError } from '../http/errors.ts';
import type { Settings } from '../settings.ts';
import { type Access, isGuessable } from './credentials.ts';
import { RateError } from './rate-error.ts';
import { accessOfRequest, bearerOf } from './requests.ts';
import { requireRole } from './roles.ts';

/** Lets through what has at least a role, and leaves its access for `callerOf`. */
export type Guard = (role: Role) => RequestHandler;

/** From one address in a minute. */
const WITHOUT_ACCESS = 600;

export function callerOf(request: Request, response: Response): Access & Caller {
  return { ...(response.locals.access as Access), address: request.ip };
}

/** A request's access, counted against its holder's rate, or if it has none against its address's. */
export type Admit = (headers: IncomingHttpHeaders, address?: string) => Promise<Access | null>;

export function createAdmit(db: Database, { adminToken, requestsPerMinute }: Settings): Admit {
  const [signedIn, strangers] = [requestsPerMinute, WITHOUT_ACCESS].map(
    (points) => new RateLimiterMemory({ points, duration: 60 }),
  );
  return async (headers, address = '') => {
    // From an address that is shut out, only a token that cannot be guessed is tried.
    const isShutOut = isGuessable(adminToken) && (await strangers.get(address))?.remainingPoints === 0;
    const access = await accessOfRequest(db, isShutOut ? undefined : adminToken, headers);
    const limiter = access ? signedIn : strangers;
    // All of a user's sessions and tokens count together.
    const key = access ? (access.userId ?? access.credentialId ?? access.actor) : address;
    await limiter.consume(key).catch((refusal: unknown) => {
      throw new RateError(
        `The limit is ${limiter.points} requests a minute. Try again in a minute.`,
        refusal as RateLimiterRes,
      );
    });
    return access;
  };
}

export function createGuard(admit: Admit): Guard {
  return (role) => async (request, response, next) => {
    const access = await admit(request.headers, request.ip);
    if (!access)
      return sendError(
        response.set('WWW-Authenticate', 'Bearer'),
        'UNAUTHENTICATED',
        bearerOf(request.headers)
          ? 'The bearer token is not valid.'
          : 'Sign in, or send the header "Authorization: Bearer TOKEN".',
      );
    requireRole(access.role, role);
    response.set('Cache-Control', 'no-store').locals.access = access;
    next();
  };
}
