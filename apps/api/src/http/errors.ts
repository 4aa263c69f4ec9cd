import { AlisioError, type ErrorCode } from '@alisio/core';
import type { NextFunction, Request, Response } from 'express';
import { RateError } from '../access/rate-error.ts';
import { log } from '../log.ts';

type Code = ErrorCode | 'UNAUTHENTICATED' | 'INTERNAL_SERVER_ERROR';

const STATUS: Record<Code, number> = {
  BAD_INPUT: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  BAD_FILE: 422,
  NOT_ENOUGH_DATA: 422,
  RATE_LIMITED: 429,
  SETUP: 500,
  UNAVAILABLE: 502,
  INTERNAL_SERVER_ERROR: 500,
};

export const UNEXPECTED = 'Something went wrong on the server. Its log has the details.';

/** In the shape of a GraphQL error, so that a client needs one way to read both. */
export function sendError(
  response: Response,
  code: Code,
  message: string,
  status: number = STATUS[code],
): void {
  response.status(status).json({ errors: [{ message, extensions: { code } }] });
}

/** Express knows a handler of errors by its four parameters. */
export function handleError(error: unknown, _request: Request, response: Response, _: NextFunction): void {
  if (response.headersSent) {
    // Express's own handler would print a stack trace.
    log.error({ err: error }, 'an answer broke off');
    return void response.destroy();
  }
  if (error instanceof RateError) response.set('Retry-After', String(error.seconds));
  if (error instanceof AlisioError) return sendError(response, error.code, error.message);
  // Express's own refusals, such as a body that is too large or not JSON.
  const {
    status = 500,
    message,
    limit,
    type,
  } = error as { status?: number; message: string; limit?: number; type?: string };
  // Its message would quote the body, with any password in it.
  if (type === 'entity.parse.failed') return sendError(response, 'BAD_INPUT', 'The body is not valid JSON.');
  if (status < 500)
    return sendError(
      response,
      'BAD_INPUT',
      status === 413 ? `The body is over the limit of ${limit ?? 0} bytes.` : `Bad request: ${message}`,
      status,
    );
  log.error({ err: error }, 'request failed');
  sendError(response, 'INTERNAL_SERVER_ERROR', UNEXPECTED);
}
