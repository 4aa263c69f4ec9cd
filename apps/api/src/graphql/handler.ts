import { AlisioError } from '@alisio/core';
import { ApolloServer } from '@apollo/server';
import { unwrapResolverError } from '@apollo/server/errors';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import type { RequestHandler } from 'express';
import type { GraphQLFormattedError } from 'graphql';
import { UNEXPECTED } from '../http/errors.ts';
import { cameOverTls } from '../http/proxy.ts';
import { log } from '../log.ts';

import type { Context, ServerPlatform } from './context.ts';
import { createSchema } from './schema.ts';

function formatError(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  const cause = unwrapResolverError(error);
  const { code } = formatted.extensions ?? {};
  if (cause instanceof AlisioError) return { ...formatted, extensions: { code: cause.code } };
  if (code === 'BAD_USER_INPUT') return { ...formatted, extensions: { code: 'BAD_INPUT' } };
  // Outside any field, it is the request that is at fault: a subscription, or an operation that is not there.
  const isRequestFault =
    code === 'OPERATION_RESOLUTION_FAILURE' ||
    (code === 'INTERNAL_SERVER_ERROR' && !formatted.path && formatted.locations);
  if (isRequestFault) return { ...formatted, extensions: { code: 'BAD_REQUEST' } };
  if (code !== 'INTERNAL_SERVER_ERROR') return formatted;
  log.error({ err: cause, path: formatted.path }, 'resolver failed');
  return { ...formatted, message: UNEXPECTED, extensions: { code } };
}

export async function graphqlHandler(platform: ServerPlatform): Promise<RequestHandler> {
  const apollo = new ApolloServer<Context>({
    schema: createSchema(),
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    formatError,
    logger: log,
    // Apollo's landing page loads from a CDN; the web app bundles GraphiQL in its place.
    plugins: [
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
    ],
  });
  await apollo.start();
  return expressMiddleware(apollo, {
    context: ({ req, res }) => {
      res.set('Cache-Control', 'no-store');
      const protocol = cameOverTls(req) ? 'https' : 'http';
      return Promise.resolve({ ...platform, serverUrl: `${protocol}://${req.host}`, loaders: new Map() });
    },
  });
}
