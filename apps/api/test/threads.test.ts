import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { callerOf } from '../dist/threads.js';

const threads = new URL('../dist/threads.js', import.meta.url);
const core = new URL('../../../packages/core/dist/bundle.js', import.meta.url);
const ENTRY = `data:text/javascript,${encodeURIComponent(`
  import { threadId } from 'node:worker_threads';
  import { AlisioError } from '${core.href}';
  import { answerCalls } from '${threads.href}';
  await answerCalls({
    id: () => threadId,
    double: (value) => 2 * value,
    refuse() { throw new AlisioError('BAD_INPUT', 'Refused.'); },
    crash() { throw new Error('Crashed.'); },
  });`)}`;

test('calls made at once each get their own answer', async () => {
  const call = callerOf(new URL(ENTRY));
  expect(await Promise.all([1, 2, 3].map((value) => call('double', value)))).toEqual([2, 4, 6]);
});

test('a refusal keeps its code and its thread, and after a crash the waiting calls get a new thread', async () => {
  const call = callerOf(new URL(ENTRY));
  const [first, refused, second, crashed, third] = await Promise.all(
    ['id', 'refuse', 'id', 'crash', 'id'].map((name) => call(name).catch((error) => error)),
  );
  expect(refused).toMatchObject({ name: 'AlisioError', code: 'BAD_INPUT', message: 'Refused.' });
  expect(crashed).toMatchObject({ name: 'Error', message: 'Crashed.' });
  expect(second).toBe(first);
  expect(third).toBeGreaterThan(first);
});

test('a process waits for its answers, and then ends', () => {
  const program = `import('${threads.href}').then(async ({ callerOf }) => {
    const call = callerOf(new URL(${JSON.stringify(ENTRY)}));
    console.log([await call('double', 1), await call('double', 2)].join());
  })`;
  expect(spawnSync(process.execPath, ['-e', program], { encoding: 'utf8', timeout: 60_000 })).toMatchObject({
    status: 0,
    stdout: '2,4\n',
  });
});
