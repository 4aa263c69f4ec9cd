import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DAY } from '@alisio/core';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, describe, test } from 'vitest';
import { dailyCsv, recentCsv } from './support/data.ts';
import { childrenOf, cpuSecondsOf, holdLock, isAlive, killWithChildren } from './support/faults.ts';
import { scratchFolder } from './support/folders.ts';
import { QUEUES, startServer, startWorker, TOKEN, until } from './support/server.ts';

// Most of the time goes to waiting for locks and leases to run out, so the two back ends run side by side.
for (const queue of QUEUES) {
  describe
    .skipIf(!queue.isAvailable() || process.platform !== 'linux')
    .concurrent(`with the queue on ${queue.name}`, () => {
      const folder = scratchFolder();
      const onRedis = queue.name === 'Redis';
      const pidFile = join(folder.path, 'postgres/data/postmaster.pid');
      const postgresPid = () => Number(readFileSync(pidFile, 'utf8').split('\n')[0]);
      const farmIds = [];
      let backEnd, server, worker;

      const boot = async () => (server = await startServer(folder.path, ['--no-worker'], backEnd.settings));
      const hire = async (settings) =>
        (worker = await startWorker(folder.path, { ...backEnd.settings, ...settings }));
      const hold = (table) => holdLock(server.databaseUrl(), `LOCK "${table}" IN SHARE MODE`);
      const startRun = async (ids = farmIds) =>
        (
          await server.graphql(
            `mutation { run: startWeeklyRun(input: { farmIds: ${JSON.stringify(ids)} }) { id } }`,
          )
        ).run.id;
      const tasksOf = (runId) =>
        server.sql('SELECT * FROM "RunTask" WHERE "runId" = $1 ORDER BY id', [runId]);
      const health = async (path) => {
        const response = await fetch(server.url + path);
        return [response.status, await response.json()];
      };

      /** Once nothing is running: for each farm of a run, its one whole forecast or its stated failure. */
      async function outcomesOf(runId) {
        await until('all work to end', async () => {
          const unfinished = await server.sql(
            `SELECT FROM "RunTask" WHERE status IN ('QUEUED', 'RUNNING') UNION ALL SELECT FROM "Upload" WHERE "finishedAt" IS NULL`,
          );
          return unfinished.length === 0;
        });
        const { run } = await server.graphql(`{ run(id: "${runId}") {
        tasks { nodes { farm { id } status errorCode errorMessage } } forecasts { nodes { farm { id } published points { mean } } } } }`);
        return run.tasks.nodes
          .map(({ farm, status, errorCode, errorMessage }) => {
            const own = run.forecasts.nodes.filter((forecast) => forecast.farm.id === farm.id);
            if (status === 'FAILED' && own.length === 0) return `${errorCode}: ${errorMessage}`;
            const isWhole =
              status === 'SUCCEEDED' && own.length === 1 && own[0].published && own[0].points.length === 6;
            return isWhole ? 'forecast' : `${status} with ${own.length} forecasts`;
          })
          .sort();
      }
      const BOTH = ['forecast', 'forecast'];

      /** Starts an import that is to be forecast, and returns once it is held up in the middle of its transaction. */
      async function beginImport(farm) {
        const held = await hold('Chunk');
        const uploadId = await server.upload('farm.csv', recentCsv(70));
        await server.graphql(
          `mutation { startImport(input: { uploadId: "${uploadId}", forecast: true, options: { farm: "${farm}" } }) { id } }`,
        );
        await held.reached();
        return { ...held, uploadId };
      }
      async function importedBy(uploadId) {
        const { upload } = await server.graphql(`{ upload(id: "${uploadId}", waitSeconds: 120) {
        run { id } import { columns { added series { valueCount } } } } }`);
        return [upload.import.columns, await outcomesOf(upload.run.id)];
      }
      const WHOLE = [[{ added: 70, series: { valueCount: 70 } }], ['forecast']];

      beforeAll(async () => {
        backEnd = await queue.start();
        await boot();
        await hire();
        for (const seed of [1, 2])
          farmIds.push((await server.load(`Farm ${seed}`, recentCsv(84, seed))).farmId);
      });

      afterAll(async () => {
        await worker?.stop();
        await server?.stop();
        await backEnd?.stop();
        folder.remove();
      });

      describe.sequential('the store is whole after', () => {
        test('no fault, as the log and the metrics tell', async ({ expect }) => {
          const metrics = async () =>
            (await fetch(`${server.url}/metrics`, { headers: { authorization: `Bearer ${TOKEN}` } })).text();
          const AGE = /^alisio_newest_forecast_age_seconds\{kind="weekly"\} (.+)$/m;
          expect(await metrics()).not.toMatch(AGE);
          const runId = await startRun();
          expect(await outcomesOf(runId)).toEqual(BOTH);
          await server.sql(`UPDATE "Forecast" SET "createdAt" = now() - interval '1 day'`);
          const text = await metrics();
          expect(AGE.exec(text)[1] / 86_400).toBeCloseTo(1, 2);
          for (const line of [
            'farms{status="PUBLISHED"} 2',
            'worker_slots 1',
            'queue_up 1',
            'unfinished_tasks{status="RUNNING"} 0',
          ])
            expect(text).toContain(`\nalisio_${line}\n`);
          await until('the log', () => worker.output.stderr.includes('run finished'));
          const lines = (server.output.stderr + worker.output.stderr)
            .trim()
            .split('\n')
            .map((line) => JSON.parse(line));
          expect(
            lines
              .filter((line) => line.runId === runId)
              .map(({ msg }) => msg)
              .sort(),
          ).toEqual(['run finished', 'run started', 'task succeeded', 'task succeeded']);

          expect((await server.sql("SELECT FROM pg_tables WHERE schemaname = 'bullmq'")).length > 0).toBe(
            !onRedis,
          );
          if (!onRedis) return;
          const redis = new Redis(backEnd.settings.REDIS_URL);
          expect(await redis.keys('bull:*').finally(() => redis.disconnect())).not.toEqual([]);
        });

        test('a worker is killed in mid-training', async ({ expect }) => {
          const { farmId } = await server.load('Long', dailyCsv('2022-01-01', 800));
          const held = await hold('ModelVersion');
          const runId = await startRun([farmId]);
          await until('the training', async () => (await tasksOf(runId))[0].status === 'RUNNING');
          const [training] = childrenOf(worker.pid);
          const before = cpuSecondsOf(training);
          await until('its fits to be under way', () => cpuSecondsOf(training) > before + 0.2);
          await worker.stop('SIGKILL');
          await until('its process to end', () => !isAlive(training));
          await held.release();
          await hire();
          expect(await outcomesOf(runId)).toEqual(['forecast']);
          expect((await tasksOf(runId))[0].attempts).toBe(2);
          await server.graphql(`mutation { deleteFarm(id: "${farmId}") }`);
        });

        test.for(['left running', 'killed too'])(
          'the server is killed in mid-import, with its database %s',
          async (fate, { expect }) => {
            const { uploadId, release } = await beginImport(fate);
            const postgres = postgresPid();
            await server.stop('SIGKILL');
            expect(await server.sql('SELECT FROM "Farm" WHERE name = $1', [fate])).toEqual([]);
            if (fate === 'killed too') await killWithChildren(postgres);
            await release();
            await boot();
            expect(await importedBy(uploadId)).toEqual(WHOLE);
          },
        );

        test('PostgreSQL restarts under a run and an import', async ({ expect }) => {
          const saving = await hold('ForecastPoint');
          const runId = await startRun();
          await saving.reached();
          const { uploadId } = await beginImport('Restarted');
          // PostgreSQL will not start on a folder that is open to all, so it stays down until that has been seen.
          chmodSync(dirname(pidFile), 0o777);
          process.kill(postgresPid(), 'SIGINT');
          await until('the server to be unready', async () => (await health('/readyz'))[0] === 503);
          expect(await health('/healthz')).toEqual([200, { status: 'ok' }]);
          chmodSync(dirname(pidFile), 0o700);
          await until('it to be ready', async () => (await health('/readyz'))[1].status === 'ok');
          expect([await outcomesOf(runId), await importedBy(uploadId)]).toEqual([BOTH, WHOLE]);
        });

        test(onRedis ? 'Redis restarts empty' : 'the queue is emptied', async ({ expect }) => {
          const held = await hold('ForecastPoint');
          const runIds = [await startRun()];
          await held.reached();
          if (onRedis) {
            await backEnd.stop('SIGKILL');
            await until('the loss to show', async () => !(await health('/readyz'))[1].queue);
            expect(await health('/readyz')).toEqual([
              200,
              { status: 'degraded', database: true, queue: false },
            ]);
            runIds.push(await startRun());
            backEnd = await queue.start(backEnd.port);
          } else expect(await server.sql('DELETE FROM bullmq.job RETURNING id')).toHaveLength(2);
          await held.release();
          for (const runId of runIds) expect(await outcomesOf(runId)).toEqual(BOTH);
        });

        test('a job always throws', async ({ expect }) => {
          await server.sql(
            `ALTER TABLE "Forecast" ADD CONSTRAINT broken CHECK ("farmId" <> '${farmIds[0]}') NOT VALID`,
          );
          const runId = await startRun();
          expect(await outcomesOf(runId)).toEqual([
            `INTERNAL_SERVER_ERROR: An unexpected error came 3 times. The worker's log has it under run ${runId}.`,
            'forecast',
          ]);
          expect(worker.output.stderr).toMatch(new RegExp(`"runId":"${runId}".*broken.*task crashed`));
          expect(worker.output.stderr).not.toMatch(/^[^{]|\\n +at /m);
          await server.sql('ALTER TABLE "Forecast" DROP CONSTRAINT broken');
        });

        test("a job's process always dies", async ({ expect }) => {
          const held = await hold('ForecastPoint');
          const runId = await startRun([farmIds[0]]);
          for (const attempt of [1, 2, 3]) {
            await until('an attempt', async () => (await tasksOf(runId))[0].attempts === attempt);
            process.kill(childrenOf(worker.pid)[0], 'SIGKILL');
          }
          await held.release();
          expect(await outcomesOf(runId)).toEqual([
            expect.stringMatching(/^INTERRUPTED: The worker died 3 times/),
          ]);
        });

        test('SIGTERM in mid-work, three weeks of downtime, and two servers that fire one schedule', async ({
          expect,
          onTestFinished,
        }) => {
          const saving = await holdLock(server.databaseUrl(), 'SELECT FROM "Farm" FOR NO KEY UPDATE');
          const runId = await startRun();
          await saving.reached();
          expect(await worker.stop()).toBe(0);
          await saving.release();
          expect(await tasksOf(runId)).toMatchObject(Array(2).fill({ status: 'QUEUED', attempts: 0 }));
          const { schedules } = await server.graphql('{ schedules { nodes { id } } }');
          const [{ id }] = schedules.nodes;
          await server.graphql(
            `mutation { updateSchedule(id: "${id}", input: { farmIds: ${JSON.stringify(farmIds)} }) { id } }`,
          );
          await server.sql(`UPDATE "Schedule" SET "nextRunAt" = "nextRunAt" - interval '21 days'`);
          const { uploadId } = await beginImport('Stopped');
          expect(await server.stop()).toBe(0);
          expect(existsSync(pidFile)).toBe(false);

          await boot();
          const firing = await hold('Schedule');
          const settings = { ...backEnd.settings, DATABASE_URL: server.databaseUrl() };
          const servers = await Promise.all(
            [1, 2].map((number) =>
              startServer(join(folder.path, `server-${number}`), ['--concurrency', '1'], settings),
            ),
          );
          onTestFinished(() => Promise.all(servers.map((other) => other.stop())));
          expect(existsSync(join(folder.path, 'server-1'))).toBe(false);
          await firing.reached(2);
          await firing.release();
          const schedule = async () =>
            (
              await server.graphql(
                `{ schedule(id: "${id}") { nextRunAt runs { nodes { id scheduledFor } } } }`,
              )
            ).schedule;
          const late = await until('the run', async () =>
            (await schedule()).runs.nodes.find((run) => run.scheduledFor),
          );
          expect([await outcomesOf(runId), await outcomesOf(late.id), await importedBy(uploadId)]).toEqual([
            BOTH,
            BOTH,
            WHOLE,
          ]);
          expect([new Date(late.scheduledFor).getUTCDay(), late.scheduledFor.slice(11, 16)]).toEqual([
            4,
            '09:00',
          ]);
          expect(Date.now() - Date.parse(late.scheduledFor)).toBeLessThan(7 * DAY + 600_000);
          const { nextRunAt, runs } = await schedule();
          expect(runs.nodes.filter((run) => run.scheduledFor)).toEqual([late]);
          expect(Date.parse(nextRunAt) - Date.parse(late.scheduledFor)).toBe(7 * DAY);
        });

        // The queue has no part in either limit, so each back end tries one.
        test(`a job goes over its ${onRedis ? 'memory' : 'time'}`, async ({ expect }) => {
          const { farmId } = await server.load('Vast', dailyCsv('1990-01-06', 12_000));
          await hire(onRedis ? { ALISIO_TASK_MEGABYTES: '100' } : { ALISIO_TASK_SECONDS: '1' });
          expect(await outcomesOf(await startRun([farmId]))).toEqual([
            expect.stringMatching(onRedis ? /^OVER_LIMIT: .* 100 MB/ : /^OVER_LIMIT: .* 1 seconds/),
          ]);
        });
      });
    });
}
