import type { Request } from 'express';

/** The server speaks plain HTTP, so only a proxy can say that the client used TLS. */
export function cameOverTls(request: Request): boolean {
  return request.get('x-forwarded-proto') === 'https';
}
