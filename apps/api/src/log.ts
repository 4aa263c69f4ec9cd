import { destination, type Logger, pino } from 'pino';

// JSON lines on standard error. A person at a terminal sees only what went wrong.
export const log: Logger = pino(
  { level: process.env.ALISIO_LOG_LEVEL ?? (process.stderr.isTTY ? 'warn' : 'info'), base: undefined },
  destination({ fd: 2, sync: true }),
);
