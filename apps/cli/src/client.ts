import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { type IncomingMessage, request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { json } from 'node:stream/consumers';
import { AlisioError, type ErrorCode, quote } from '@alisio/core';
import type { SourceFile } from '@alisio/formats';

interface Reply {
  readonly errors?: readonly { message: string; extensions: { code: ErrorCode } }[];
}

export const DEFAULT_PORT = 4000;
export const DEFAULT_URL = `http://127.0.0.1:${DEFAULT_PORT}`;
export const URL_OPTION = ['--url <url>', "the server's address", DEFAULT_URL] as const;

export function checkUrl(text: string): string {
  if (URL.canParse(text) && /^https?:\/\//.test(text)) return text;
  throw new AlisioError('BAD_INPUT', `${quote(text)} is not a server's address, such as ${DEFAULT_URL}.`);
}

/** Posts to a running server with the token in ALISIO_TOKEN, and turns its refusals into errors. */
export async function post<Result>(
  server: string,
  path: string,
  type: string,
  body: SourceFile & { size: number },
): Promise<Result> {
  const token = process.env.ALISIO_TOKEN?.trim();
  if (!token || !/^[ -~]+$/.test(token))
    throw new AlisioError(
      'SETUP',
      "Set ALISIO_TOKEN to an API token, or to the server's ALISIO_ADMIN_TOKEN.",
    );
  const url = new URL(path, checkUrl(server));
  // Not fetch, which keeps a copy of the whole body.
  const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, {
    method: 'POST',
    agent: false,
    headers: { authorization: `Bearer ${token}`, 'content-type': type, 'content-length': body.size },
  });
  if ('path' in body) createReadStream(body.path, { highWaterMark: 2 ** 20 }).pipe(request);
  else request.end(body.bytes);
  const [response] = (await once(request, 'response').catch(() => {
    throw new AlisioError(
      'SETUP',
      `No server answers at ${url.origin}. Start one with "alisio serve", or give its address with --url.`,
    );
  })) as [IncomingMessage];
  // A refusal can come before the whole file has been sent.
  request.on('error', () => undefined);
  const reply = (await json(response).catch(() => null)) as (Reply & Result) | null;
  request.destroy();
  const error = reply?.errors?.at(0);
  if (error) throw new AlisioError(error.extensions.code, error.message);
  const { statusCode = 500 } = response;
  if (!reply || statusCode >= 300)
    throw new AlisioError('SETUP', `${url.origin} answered ${statusCode}, and not as an Alísio server does.`);
  return reply;
}

export async function graphql<Data>(server: string, query: string, variables: object): Promise<Data> {
  const bytes = Buffer.from(JSON.stringify({ query, variables }));
  return (
    await post<{ data: Data }>(server, '/graphql', 'application/json', {
      name: '',
      bytes,
      size: bytes.length,
    })
  ).data;
}
