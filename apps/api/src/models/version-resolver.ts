import { type Fitted, networksIn, weightCount } from '@alisio/core';
import { fromJson, type ModelRow, type ModelVersionRow, type RunRow } from '@alisio/db';
import { Ctx, FieldResolver, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { networkUrl } from '../exports/networks.ts';
import { IdArg } from '../graphql/arguments.ts';
import type { Context } from '../graphql/context.ts';
import { modelById, runById, versionById } from '../graphql/loaders.ts';
import { Run } from '../runs/types.ts';
import { Fit, Model, ModelVersion, Network } from './types.ts';

@Resolver(() => ModelVersion)
export class ModelVersionResolver {
  @Needs('VIEWER')
  @Query(() => ModelVersion, { nullable: true, description: 'One model version, or null.' })
  modelVersion(@IdArg('The version.') id: string, @Ctx() context: Context): Promise<ModelVersionRow | null> {
    return versionById(context, id);
  }

  @FieldResolver(() => Fit, { description: 'The part of `fitted` that every model type has.' })
  fit(@Root() version: ModelVersionRow): Fit {
    return fromJson<Fitted>(version.fitted);
  }

  @FieldResolver(() => [Network], { description: 'Its neural networks, if any.' })
  networks(@Root() { id, fitted }: ModelVersionRow): Network[] {
    return networksIn(fromJson<Fitted>(fitted)).map(({ path, network }) => ({
      ...network,
      path,
      weightCount: weightCount(network),
      url: networkUrl(id, path),
    }));
  }

  @FieldResolver(() => Model, { description: 'The model that it is a version of.' })
  model(@Root() version: ModelVersionRow, @Ctx() context: Context): Promise<ModelRow | null> {
    return modelById(context, version.modelId);
  }

  @FieldResolver(() => Run, { description: 'The run that trained it.' })
  run(@Root() version: ModelVersionRow, @Ctx() context: Context): Promise<RunRow | null> {
    return runById(context, version.runId);
  }
}
