import { AlisioError, groupBy } from '@alisio/core';
import { z } from 'zod';
import type { Portal } from '../settings.ts';
import { request, Unreachable, withRetries } from './requests.ts';

// The portal is CKAN: package_show lists a data set's files as its resources.

export interface ListedFile {
  readonly url: string;
  readonly name: string;
  /** What the catalogue says of its version; empty where it says nothing. */
  readonly listing: string;
}

const mark = z.union([z.string(), z.number()]).nullish().catch(null);
const PACKAGE = z.object({
  success: z.literal(true),
  result: z.object({
    resources: z.array(
      z.object({
        url: z.string().catch(''),
        last_modified: mark,
        metadata_modified: mark,
        size: mark,
        hash: mark,
      }),
    ),
  }),
});

const MAX_BYTES = 2 ** 25;
/** The same table comes in each of these. CSV is read as a stream. */
const FORMATS = ['csv', 'parquet', 'xlsx'];
/** As in GERACAO_USINA-2_2024_01.csv. Older files hold a year, and dictionaries have no period. */
const FILE_NAME = /^[\w.-]{0,150}[_-](\d{4})(?:[_-](\d\d))?\.(csv|parquet|xlsx)$/i;

async function jsonOf(body: AsyncIterable<Uint8Array>): Promise<unknown> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const part of body) {
    if ((size += part.length) > MAX_BYTES) break;
    parts.push(part);
  }
  try {
    return JSON.parse(Buffer.concat(parts).toString());
  } catch {
    throw new Unreachable('the answer is not JSON');
  }
}

/** A data set's files from a month on, oldest first, each in one format. */
export async function listFiles(
  slug: string,
  since: string,
  portal: Portal,
  stopping: AbortSignal,
): Promise<ListedFile[]> {
  const url = `${portal.url.replace(/\/$/, '')}/api/3/action/package_show?id=${slug}`;
  const answer = await withRetries(url, portal, stopping, () =>
    request(url, {}, portal, stopping, ({ body }) => jsonOf(body)),
  );
  const parsed = PACKAGE.safeParse(answer);
  if (!parsed.success) throw new AlisioError('NOT_FOUND', `${url} did not list the data set's files.`);
  const files = parsed.data.result.resources.flatMap(({ url: address, ...marks }) => {
    // A secure portal's files must be fetched securely too.
    const { protocol, pathname } = URL.canParse(address) ? new URL(address) : { protocol: '', pathname: '' };
    const name = pathname.slice(pathname.lastIndexOf('/') + 1);
    const [, year, month = '12', format] = FILE_NAME.exec(name) ?? ([] as (string | undefined)[]);
    if (!format || !['https:', new URL(url).protocol].includes(protocol)) return [];
    const listing = Object.values(marks).filter(Boolean).join(' ');
    return [
      {
        url: address,
        name,
        listing,
        lastMonth: `${year ?? ''}-${month}`,
        rank: FORMATS.indexOf(format.toLowerCase()),
      },
    ];
  });
  if (files.length === 0)
    throw new AlisioError('NOT_FOUND', `${url} lists no CSV, Parquet or XLSX file with a year in its name.`);
  const wanted = files
    .filter(({ lastMonth }) => lastMonth >= since)
    .sort((a, b) => a.lastMonth.localeCompare(b.lastMonth) || a.rank - b.rank);
  return [...groupBy(wanted, ({ name }) => name.toLowerCase().replace(/\.\w+$/, '')).values()].map(
    ([best]) => best,
  );
}
