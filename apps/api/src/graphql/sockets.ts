import type { IncomingHttpHeaders, Server } from 'node:http';
import { AlisioError } from '@alisio/core';
import {
  type ExecutionArgs,
  getOperationAST,
  GraphQLError,
  type GraphQLSchema,
  OperationTypeNode,
  validate,
} from 'graphql';
import { CloseCode, type Context as Connection, type SubscribePayload } from 'graphql-ws';
import { type Extra, useServer } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import type { Admit } from '../access/guard.ts';
import type { Access } from '../access/credentials.ts';
import type { Running } from '../background.ts';
import { log } from '../log.ts';
import { contextOf, type ServerPlatform } from './context.ts';
import { coded, formatError, refusal } from './errors.ts';
import { parseWithinLimits } from './limits.ts';

type Socket = Connection<Record<string, unknown> | undefined, Extra>;

const MAX_MESSAGE = 100_000;
const MAX_SUBSCRIPTIONS = 20;
const GRACE = 1000;
const TRY_AGAIN_LATER = 1013;

/** A browser cannot set a socket's headers, so the token may also come with the first message. */
function headersOf({ connectionParams: given, extra: { request } }: Socket): IncomingHttpHeaders {
  const authorization = given?.authorization ?? given?.Authorization;
  return typeof authorization === 'string' ? { ...request.headers, authorization } : request.headers;
}

function operationOf(
  schema: GraphQLSchema,
  { query, operationName, variables }: SubscribePayload,
): ExecutionArgs | GraphQLError[] {
  try {
    const document = parseWithinLimits(schema, query, variables ?? {});
    const faults = validate(schema, document);
    if (faults.length > 0) return faults.map((fault) => coded(fault, 'GRAPHQL_VALIDATION_FAILED'));
    return getOperationAST(document, operationName)?.operation === OperationTypeNode.SUBSCRIPTION
      ? { schema, document, operationName, variableValues: variables }
      : [refusal('A WebSocket takes one subscription at a time. Send queries and mutations over HTTP.')];
  } catch (error) {
    if (error instanceof GraphQLError) return [error];
    throw error;
  }
}

/** Subscriptions at /graphql, by the graphql-transport-ws protocol. */
export function serveSubscriptions(
  server: Server,
  schema: GraphQLSchema,
  platform: ServerPlatform,
  admitRequest: Admit,
): Running {
  // Asked again for each event, since a socket outlives a revoked token.
  async function admit(socket: Socket): Promise<Access | null> {
    const { request, socket: connection } = socket.extra;
    try {
      const access = await admitRequest(headersOf(socket), request.socket.remoteAddress);
      if (access) return access;
      connection.close(CloseCode.Forbidden, 'Sign in, or send a valid bearer token.');
    } catch (error) {
      // The library would print it with its stack.
      if (!(error instanceof AlisioError)) log.error({ err: error }, 'admitting a socket failed');
      connection.close(TRY_AGAIN_LATER);
    }
    return null;
  }

  const sockets = new WebSocketServer({ server, path: '/graphql', maxPayload: MAX_MESSAGE });
  const running = useServer(
    {
      isProd: true,
      onConnect: async (socket) => (await admit(socket)) !== null,
      async onSubscribe(socket, _, payload) {
        const access = await admit(socket);
        if (!access) return [refusal('The sign-in has ended.')];
        if (Object.keys(socket.subscriptions).length > MAX_SUBSCRIPTIONS)
          return [refusal(`A WebSocket can have at most ${MAX_SUBSCRIPTIONS} subscriptions.`)];
        const operation = operationOf(schema, payload);
        if (Array.isArray(operation)) return operation;
        return { ...operation, contextValue: contextOf(platform, socket.extra.request.headers, access) };
      },
      async onNext(socket, _id, _payload, _operation, { data, errors }) {
        if (!(await admit(socket))) return {};
        // With no path, it is the variables that are at fault.
        const codeOf = ({ path }: GraphQLError): string => (path ? 'INTERNAL_SERVER_ERROR' : 'BAD_INPUT');
        return {
          data,
          errors: errors?.map((error) =>
            formatError({ ...error.toJSON(), extensions: { code: codeOf(error) } }, error),
          ),
        };
      },
    },
    sockets,
  );
  return {
    async stop(): Promise<void> {
      setTimeout(() => sockets.clients.forEach((client) => client.terminate()), GRACE).unref();
      await running.dispose();
    },
  };
}
