import type { Queries } from './client.ts';
import { Prisma } from './generated/client.ts';

// One file can bring a thousand farms. Prisma's createMany takes a second for what these do in a tenth.

/** Of 8 bytes each: few statements, and little memory. */
const BATCH_VALUES = 100_000;
const BATCH_ITEMS = 1000;

/** Takes items from the source only as each batch is asked for. */
export function* inBatches<Item>(items: Iterable<Item>, valuesIn: (item: Item) => number): Generator<Item[]> {
  let batch: Item[] = [];
  let values = 0;
  for (const item of items) {
    batch.push(item);
    if ((values += valuesIn(item)) < BATCH_VALUES && batch.length < BATCH_ITEMS) continue;
    yield batch;
    [batch, values] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

const identifier = (name: string): Prisma.Sql => Prisma.raw(`"${name}"`);

/** Each row must have every column: defaults do not apply. */
export async function insertRows(
  tx: Queries,
  table: Prisma.ModelName,
  rows: readonly object[],
): Promise<void> {
  if (rows.length === 0) return;
  await tx.$executeRaw`
    INSERT INTO ${identifier(table)}
    SELECT * FROM json_populate_recordset(NULL::${identifier(table)}, ${JSON.stringify(rows)}::json)`;
}

/** Sets the columns that each patch has, in the row with its id. The names of columns must not come from a user. */
export async function patchRows(
  tx: Queries,
  table: Prisma.ModelName,
  patches: readonly { id: string }[],
): Promise<void> {
  const names = [...new Set(patches.flatMap((patch) => Object.keys(patch)))].filter((name) => name !== 'id');
  if (names.length === 0) return;
  const columns = Prisma.join(names.map(identifier));
  await tx.$executeRaw`
    UPDATE ${identifier(table)} target
    SET (${columns}) = (SELECT ${columns} FROM json_populate_record(target, patch.value))
    FROM json_array_elements(${JSON.stringify(patches)}::json) patch
    WHERE target.id = (patch.value ->> 'id')::uuid`;
}
