import type { Database, FarmRow } from '@alisio/db';
import { LRUCache } from 'lru-cache';
import { UNFINISHED } from '../runs/service.ts';
import { type GroupTotal, totalOf } from './service.ts';

/** Below this a total takes the server too little time to be worth a stale answer. */
const LEAST_FARMS = 100;

const recent = new LRUCache<string, Promise<GroupTotal | null>>({ max: 8, ttl: 60_000, ttlAutopurge: true });

/** It changes when a weekly run ends, and not with each farm that it finishes. */
async function stateOf(db: Database): Promise<string | undefined> {
  if (await db.runTask.findFirst({ where: { status: { in: UNFINISHED }, run: { kind: 'WEEKLY' } } }))
    return 'running';
  const newest = {
    where: { published: true, daily: false },
    orderBy: { createdAt: 'desc' },
    select: { id: true },
  } as const;
  return (await db.forecast.findFirst(newest))?.id;
}

/** A large group's total as of the last minute, so that many readers of the fleet page cost what one does. */
export async function recentTotalOf(
  db: Database,
  group: readonly FarmRow[],
  levels: readonly number[],
): Promise<GroupTotal | null> {
  if (group.length < LEAST_FARMS) return totalOf(db, group, levels, new Date());
  const key = JSON.stringify([levels, await stateOf(db), group.map(({ id }) => id)]);
  const kept = recent.get(key);
  if (kept) return kept;
  const total = totalOf(db, group, levels, new Date());
  recent.set(key, total);
  total.catch(() => recent.delete(key));
  return total;
}
