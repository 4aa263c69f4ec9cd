import { AlisioError } from '@alisio/core';
import type { Role } from '@alisio/db';
import {
  defaultFieldResolver,
  getNamedType,
  getNullableType,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  isIntrospectionType,
  isListType,
  isObjectType,
} from 'graphql';
import { requireRole } from '../access/roles.ts';
import { audited } from '../audit/service.ts';
import { checkValues } from './arguments.ts';
import type { Context } from './context.ts';

// These wrap only the fields that they concern. A TypeGraphQL middleware would run for every number of an answer.

type Resolve = GraphQLFieldResolver<unknown, Context, Record<string, unknown>>;
type Field = GraphQLField<unknown, Context, Record<string, unknown>>;

/** A query's cost can only guess at the lengths of its lists, so the answer is counted as well. */
const MAX_ANSWER_ITEMS = 500_000;

function spend(context: Context, items: number): void {
  if ((context.answer.items += items) > MAX_ANSWER_ITEMS)
    throw new AlisioError(
      'BAD_INPUT',
      `The answer would list more than ${MAX_ANSWER_ITEMS} items. Ask for smaller pages.`,
    );
}

const counted =
  (resolve: Resolve): Resolve =>
  (root, args, context, info) => {
    spend(context, 0);
    const count = (list: unknown): unknown => {
      if (Array.isArray(list)) spend(context, list.length);
      return list;
    };
    const result = resolve(root, args, context, info);
    return result instanceof Promise ? result.then(count) : count(result);
  };

/** A costly field counts as a tenth of its cost in items. */
const charged =
  (cost: number, resolve: Resolve): Resolve =>
  (root, args, context, info) => {
    spend(context, cost / 10);
    return resolve(root, args, context, info);
  };

const checked =
  (resolve: Resolve): Resolve =>
  (root, args, context, info) => {
    checkValues(args);
    return resolve(root, args, context, info);
  };

const restricted =
  (role: Role, resolve: Resolve): Resolve =>
  (root, args, context, info) => {
    requireRole(context.role, role);
    // Each event of a subscription is an answer of its own.
    if (info.parentType === info.schema.getSubscriptionType()) context.answer.items = 0;
    return resolve(root, args, context, info);
  };

const recorded =
  (resolve: Resolve): Resolve =>
  (root, args, context, info) =>
    audited(context.db, context, info.fieldName, args, () => resolve(root, args, context, info));

function guardRoot(field: Field, isMutation: boolean): void {
  const role = field.extensions.role as Role | undefined;
  if (!role) throw new Error(`${field.name} does not say which role it needs. Add @Needs.`);
  const resolve = restricted(role, field.resolve ?? defaultFieldResolver);
  field.resolve = isMutation ? recorded(resolve) : resolve;
  field.subscribe &&= restricted(role, checked(field.subscribe));
}

/** Adds the checks of roles, arguments and size, and the audit log. */
export function withGuards(schema: GraphQLSchema): GraphQLSchema {
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values(type.getFields()) as Field[]) {
      if (isListType(getNullableType(field.type)) && isObjectType(getNamedType(field.type)))
        field.resolve = counted(field.resolve ?? defaultFieldResolver);
      const { cost } = field.extensions;
      if (typeof cost === 'number') field.resolve = charged(cost, field.resolve ?? defaultFieldResolver);
      if (field.args.length > 0) field.resolve = checked(field.resolve ?? defaultFieldResolver);
      if (roots.includes(type)) guardRoot(field, type === schema.getMutationType());
    }
  }
  return schema;
}
