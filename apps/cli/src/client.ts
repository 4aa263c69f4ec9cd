import { AlisioError, type ErrorCode, quote } from '@alisio/core';

interface Reply {
  readonly errors?: readonly { message: string; extensions: { code: ErrorCode } }[];
}

export const DEFAULT_PORT = 4000;
export const DEFAULT_URL = `http://127.0.0.1:${DEFAULT_PORT}`;

export function checkUrl(text: string): string {
  if (URL.canParse(text) && /^https?:\/\//.test(text)) return text;
  throw new AlisioError('BAD_INPUT', `${quote(text)} is not a server's address, such as ${DEFAULT_URL}.`);
}

/** Posts to a running server with the token in ALISIO_TOKEN, and turns its refusals into errors. */
export async function post<Result>(
  server: string,
  path: string,
  type: string,
  body: string | Uint8Array,
): Promise<Result> {
  const token = process.env.ALISIO_TOKEN?.trim();
  if (!token)
    throw new AlisioError(
      'SETUP',
      "Set ALISIO_TOKEN to an API token, or to the server's ALISIO_ADMIN_TOKEN.",
    );
  const url = new URL(path, checkUrl(server));
  const response = await fetch(url, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}`, 'content-type': type },
    body,
  }).catch(() => {
    throw new AlisioError(
      'SETUP',
      `No server answers at ${url.origin}. Start one with "alisio serve", or give its address with --url.`,
    );
  });
  const reply = (await response.json().catch(() => null)) as (Reply & Result) | null;
  const error = reply?.errors?.at(0);
  if (error) throw new AlisioError(error.extensions.code, error.message);
  if (!reply || !response.ok)
    throw new AlisioError(
      'SETUP',
      `${url.origin} answered ${response.status}, and not as an Alísio server does.`,
    );
  return reply;
}

export async function graphql<Data>(server: string, query: string, variables: object): Promise<Data> {
  return (
    await post<{ data: Data }>(server, '/graphql', 'application/json', JSON.stringify({ query, variables }))
  ).data;
}
