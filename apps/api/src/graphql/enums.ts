import 'reflect-metadata';
import { registerEnumType } from 'type-graphql';

/** Registers an enum from the values that the code uses, each with its name in the schema and its description. */
export function enumType<Value extends string>(
  name: string,
  description: string,
  values: Record<Value, readonly [name: string, description: string]>,
): Record<string, string> {
  const entries = Object.entries<readonly [string, string]>(values);
  const members = Object.fromEntries(entries.map(([value, [key]]) => [key, value]));
  const valuesConfig = Object.fromEntries(entries.map(([, [key, about]]) => [key, { description: about }]));
  registerEnumType(members, { name, description, valuesConfig });
  return members;
}
