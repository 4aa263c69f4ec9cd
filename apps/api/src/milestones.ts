import type { Queries } from '@alisio/db';

/** True for the first caller in a store's life. Call it in the transaction that does the thing. */
export async function firstTime(tx: Queries, name: string): Promise<boolean> {
  const { count } = await tx.milestone.createMany({ data: { name }, skipDuplicates: true });
  return count === 1;
}
