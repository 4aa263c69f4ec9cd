import { basename } from 'node:path';
import { graphql, post } from './client.ts';
import { openFile } from './files.ts';

const DISCARD = 'mutation ($id: ID!) { discardUpload(id: $id) }';

/** Sends a file for `use`. The server need not keep one that nothing came of. */
export async function withUpload<Result>(
  path: string,
  { url, preview }: { readonly url: string; readonly preview?: boolean },
  use: (id: string) => Promise<Result>,
): Promise<Result> {
  const query = new URLSearchParams({ fileName: basename(path) });
  const { id } = await post<{ id: string }>(
    url,
    `/uploads?${query.toString()}`,
    'application/octet-stream',
    openFile(path),
  );
  const discard = (): Promise<unknown> => graphql(url, DISCARD, { id }).catch(() => undefined);
  try {
    const result = await use(id);
    if (preview) await discard();
    return result;
  } catch (error) {
    await discard();
    throw error;
  }
}
