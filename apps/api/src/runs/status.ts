import type { Prisma, TaskStatus } from '@alisio/db';
import { UNFINISHED } from './service.ts';

// A run's status is never stored: it follows from its tasks, here as a value and as a filter.

export type RunStatus = TaskStatus | 'PARTLY_FAILED';

export interface Counts {
  readonly total: number;
  readonly queued: number;
  readonly running: number;
  readonly succeeded: number;
  readonly failed: number;
  readonly cancelled: number;
}

export function statusOf({ total, queued, running, succeeded, failed, cancelled }: Counts): RunStatus {
  if (queued + running > 0) return queued === total ? 'QUEUED' : 'RUNNING';
  if (cancelled > 0) return 'CANCELLED';
  if (failed === 0) return 'SUCCEEDED';
  return succeeded === 0 ? 'FAILED' : 'PARTLY_FAILED';
}

const some = (...statuses: TaskStatus[]): Prisma.RunWhereInput => ({
  tasks: { some: { status: { in: statuses } } },
});
const none = (...statuses: TaskStatus[]): Prisma.RunWhereInput => ({
  tasks: { none: { status: { in: statuses } } },
});

export const HAS_STATUS: Record<RunStatus, Prisma.RunWhereInput[]> = {
  QUEUED: [some('QUEUED'), none('RUNNING', 'SUCCEEDED', 'FAILED')],
  RUNNING: [some(...UNFINISHED), some('RUNNING', 'SUCCEEDED', 'FAILED')],
  SUCCEEDED: [none(...UNFINISHED, 'CANCELLED', 'FAILED')],
  PARTLY_FAILED: [none(...UNFINISHED, 'CANCELLED'), some('SUCCEEDED'), some('FAILED')],
  FAILED: [none(...UNFINISHED, 'CANCELLED', 'SUCCEEDED'), some('FAILED')],
  CANCELLED: [some('CANCELLED')],
};
