import { setFlagsFromString } from 'node:v8';
import { PrismaPg } from '@prisma/adapter-pg';
import { Prisma, PrismaClient } from './generated/client.ts';

export type Database = PrismaClient;
/** The client, or one of its transactions. */
export type Queries = Prisma.TransactionClient;

/** By this a restore knows that the database is in use. */
export const APPLICATION = 'alisio';

export function connect(connectionString: string, connections: number = 10): Database {
  // V8 would spend over a second of each process's start on optimising Prisma's query compiler. Hot code still is.
  setFlagsFromString('--wasm-tiering-budget=200000000');
  // The adapter reads timestamps as UTC whatever the session's zone.
  const adapter = new PrismaPg({
    connectionString,
    max: connections,
    options: '-c TimeZone=UTC',
    application_name: APPLICATION,
    keepAlive: true,
  });
  return new PrismaClient({ adapter, transactionOptions: { maxWait: 60_000, timeout: 600_000 } });
}

export function isUniqueViolation(error: unknown): boolean {
  return error instanceof Prisma.PrismaClientKnownRequestError && error.code === 'P2002';
}

/** For plain data whose interface has no index signature, which Prisma's JSON type asks for. */
export function asJson(value: unknown): Prisma.InputJsonValue {
  return value as Prisma.InputJsonValue;
}

/** The other way: JSON that this program stored, read back as the type that it had. */
// oxlint-disable-next-line typescript/no-unnecessary-type-parameters -- a cast is its whole job
export function fromJson<Value>(json: Prisma.JsonValue): Value {
  return json as Value;
}
