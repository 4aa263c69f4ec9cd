// Every server, worker and job process starts by loading these, and a few files load twice as fast as a thousand.
export default {
  // As in entries.ts.
  input: Object.fromEntries(
    [
      'index',
      'queue/processor',
      'forecasts/fit-thread',
      'imports/scan-thread',
      'runs/watch-thread',
      'totals/sums-thread',
    ].map((name) => [name, `dist/${name}.js`]),
  ),
  // Argon2, BullMQ and pino find files of their own by path. TypeGraphQL names class-validator and never loads it.
  external: [/^@alisio\//, '@node-rs/argon2', 'bullmq', 'ioredis', 'pg', 'pino', 'class-validator'],
  platform: 'node',
  logLevel: 'warn',
  output: { dir: 'dist/bundle', cleanDir: true, keepNames: true, sourcemap: true },
};
