import { connect, type Database, migrate } from '@alisio/db';
import { openQueue, type TaskQueue } from './queue/queue.ts';

/** What the server and the workers share. */
export interface Platform {
  readonly databaseUrl: string;
  readonly db: Database;
  readonly queue: TaskQueue;
  close(): Promise<void>;
}

export async function openPlatform(databaseUrl: string, redisUrl?: string): Promise<Platform> {
  await migrate(databaseUrl);
  const queue = await openQueue(databaseUrl, redisUrl);
  const db = connect(databaseUrl);
  return { databaseUrl, db, queue, close: () => queue.close().finally(() => db.$disconnect()) };
}
