import type { Database } from '@alisio/db';
import { RateLimiterPostgres, RateLimiterRes } from 'rate-limiter-flexible';
import { hashOf } from './credentials.ts';
import { RateError } from './rate-error.ts';

const WINDOW_SECONDS = 15 * 60;
const FAILURES = { name: 10, address: 50 };

type Counted = keyof typeof FAILURES;
export type Attempt = Partial<Record<Counted, string>>;

/** In the database, so that every server counts together and a restart forgets nothing. */
function limiterOf(db: Database, counted: Counted): RateLimiterPostgres {
  const query = async ({ text, values }: { text: string; values: unknown[] }): Promise<unknown> => {
    const rows = await db.$queryRawUnsafe<{ points: number; expire: bigint }[]>(text, ...values);
    return {
      rowCount: rows.length,
      rows: rows.map(({ points, expire }) => ({ points, expire: Number(expire) })),
    };
  };
  return new RateLimiterPostgres({
    storeClient: { query },
    storeType: 'client',
    tableName: 'SignInAttempts',
    tableCreated: true,
    clearExpiredByTimeout: false,
    keyPrefix: counted,
    points: FAILURES[counted],
    duration: WINDOW_SECONDS,
  });
}

/** Counts an attempt before it is checked, so that many at once cannot slip through, and takes it back if it succeeds. */
export async function limitAttempts<Result>(
  db: Database,
  attempt: Attempt,
  check: () => Promise<Result | null>,
): Promise<Result | null> {
  const counts = (['address', 'name'] as const).flatMap((counted) => {
    const text = attempt[counted];
    // Hashed, since people type their password in place of their name.
    return text === undefined ? [] : [{ limiter: limiterOf(db, counted), key: hashOf(text) }];
  });
  try {
    for (const { limiter, key } of counts) await limiter.consume(key);
  } catch (refusal) {
    if (!(refusal instanceof RateLimiterRes)) throw refusal;
    throw new RateError(
      `Too many failed attempts. Try again in ${Math.ceil(refusal.msBeforeNext / 60_000)} minutes.`,
      refusal,
    );
  }
  const result = await check();
  if (result !== null) for (const { limiter, key } of counts) await limiter.reward(key);
  return result;
}

export async function forgetAttempts(db: Database, name: string): Promise<void> {
  await limiterOf(db, 'name').delete(hashOf(name));
}

export async function dropOldAttempts(db: Database): Promise<void> {
  await db.signInAttempts.deleteMany({ where: { expire: { lt: Date.now() } } });
}
