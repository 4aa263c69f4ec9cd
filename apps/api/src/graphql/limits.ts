import {
  type DocumentNode,
  type FieldNode,
  getNamedType,
  getNullableType,
  GraphQLError,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  isListType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  parse,
  type SelectionSetNode,
  valueFromASTUntyped,
  visit,
} from 'graphql';
import { Extensions } from 'type-graphql';
import { coded, refusal } from './errors.ts';

// Checked before validation, whose time grows with the square of the fields. The libraries for this are
// validation rules, which run beside the others and see no variables.

const MAX_TOKENS = 20_000;
const MAX_FIELDS = 1000;
const MAX_ALIASES = 100;
const MAX_DEPTH = 20;
const MAX_COST = 5_000_000;
/** The length that is assumed of a list without pages. */
const USUAL_LENGTH = 2;
/** And of a page whose size is left out. Its default is more than most lists have. */
const USUAL_PAGE = 10;
const SIZE_ARGUMENTS = ['latest', 'first', 'points'];

type Variables = Readonly<Record<string, unknown>>;

const COSTS = { series: 10_000, group: 250_000 };
/** So that an operation can ask for the schema only twice. */
const INTROSPECTION_COST = 2_000_000;

/** For a field that computes over the whole history of a series, or of a group of farms. Any other costs 1. */
export function Costly(over: keyof typeof COSTS): MethodDecorator {
  return Extensions({ cost: COSTS[over] });
}

const tooDeep = (): GraphQLError => refusal(`A query can be at most ${MAX_DEPTH} fields deep.`);
const tooLong = (): GraphQLError =>
  refusal(`A query can have at most ${MAX_FIELDS} fields, with its fragments spread out.`);

function parsed(query: string): DocumentNode {
  try {
    return parse(query, { maxLexicalTokens: MAX_TOKENS });
  } catch (error) {
    // Any other is the parser's stack running out.
    if (!(error instanceof GraphQLError)) throw tooDeep();
    if (error.message.includes('Parsing aborted'))
      throw refusal(`A query can have at most ${MAX_TOKENS} tokens. Send long lists as variables.`);
    throw coded(error, 'GRAPHQL_PARSE_FAILED');
  }
}

/** How many items a field gives. A page's own argument has counted its nodes and edges. */
function lengthOf(field: GraphQLField<unknown, unknown>, node: FieldNode, variables: Variables): number {
  for (const name of SIZE_ARGUMENTS) {
    const given = node.arguments?.find((argument) => argument.name.value === name);
    const size = given && valueFromASTUntyped(given.value, variables);
    if (typeof size === 'number') return Math.max(1, size);
  }
  if (field.args.some(({ name }) => SIZE_ARGUMENTS.includes(name))) return USUAL_PAGE;
  return isListType(getNullableType(field.type)) && !['nodes', 'edges'].includes(field.name)
    ? USUAL_LENGTH
    : 1;
}

function variablesOf({ variableDefinitions = [] }: OperationDefinitionNode, given: Variables): Variables {
  return Object.fromEntries(
    variableDefinitions.map(({ variable: { name }, defaultValue }) => [
      name.value,
      Object.hasOwn(given, name.value)
        ? given[name.value]
        : defaultValue && valueFromASTUntyped(defaultValue),
    ]),
  );
}

/** What is wrong with the operation in other ways counts for nothing here, and is left to validation. */
function checkOperation(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  given: Variables,
): void {
  const fragments = new Map(
    document.definitions.flatMap((node) =>
      node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node]] : [],
    ),
  );
  const variables = variablesOf(operation, given);
  let [selections, aliases] = [0, 0];

  function costOf(
    set: SelectionSetNode | undefined,
    type: GraphQLNamedType | undefined,
    depth: number,
  ): number {
    let cost = 0;
    for (const node of set?.selections ?? []) {
      if (++selections > MAX_FIELDS) throw tooLong();
      if (node.kind !== Kind.FIELD) {
        const fragment = node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node;
        cost += costOf(fragment?.selectionSet, type, depth);
        continue;
      }
      if (depth > MAX_DEPTH) throw tooDeep();
      if (node.alias && ++aliases > MAX_ALIASES)
        throw refusal(`A query can have at most ${MAX_ALIASES} aliases.`);
      const field = isObjectType(type)
        ? (type.getFields()[node.name.value] as GraphQLField<unknown, unknown> | undefined)
        : undefined;
      const within = costOf(node.selectionSet, getNamedType(field?.type), depth + 1);
      cost += node.name.value === '__schema' ? INTROSPECTION_COST : Number(field?.extensions.cost ?? 1);
      cost += (field ? lengthOf(field, node, variables) : 1) * within;
    }
    return cost;
  }

  const cost = costOf(operation.selectionSet, schema.getRootType(operation.operation) ?? undefined, 1);
  if (cost > MAX_COST)
    throw refusal(
      `This query costs ${cost}, and the limit is ${MAX_COST}. Give its lists a smaller \`first\`.`,
    );
}

/** Throws a GraphQLError for a query that is malformed or over a limit. */
export function parseWithinLimits(schema: GraphQLSchema, query: string, variables: Variables): DocumentNode {
  const document = parsed(query);
  let selections = 0;
  visit(document, {
    SelectionSet(set): void {
      if ((selections += set.selections.length) > MAX_FIELDS) throw tooLong();
    },
  });
  for (const node of document.definitions)
    if (node.kind === Kind.OPERATION_DEFINITION) checkOperation(schema, document, node, variables);
  return document;
}
