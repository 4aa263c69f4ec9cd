import {
  type ByMoments,
  type ChanceScores,
  checkChance,
  checkWholeNumber,
  type RampTrial,
  type Resolution,
  scoreChances,
} from '@alisio/core';
import {
  type EvaluationRow,
  Prisma,
  type RampModelRow,
  type RampPreviewRow,
  type RunRow,
  unpackTrial,
} from '@alisio/db';
import { Arg, Ctx, FieldResolver, Float, Mutation, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { found } from '../checks.ts';
import { Evaluation } from '../evaluations/types.ts';
import { lockFarm } from '../farms/service.ts';
import { InputArg } from '../graphql/arguments.ts';
import { childPages, newestChild } from '../graphql/children.ts';
import type { Context } from '../graphql/context.ts';
import { byId, rampModelById } from '../graphql/loaders.ts';
import { startRun } from '../runs/service.ts';
import { Run } from '../runs/types.ts';
import { RampDefinitionInput, USUAL_DEFINITION } from './definition-types.ts';
import { definitionOf, findOrCreateRampModel } from './models.ts';
import type { PreviewParameters } from './preview-job.ts';
import { PreviewRampsInput, RampModel, RampPreview } from './rule-types.ts';
import { ChanceArg, RampChanceTable, RampChoice, RampScores } from './score-types.ts';
import { choiceAt, rampScoresOf } from './scores.ts';

const previewById = byId((db, id) => db.rampPreview.findMany({ where: { id } }));
const previewsOfModel = childPages('RampPreview', Prisma.sql`child."modelId" = parent.id`, previewById);
const previewsOfRun = childPages('RampPreview', Prisma.sql`child."runId" = parent.id`, previewById);

const USUAL_CHANCES = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

async function trialOf(context: Context, { modelId, start, values }: RampPreviewRow): Promise<RampTrial> {
  const model = found(await rampModelById(context, modelId), 'ramp model', modelId);
  const grid = { resolution: model.resolution as Resolution, timeZone: 'UTC', start: start.getTime() };
  return unpackTrial(values, grid, definitionOf(model, model.resolution).steps);
}

@Resolver(() => RampPreview)
export class RampPreviewResolver {
  @Needs('ANALYST')
  @Mutation(() => Run, {
    description:
      "Queues a test of what alerts would have done, before any rule is made. The result is the run's `rampPreview`.",
  })
  async previewRamps(
    @InputArg(() => PreviewRampsInput, 'What to try.') input: PreviewRampsInput,
    @Ctx() context: Context,
  ): Promise<RunRow> {
    const model = await context.db.$transaction(async (tx) =>
      findOrCreateRampModel(tx, await lockFarm(tx, input.farmId), input),
    );
    const parameters: PreviewParameters = { modelId: model.id, testFrom: input.testFrom?.toISOString() };
    return startRun(context, { kind: 'RAMP_PREVIEW', parameters, farmIds: [model.farmId] });
  }

  @FieldResolver(() => RampModel, { description: 'What was tried.' })
  model(@Root() preview: RampPreviewRow, @Ctx() context: Context): Promise<RampModelRow | null> {
    return rampModelById(context, preview.modelId);
  }

  @FieldResolver(() => [RampChoice], {
    description: 'What alerts would have caught, and how many would have been false.',
  })
  async choices(
    @Root() preview: RampPreviewRow,
    @Arg('chances', () => [Float], {
      defaultValue: USUAL_CHANCES,
      description: 'Up to 100, each above 0 and below 1.',
    })
    chances: number[],
    @Ctx() context: Context,
  ): Promise<RampChoice[]> {
    checkWholeNumber('The number of chances', chances.length, 1, 100);
    const trial = await trialOf(context, preview);
    return chances.map((chance) => choiceAt(trial, chance));
  }

  @FieldResolver(() => RampChanceTable, { description: 'How good the chances were.' })
  async scores(
    @Root() preview: RampPreviewRow,
    @ChanceArg() chance: number,
    @Ctx() context: Context,
  ): Promise<ByMoments<ChanceScores>> {
    return scoreChances(await trialOf(context, preview), checkChance(chance));
  }
}

@Resolver(() => RampModel)
export class RampModelPreviewResolver {
  @FieldResolver(() => RampPreview, {
    nullable: true,
    description: 'The latest that `previewRamps` made of it.',
  })
  latestPreview(@Root() model: RampModelRow, @Ctx() context: Context): Promise<RampPreviewRow | null> {
    return newestChild(previewsOfModel, context, model.id);
  }
}

@Resolver(() => Run)
export class RunRampResolver {
  @FieldResolver(() => RampPreview, {
    nullable: true,
    description: 'What a run of the kind RAMP_PREVIEW made.',
  })
  rampPreview(@Root() run: RunRow, @Ctx() context: Context): Promise<RampPreviewRow | null> {
    return newestChild(previewsOfRun, context, run.id);
  }
}

@Resolver(() => Evaluation)
export class EvaluationRampResolver {
  @FieldResolver(() => RampScores, {
    nullable: true,
    description: 'Its scores on ramps; null where it has no forecasts.',
  })
  rampScores(
    @Root() evaluation: EvaluationRow,
    @Arg('definition', () => RampDefinitionInput, {
      defaultValue: USUAL_DEFINITION,
      description: 'Its time must be within the horizon.',
    })
    definition: RampDefinitionInput,
    @ChanceArg() chance: number,
    @Ctx() { db }: Context,
  ): Promise<RampScores | null> {
    return rampScoresOf(db, evaluation.id, definition, chance);
  }
}
