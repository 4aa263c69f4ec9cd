import { AlisioError } from '@alisio/core';
import { unwrapResolverError } from '@apollo/server/errors';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { UNEXPECTED } from '../http/errors.ts';
import { log } from '../log.ts';

export function refusal(message: string, more: object = {}): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'BAD_REQUEST', ...more } });
}

export function coded({ message, source, positions }: GraphQLError, code: string): GraphQLError {
  return new GraphQLError(message, { source, positions, extensions: { code } });
}

export function formatError(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  const cause = unwrapResolverError(error);
  const { code } = formatted.extensions ?? {};
  if (cause instanceof AlisioError) return { ...formatted, extensions: { code: cause.code } };
  if (code === 'BAD_USER_INPUT') return { ...formatted, extensions: { code: 'BAD_INPUT' } };
  // Outside any field, it is the request that is at fault, such as an operation that is not there.
  const isRequestFault =
    code === 'OPERATION_RESOLUTION_FAILURE' ||
    (code === 'INTERNAL_SERVER_ERROR' && !formatted.path && formatted.locations);
  if (isRequestFault) return { ...formatted, extensions: { code: 'BAD_REQUEST' } };
  if (code !== 'INTERNAL_SERVER_ERROR') return formatted;
  log.error({ err: cause, path: formatted.path }, 'resolver failed');
  return { ...formatted, message: UNEXPECTED, extensions: { code } };
}
