import { destination, levels, type Logger, pino } from 'pino';

export const LOG_LEVELS = [...Object.keys(levels.values), 'silent'];

const SECRET_SETTINGS = ['ALISIO_ADMIN_TOKEN', 'ALISIO_OPEN_METEO_KEY'];
/** A shorter one would blot out ordinary words. */
const SHORTEST_SECRET = 8;

/** Libraries quote addresses and arguments in their messages. */
function withoutSecrets(text: string): string {
  return SECRET_SETTINGS.map((name) => process.env[name]?.trim() ?? '')
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .reduce((left, secret) => left.replaceAll(secret, '***'), text)
    .replace(/(:\/\/[^\s:/@]*:)\S*@/g, '$1***@')
    .replace(/(whsec_|\$argon2|[?&](?:code|apikey|password)=)[^\s&"]+/g, '$1***');
}

export interface ErrorSummary {
  readonly type: string;
  readonly message: string;
  readonly code?: unknown;
  /** The file and line that threw it. */
  readonly at?: string;
}

/** With no stack trace, and no more of a message than its last line: Prisma's lines before that repeat the query's data. */
export function summaryOf(error: unknown): ErrorSummary {
  const {
    name,
    message,
    code,
    stack = '',
  }: NodeJS.ErrnoException = error instanceof Error ? error : new Error(String(error));
  return {
    type: name,
    message: withoutSecrets(message.trim().split('\n').at(-1) ?? ''),
    code,
    at: /^ +at .*?([^/\\( ]+:\d+):\d+\)?$/m.exec(stack)?.[1],
  };
}

// JSON lines on standard error. A person at a terminal sees only what went wrong.
export const log: Logger = pino(
  {
    // The settings' check refuses any other level by name.
    level:
      LOG_LEVELS.find((level) => level === process.env.ALISIO_LOG_LEVEL?.trim()) ??
      (process.stderr.isTTY ? 'warn' : 'info'),
    base: undefined,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    serializers: { err: summaryOf },
  },
  destination({ fd: 2, sync: true }),
);

/** In place of Node's own report, which is not JSON and has a stack trace. */
export function logCrashes(): void {
  process.on('uncaughtException', (error) => {
    log.fatal({ err: error }, 'crashed');
    process.exit(1);
  });
}
