import { AlisioError } from '@alisio/core';
import pg from 'pg';

async function open(connectionString: string): Promise<pg.Client> {
  try {
    const client = new pg.Client({ connectionString, connectionTimeoutMillis: 10_000 });
    // The query that a lost connection breaks says so too.
    client.on('error', () => undefined);
    await client.connect();
    return client;
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw new AlisioError(
      'SETUP',
      `Cannot connect to PostgreSQL: ${message || (code ?? 'no answer')}. Check that it is running, and DATABASE_URL.`,
    );
  }
}

/** One plain connection, for what Prisma cannot do. A refusal, such as for a missing right, names `purpose`. */
export async function withSession<Result>(
  connectionString: string,
  purpose: string,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = await open(connectionString);
  try {
    // A long copy must not be cut short, and values must read back to the last bit on any server.
    await client.query(
      `SET statement_timeout = 0; SET extra_float_digits = 3; SET DateStyle = ISO; SET TimeZone = 'UTC'`,
    );
    return await work(client);
  } catch (error) {
    if (!(error instanceof pg.DatabaseError)) throw error;
    throw new AlisioError('SETUP', `PostgreSQL refused ${purpose}: ${error.message}.`);
  } finally {
    await client.end();
  }
}
