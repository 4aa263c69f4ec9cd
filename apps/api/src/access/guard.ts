import { AlisioError } from '@alisio/core';
import type { Database, Role } from '@alisio/db';
import type { Request, RequestHandler, Response } from 'express';
import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import type { Caller } from '../audit/service.ts';
import { sendError } from '../http/errors.ts';
import type { Settings } from '../settings.ts';
import type { Access } from './credentials.ts';
import { accessOfRequest, bearerOf } from './requests.ts';
import { requireRole } from './roles.ts';

/** Lets through what has at least a role, and leaves its access for `callerOf`. */
export type Guard = (role: Role) => RequestHandler;

/** From one address in a minute. */
const WITHOUT_ACCESS = 600;

export function callerOf(request: Request, response: Response): Access & Caller {
  return { ...(response.locals.access as Access), address: request.ip };
}

export function createGuard(db: Database, { adminToken, requestsPerMinute }: Settings): Guard {
  const [signedIn, strangers] = [requestsPerMinute, WITHOUT_ACCESS].map(
    (points) => new RateLimiterMemory({ points, duration: 60 }),
  );
  return (role) => async (request, response, next) => {
    const access = await accessOfRequest(db, adminToken, request.headers);
    const limiter = access ? signedIn : strangers;
    // All of a user's sessions and tokens count together.
    const key = access ? (access.userId ?? access.credentialId ?? access.actor) : (request.ip ?? '');
    await limiter.consume(key).catch(({ msBeforeNext }: RateLimiterRes) => {
      const seconds = Math.ceil(msBeforeNext / 1000);
      response.set('Retry-After', String(seconds));
      throw new AlisioError(
        'RATE_LIMITED',
        `The limit is ${limiter.points} requests a minute. Try again in ${seconds} seconds.`,
      );
    });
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
