import type { TadaDocumentNode } from 'gql.tada';
import { print } from 'graphql';
import { mutate } from 'swr';

export const SESSION = '/session';

interface Refusal {
  readonly errors?: readonly { message: string }[];
}

/** Calls the API, and throws its message where it refuses. */
export async function call<Result>(path: string, init?: RequestInit): Promise<Result> {
  const response = await fetch(path, init).catch(() => {
    throw new Error('The server does not answer. Check that it is running, then try again.');
  });
  if (response.status === 401) void mutate(SESSION);
  const reply = (await response.json().catch(() => ({}))) as Refusal & Result;
  const message = reply.errors?.at(0)?.message;
  if (message !== undefined || !response.ok)
    throw new Error(message ?? `The server answered ${response.status}.`);
  return reply;
}

export function jsonPost(body: unknown): RequestInit {
  return { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
}

export async function request<Data, Variables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data> {
  return (await call<{ data: Data }>('/graphql', jsonPost({ query: print(document), variables }))).data;
}
