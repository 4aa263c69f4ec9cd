import compression from 'compression';
import express, { type Express, type RequestHandler } from 'express';
import type { GraphQLSchema } from 'graphql';
import { type Admit, createGuard } from '../access/guard.ts';
import { accessRoutes } from '../access/routes.ts';
import { networkRoutes } from '../exports/networks.ts';
import { exportRoutes } from '../exports/routes.ts';
import type { ServerPlatform } from '../graphql/context.ts';
import { graphqlHandlers } from '../graphql/handler.ts';
import { healthRoutes } from '../monitoring/health.ts';
import { createMetrics } from '../monitoring/metrics.ts';
import type { Settings } from '../settings.ts';
import { uploadRoutes } from '../uploads/routes.ts';
import { handleError } from './errors.ts';
import { pageRoutes, securityHeaders } from './pages.ts';

const MAX_GRAPHQL_BODY = '16mb';

const sendBrowsersToGraphiql: RequestHandler = (request, response, next) => {
  if (request.query.query === undefined && request.accepts(['json', 'html']) === 'html')
    response.redirect('/graphiql/');
  else next();
};

export async function createApp(
  schema: GraphQLSchema,
  platform: ServerPlatform,
  webRoot: string,
  settings: Settings,
  admit: Admit,
): Promise<Express> {
  const { db } = platform;
  const needs = createGuard(admit);
  const metrics = createMetrics(platform);
  return (
    express()
      .set('trust proxy', settings.proxies)
      .use(metrics.timeRequests, securityHeaders(), compression({ threshold: '8kb' }))
      .use(healthRoutes(platform), accessRoutes(db, settings.adminToken))
      .get('/graphql', sendBrowsersToGraphiql)
      .options('/graphql', (_, response) => response.set('Allow', 'GET, POST').sendStatus(204))
      // Each query and mutation then has a role of its own.
      .use(
        '/graphql',
        needs('VIEWER'),
        express.json({ limit: MAX_GRAPHQL_BODY }),
        await graphqlHandlers(schema, platform),
      )
      .use(uploadRoutes(platform, needs('ANALYST')))
      .use('/exports', needs('VIEWER'), exportRoutes(db), networkRoutes(db))
      .get('/metrics', needs('VIEWER'), metrics.send)
      .use(pageRoutes(webRoot))
      .use(handleError)
  );
}
