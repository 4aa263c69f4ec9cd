import 'reflect-metadata';
import { type GraphQLSchema, lexicographicSortSchema, printSchema } from 'graphql';
import { buildSchemaSync } from 'type-graphql';
import { AccessResolver } from '../access/resolver.ts';
import { EvaluationResolver } from '../evaluations/resolver.ts';
import { FarmResolver } from '../farms/resolver.ts';
import { ForecastResolver } from '../forecasts/resolver.ts';
import { ImportedSeriesResolver, ImportResolver } from '../imports/resolver.ts';
import { ModelResolver } from '../models/resolver.ts';
import { ModelVersionResolver } from '../models/version-resolver.ts';
import { RunResolver, RunTaskResolver } from '../runs/resolver.ts';
import { ScheduleResolver } from '../schedules/resolver.ts';
import { SeriesResolver } from '../series/resolver.ts';
import { checkArguments } from './arguments.ts';

export function createSchema(): GraphQLSchema {
  return buildSchemaSync({
    resolvers: [
      AccessResolver,
      EvaluationResolver,
      FarmResolver,
      ForecastResolver,
      ImportResolver,
      ImportedSeriesResolver,
      ModelResolver,
      ModelVersionResolver,
      RunResolver,
      RunTaskResolver,
      ScheduleResolver,
      SeriesResolver,
    ],
    globalMiddlewares: [checkArguments],
    disableInferringDefaultValues: true,
  });
}

/** The text of schema.graphql. */
export function printedSchema(): string {
  return `${printSchema(lexicographicSortSchema(createSchema()))}\n`;
}
