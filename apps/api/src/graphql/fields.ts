import 'reflect-metadata';
import { Field } from 'type-graphql';

// Each decorator takes the description as an argument, so no field can go without one.

export type TypeThunk = NonNullable<Parameters<typeof Field>[0]>;

export function NonNull(type: TypeThunk, description: string): PropertyDecorator {
  return Field(type, { description });
}

export function Nullable(type: TypeThunk, description: string): PropertyDecorator {
  return Field(type, { description, nullable: true });
}

/** For inputs and arguments. */
export function Defaulted(type: TypeThunk, defaultValue: unknown, description: string): PropertyDecorator {
  return Field(type, { description, defaultValue });
}
