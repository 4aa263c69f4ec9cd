import { AlisioError } from '@alisio/core';
import { createPostgresBackend, type JobsOptions, Queue, Worker, type WorkerOptions } from 'bullmq';
import { Redis } from 'ioredis';
import { log, summaryOf } from '../log.ts';

/** A job carries an id and nothing else: the run's rows are the truth. */
export interface TaskJob {
  readonly taskId: string;
}

export interface Consumer {
  on(
    event: 'active' | 'completed' | 'failed',
    listener: (job?: { data: TaskJob }, outcome?: unknown) => void,
  ): unknown;
  pause(): Promise<void>;
  close(force: boolean): Promise<void>;
}

export interface TaskQueue {
  /** Adding a task that is already on the queue changes nothing. */
  add(taskIds: readonly string[], priority: number): Promise<void>;
  consume(processorFile: string, options: Omit<WorkerOptions, 'connection'>): Consumer;
  ping(): Promise<unknown>;
  close(): Promise<void>;
}

interface Producer {
  isPaused(): Promise<boolean>;
  addBulk(jobs: { name: string; data: TaskJob; opts: JobsOptions }[]): Promise<unknown>;
  waitUntilReady(): Promise<unknown>;
  close(): Promise<void>;
}

interface Backend {
  readonly producer: Producer;
  readonly consume: TaskQueue['consume'];
  /** A command would wait, in memory, for Redis to come back. */
  readonly isConnected: () => boolean;
  readonly disconnect: () => void;
}

const NAME = 'alisio-tasks';
// Tasks count their own attempts. These retries only bring a crashed one back without waiting for a sweep.
const JOB_OPTIONS: JobsOptions = {
  attempts: 5,
  backoff: { type: 'fixed', delay: 1000 },
  removeOnComplete: true,
  removeOnFail: true,
};

function logging<Emitter extends { on(event: 'error', listener: (error: Error) => void): unknown }>(
  emitter: Emitter,
): Emitter {
  emitter.on('error', (error) => log.warn({ err: error }, 'queue error'));
  return emitter;
}

function onPostgres(connectionString: string): Backend {
  const connection = { connectionString, migrate: true, max: 3 };
  return {
    producer: logging(new Queue(NAME, { connection }, createPostgresBackend)),
    consume: (file, options) =>
      logging(new Worker(NAME, file, { ...options, connection }, createPostgresBackend)),
    isConnected: () => true,
    disconnect: () => undefined,
  };
}

async function onRedis(url: string): Promise<Backend> {
  const connection = new Redis(url, { maxRetriesPerRequest: null, lazyConnect: true });
  let cause = 'no answer';
  connection.on('error', (error: Error) => (cause = error.message || cause));
  try {
    await connection.connect();
  } catch {
    connection.disconnect();
    throw new AlisioError(
      'SETUP',
      `Cannot connect to Redis: ${cause}. Check that it is running, and REDIS_URL.`,
    );
  }
  return {
    producer: logging(new Queue(NAME, { connection })),
    consume: (file, options) => logging(new Worker(NAME, file, { ...options, connection })),
    isConnected: () => connection.status === 'ready',
    disconnect: () => connection.disconnect(),
  };
}

export async function openQueue(databaseUrl: string, redisUrl?: string): Promise<TaskQueue> {
  const { producer, consume, isConnected, disconnect } = redisUrl
    ? await onRedis(redisUrl)
    : onPostgres(databaseUrl);
  await producer.waitUntilReady().catch((error: unknown) => {
    disconnect();
    throw new AlisioError(
      'SETUP',
      `The queue cannot be set up in ${redisUrl ? 'Redis' : 'PostgreSQL'}: ${summaryOf(error).message}`,
    );
  });
  return {
    async add(taskIds, priority): Promise<void> {
      if (taskIds.length === 0) return;
      await producer.addBulk(
        taskIds.map((taskId) => ({
          name: 'task',
          data: { taskId },
          opts: { ...JOB_OPTIONS, jobId: taskId, priority },
        })),
      );
    },
    consume,
    ping: () => (isConnected() ? producer.isPaused() : Promise.reject(new Error('The queue is away.'))),
    close: () => producer.close().finally(disconnect),
  };
}
