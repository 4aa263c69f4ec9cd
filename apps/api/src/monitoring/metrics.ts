import type { RequestHandler } from 'express';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Platform } from '../platform.ts';
import { STORE_GAUGES } from './gauges.ts';
import { answers } from './health.ts';

export interface Metrics {
  readonly timeRequests: RequestHandler;
  /** In Prometheus's text format. */
  readonly send: RequestHandler;
}

/** A fixed few, since each label's value is a series for ever. */
const ROUTES = ['graphql', 'uploads', 'imports', 'exports', 'session'];

export function createMetrics({ db, queue }: Platform): Metrics {
  const register = new Registry();
  const registers = [register];
  collectDefaultMetrics({ register, eventLoopMonitoringPrecision: 100 });
  const durations = new Histogram({
    name: 'alisio_http_request_duration_seconds',
    help: 'The time that this server took over its answers.',
    labelNames: ['route', 'status'],
    registers,
  });
  const queueUp = new Gauge({
    name: 'alisio_queue_up',
    help: 'Whether this server reaches the queue.',
    registers,
  });
  for (const { read, ...gauge } of STORE_GAUGES)
    register.registerMetric(
      new Gauge({
        ...gauge,
        registers: [],
        async collect(): Promise<void> {
          const samples = await read(db);
          this.reset();
          for (const [value, labels = {}] of samples) this.set(labels, value);
        },
      }),
    );
  return {
    timeRequests(request, response, next): void {
      const end = durations.startTimer({
        route: ROUTES.find((route) => route === request.path.split('/')[1]) ?? 'other',
      });
      response.on('finish', () => end({ status: response.statusCode }));
      next();
    },
    async send(_, response): Promise<void> {
      queueUp.set(Number(await answers(queue.ping())));
      response.set('Content-Type', register.contentType).end(await register.metrics());
    },
  };
}
