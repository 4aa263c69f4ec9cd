import { AlisioError } from '@alisio/core';
import type { Request } from 'express';
import { z } from 'zod';

/** A query parameter that may be repeated. */
export function oneOrMore(item: z.ZodString): z.ZodType<string[]> {
  return z.preprocess((given) => [given].flat(), z.array(item));
}

export function parametersOf<Parameters>(schema: z.ZodType<Parameters>, request: Request): Parameters {
  const parsed = schema.safeParse(request.query);
  if (parsed.success) return parsed.data;
  const causes = parsed.error.issues.map(({ path, message }) => [...path, message].join(': '));
  throw new AlisioError('BAD_INPUT', `Bad query parameters. ${causes.join('; ')}.`);
}
