import { readdirSync, readFileSync } from 'node:fs';
import {
  buildSchema,
  findBreakingChanges,
  findDangerousChanges,
  isEnumType,
  isInputObjectType,
  isIntrospectionType,
  isObjectType,
  isRequiredArgument,
} from 'graphql';
import { describe, expect, test } from 'vitest';
import { printedSchema } from '../dist/index.js';

const schema = buildSchema(printedSchema());
const types = Object.values(schema.getTypeMap()).filter((type) => !isIntrospectionType(type));
const fields = types
  .filter((type) => isObjectType(type) || isInputObjectType(type))
  .flatMap((type) =>
    Object.values(type.getFields()).map((field) => ({ ...field, path: `${type.name}.${field.name}` })),
  );

test('schema.graphql is current; `npx vitest run schema --update` rewrites it', async () => {
  await expect(printedSchema()).toMatchFileSnapshot('../schema.graphql');
});

test('every type, field, argument and enum value is described', () => {
  const parts = [
    ...types.filter(({ name }) => !['Query', 'Mutation', 'Subscription'].includes(name)),
    ...fields,
    ...fields.flatMap((field) => field.args ?? []),
    ...types.filter(isEnumType).flatMap((type) => type.getValues()),
  ];
  expect(parts.filter(({ description }) => !description).map(({ path, name }) => path ?? name)).toEqual([]);
});

test('every Float states its unit, or that it has none', () => {
  const floats = fields.filter(({ type }) => String(type).includes('Float'));
  const silent = floats.filter(
    ({ description }) => !/MW|unit|degrees|percent|0 to 1|above 0 and below 1|ratio/.test(description),
  );
  expect(floats.length).toBeGreaterThan(30);
  expect(silent.map(({ path }) => path)).toEqual([]);
});

test.each(['farms', 'series', 'models', 'forecasts', 'evaluations', 'schedules', 'runs'])(
  '%s is a paginated, filtered root field',
  (name) => {
    const { args } = schema.getQueryType().getFields()[name];
    expect(args.map((argument) => argument.name)).toEqual(['after', 'filter', 'first']);
    expect(args.filter(isRequiredArgument)).toEqual([]);
  },
);

describe.each(readdirSync(new URL('released', import.meta.url)))('a client of %s', (name) => {
  const text = readFileSync(new URL(`released/${name}`, import.meta.url), 'utf8');
  const breaks = (released, now) =>
    [
      ...findBreakingChanges(released, now),
      ...findDangerousChanges(released, now).filter(({ type }) => type === 'ARG_DEFAULT_VALUE_CHANGE'),
    ]
      .map(({ description }) => description)
      .concat(changedInputDefaults(released, now));
  const changedInputDefaults = (released, now) =>
    Object.values(released.getTypeMap())
      .filter(isInputObjectType)
      .flatMap((type) =>
        Object.values(type.getFields())
          .filter(
            (field) =>
              JSON.stringify(field.defaultValue) !==
              JSON.stringify(now.getType(type.name)?.getFields()[field.name]?.defaultValue),
          )
          .map((field) => `${type.name}.${field.name} has another default.`),
      );

  test('still works', () => {
    expect(breaks(buildSchema(text), schema)).toEqual([]);
  });

  test.each([
    ['myRole: Role!', 'myOldRole: Role!'],
    ['first: Int! = 100', 'first: Int! = 99'],
    ['horizon: Int! = 6', 'horizon: Int! = 5'],
  ])('would be known to break if it had %s as %s', (now, then) => {
    expect(breaks(buildSchema(text.replace(now, then), { assumeValid: true }), schema)).toHaveLength(1);
  });
});
