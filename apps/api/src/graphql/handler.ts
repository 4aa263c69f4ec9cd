import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import type { RequestHandler } from 'express';
import { GraphQLError, type GraphQLSchema, OperationTypeNode } from 'graphql';
import { callerOf } from '../access/guard.ts';
import { log } from '../log.ts';
import { type Context, contextOf, type ServerPlatform } from './context.ts';
import { formatError, refusal } from './errors.ts';
import { parseWithinLimits } from './limits.ts';

const refuseSubscriptions: ApolloServerPlugin = {
  requestDidStart: () =>
    Promise.resolve({
      didResolveOperation: ({ operation }) =>
        operation?.operation === OperationTypeNode.SUBSCRIPTION
          ? Promise.reject(
              refusal(
                'A subscription needs a WebSocket to this address, with the protocol graphql-transport-ws.',
                { http: { status: 400 } },
              ),
            )
          : Promise.resolve(),
    }),
};

/** Every item of a long list may fail in the same way. */
const MAX_ERRORS = 100;

const shortenErrors: ApolloServerPlugin = {
  requestDidStart: () =>
    Promise.resolve({
      willSendResponse({ response: { body } }) {
        if (body.kind === 'single')
          body.singleResult.errors &&= body.singleResult.errors.slice(0, MAX_ERRORS);
        return Promise.resolve();
      },
    }),
};

function variablesOf(given: unknown): Record<string, unknown> {
  try {
    return Object(typeof given === 'string' ? JSON.parse(given) : given) as Record<string, unknown>;
  } catch {
    // Apollo says what is wrong with them.
    return {};
  }
}

function holdToLimits(schema: GraphQLSchema): RequestHandler {
  return (request, response, next) => {
    const { query, variables } = Object(request.method === 'GET' ? request.query : request.body) as Record<
      string,
      unknown
    >;
    try {
      if (typeof query === 'string') parseWithinLimits(schema, query, variablesOf(variables));
    } catch (error) {
      if (!(error instanceof GraphQLError)) throw error;
      return void response.status(400).json({ errors: [error] });
    }
    next();
  };
}

export async function graphqlHandlers(
  schema: GraphQLSchema,
  platform: ServerPlatform,
): Promise<RequestHandler[]> {
  const apollo = new ApolloServer<Context>({
    schema,
    introspection: true,
    // A query that is sent by its hash would pass the limits unseen.
    persistedQueries: false,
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
      refuseSubscriptions,
      shortenErrors,
    ],
  });
  await apollo.start();
  return [
    holdToLimits(schema),
    expressMiddleware(apollo, {
      context: ({ req, res }) => Promise.resolve(contextOf(platform, req.headers, callerOf(req, res))),
    }),
  ];
}
