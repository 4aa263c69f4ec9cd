import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import express, { Router } from 'express';
import helmet from 'helmet';
import { sendError } from './errors.ts';

/** Next.js's static pages start from inline scripts. The policy allows those, and no others. */
function scriptHashesOf(file: string): string[] {
  const scripts = readFileSync(file, 'utf8').matchAll(/<script(?![^>]* src=)[^>]*>(.*?)<\/script>/gs);
  return [...scripts].map(([, text]) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`);
}

/** Nothing may load from another host. The server speaks plain HTTP, so TLS is left to a proxy. */
export function securityHeaders(scriptHashes: readonly string[] = []): ReturnType<typeof helmet> {
  return helmet({
    strictTransportSecurity: false,
    xFrameOptions: { action: 'deny' },
    contentSecurityPolicy: {
      directives: {
        'script-src': ["'self'", ...scriptHashes],
        // Charts and GraphiQL write their own styles.
        'style-src': ["'self'", "'unsafe-inline'"],
        'font-src': ["'self'", 'data:'],
        'worker-src': ["'self'", 'blob:'],
        'frame-ancestors': ["'none'"],
        'upgrade-insecure-requests': null,
      },
    },
  });
}

/** The web app's static files, which hold no data, and the answer to any other address. */
export function pageRoutes(webRoot: string): Router {
  const headersOf = new Map(
    readdirSync(webRoot, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.html'))
      .map((name) => join(webRoot, name))
      .map((file) => [file, securityHeaders(scriptHashesOf(file))]),
  );
  const setHeaders = (response: express.Response, file: string): void =>
    headersOf.get(file)?.(response.req, response, () => undefined);
  return Router()
    .use('/_next/static', express.static(join(webRoot, '_next/static'), { immutable: true, maxAge: '1y' }))
    .use(express.static(webRoot, { setHeaders }))
    .use((request, response) => {
      if (request.accepts(['json', 'html']) !== 'html')
        return sendError(response, 'NOT_FOUND', 'There is no such route.');
      setHeaders(response, join(webRoot, '404.html'));
      response.status(404).sendFile('404.html', { root: webRoot });
    });
}
