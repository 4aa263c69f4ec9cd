import {
  type DecisionRow,
  type FarmRow,
  type ModelRow,
  type ModelVersionRow,
  Prisma,
  type RunRow,
} from '@alisio/db';
import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { Farm } from '../farms/types.ts';
import { IdArg, InputArg } from '../graphql/arguments.ts';
import { childPages, idPerFarm } from '../graphql/children.ts';
import type { Context } from '../graphql/context.ts';
import { decisionById, farmById, modelById, runById, versionById } from '../graphql/loaders.ts';
import { type Connection, PageArgs } from '../graphql/pagination.ts';
import { Model, ModelVersion } from '../models/types.ts';
import { Run } from '../runs/types.ts';
import { pinModel, pinVersion, unpin } from './service.ts';
import { ChampionDecision, ChampionDecisionConnection, PinModelInput } from './types.ts';

const decisionsOfFarm = childPages('ChampionDecision', Prisma.sql`child."farmId" = parent.id`, decisionById);
const decisionInForce = idPerFarm(Prisma.sql`
  SELECT decision.id FROM "ChampionDecision" decision
  JOIN "Model" model ON model.id = decision."modelId"
  JOIN "Farm" owner ON owner.id = decision."farmId" AND owner."generationSeriesId" = model."seriesId"
  WHERE decision."farmId" = farm.id ORDER BY decision."asOf" DESC, decision.id DESC`);

@Resolver(() => Farm)
export class FarmChampionResolver {
  @FieldResolver(() => ChampionDecision, {
    nullable: true,
    description: 'The decision in force; null before its first weekly run.',
  })
  async champion(@Root() farm: FarmRow, @Ctx() context: Context): Promise<DecisionRow | null> {
    return decisionById(context, await decisionInForce(context, farm.id));
  }

  @FieldResolver(() => ChampionDecisionConnection, {
    description: 'One for each weekly run and each pin, newest first.',
  })
  championDecisions(
    @Root() farm: FarmRow,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Connection<DecisionRow>> {
    return decisionsOfFarm(context, farm.id, page);
  }
}

@Resolver(() => ChampionDecision)
export class ChampionResolver {
  @FieldResolver(() => Farm, { description: 'The farm that it is for.' })
  farm(@Root() decision: DecisionRow, @Ctx() context: Context): Promise<FarmRow | null> {
    return farmById(context, decision.farmId);
  }

  @FieldResolver(() => Model, { description: "The model that is pinned, or else the champion's." })
  model(@Root() decision: DecisionRow, @Ctx() context: Context): Promise<ModelRow | null> {
    return modelById(context, decision.modelId);
  }

  @FieldResolver(() => ModelVersion, {
    nullable: true,
    description: 'The champion. Until a newly pinned model has been trained it is the earlier one, or null.',
  })
  version(@Root() decision: DecisionRow, @Ctx() context: Context): Promise<ModelVersionRow | null> {
    return versionById(context, decision.versionId);
  }

  @FieldResolver(() => ModelVersion, { nullable: true, description: 'The champion until this decision.' })
  previousVersion(@Root() decision: DecisionRow, @Ctx() context: Context): Promise<ModelVersionRow | null> {
    return versionById(context, decision.previousVersionId);
  }

  @FieldResolver(() => ModelVersion, { nullable: true, description: 'The version that the run trained.' })
  challenger(@Root() decision: DecisionRow, @Ctx() context: Context): Promise<ModelVersionRow | null> {
    return versionById(context, decision.challengerVersionId);
  }

  @FieldResolver(() => Run, { nullable: true, description: 'The run that made it; null where a user did.' })
  run(@Root() decision: DecisionRow, @Ctx() context: Context): Promise<RunRow | null> {
    return runById(context, decision.runId);
  }

  @Needs('ANALYST')
  @Mutation(() => ChampionDecision, {
    description:
      "Has one model publish a farm's forecast from the next weekly run on, whatever the schedule names.",
  })
  pinModel(
    @InputArg(() => PinModelInput, 'The farm and the model.') input: PinModelInput,
    @Ctx() { db }: Context,
  ): Promise<DecisionRow> {
    return pinModel(db, input.farmId, { type: input.type, options: input.options });
  }

  @Needs('ANALYST')
  @Mutation(() => ChampionDecision, {
    description:
      "Has one version, such as an earlier champion, publish its farm's forecast from the next weekly run on.",
  })
  pinModelVersion(@IdArg('The version.') id: string, @Ctx() { db }: Context): Promise<DecisionRow> {
    return pinVersion(db, id);
  }

  @Needs('ANALYST')
  @Mutation(() => ChampionDecision, { description: 'Lifts a pin, so that challengers can take over again.' })
  unpinModel(
    @Arg('farmId', () => ID, { description: 'The farm.' }) farmId: string,
    @Ctx() { db }: Context,
  ): Promise<DecisionRow> {
    return unpin(db, farmId);
  }
}
