import { Router } from 'express';
import type { Platform } from '../platform.ts';
import { waitAtMost } from '../wait.ts';

const PATIENCE = 2000;

export async function answers(probe: Promise<unknown>): Promise<boolean> {
  return (
    (await waitAtMost(
      PATIENCE,
      probe.then(
        () => true,
        () => false,
      ),
    )) ?? false
  );
}

/** Restarting the server mends no database, so only readiness asks for one. Without its queue it still reads, and accepts runs. */
export function healthRoutes({ db, queue }: Platform): Router {
  return Router()
    .get('/healthz', (_, response) => response.json({ status: 'ok' }))
    .get('/readyz', async (_, response) => {
      const [database, queued] = await Promise.all([answers(db.$queryRaw`SELECT 1`), answers(queue.ping())]);
      const status = queued ? 'ok' : 'degraded';
      response
        .status(database ? 200 : 503)
        .json({ status: database ? status : 'unavailable', database, queue: queued });
    });
}
