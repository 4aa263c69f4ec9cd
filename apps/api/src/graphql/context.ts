import type { IncomingHttpHeaders } from 'node:http';

import DataLoader from 'dataloader';
import type { Access } from '../access/credentials.ts';
import type { Caller } from '../audit/service.ts';
import type { AlertFeed } from '../alerts/feed.ts';
import { cameOverTls } from '../http/proxy.ts';
import type { Platform } from '../platform.ts';
import type { Inbox } from '../uploads/inbox.ts';
import type { ImportJobs } from '../uploads/jobs.ts';

/** What the server has besides: the files that it was sent, and its subscribers. */
export interface ServerPlatform extends Platform {
  readonly inbox: Inbox;
  readonly importJobs: ImportJobs;
  readonly alertFeed: AlertFeed;
}

/** One request's view of the platform. */
export interface Context extends ServerPlatform, Access, Caller {
  /** As the client reached it. */
  readonly serverUrl: string;
  readonly loaders: Map<unknown, unknown>;
  /** How many items its lists have so far. */
  readonly answer: { items: number };
}

export function contextOf(
  platform: ServerPlatform,
  headers: IncomingHttpHeaders,
  access: Access & Caller,
): Context {
  const serverUrl = `${cameOverTls(headers) ? 'https' : 'http'}://${headers.host ?? 'localhost'}`;
  return { ...platform, ...access, serverUrl, loaders: new Map(), answer: { items: 0 } };
}

type Batch<Key, Value> = (keys: readonly Key[], context: Context) => Promise<readonly Value[]>;
export type Loader<Key, Value> = (context: Context, key: Key) => Promise<Value>;

/** Gathers the keys that one level of a query asks for into one call. Nothing is cached, so mutations show at once. */
export function batched<Key, Value>(batch: Batch<Key, Value>): Loader<Key, Value> {
  return (context, key) => {
    if (!context.loaders.has(batch))
      context.loaders.set(
        batch,
        new DataLoader((keys: readonly Key[]) => batch(keys, context), { cache: false }),
      );
    return (context.loaders.get(batch) as DataLoader<Key, Value>).load(key);
  };
}
