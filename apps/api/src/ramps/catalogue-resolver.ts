import { AlisioError, MINUTE, type RampDirection, type Resolution, STEP_LENGTH } from '@alisio/core';
import { Arg, Args, Ctx, FieldResolver, ID, Int, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { loadFarm } from '../farms/service.ts';
import type { Context } from '../graphql/context.ts';
import { Costly } from '../graphql/limits.ts';
import { given } from '../graphql/filters.ts';
import { checkPageSize, type Connection, connectionOf, keyOf, PageArgs } from '../graphql/pagination.ts';
import { DateTime } from '../graphql/scalars.ts';
import { farmsOf } from '../totals/group.ts';
import {
  CatalogueArgs,
  type Ramp,
  RampCatalogue,
  RampConnection,
  type UpwindDelay,
  UpwindFarm,
} from './catalogue-types.ts';
import { type Catalogue, catalogueOf } from './catalogue.ts';
import { RampDirectionEnum, USUAL_DEFINITION } from './definition-types.ts';
import { suggestUpwind } from './upwind.ts';

@Resolver(() => RampCatalogue)
export class RampCatalogueResolver {
  @Costly('group')
  @Needs('VIEWER')
  @Query(() => RampCatalogue, {
    description: 'Finds the past ramps of a farm or a group, in what the wind allowed.',
  })
  async rampCatalogue(
    @Args(() => CatalogueArgs) args: CatalogueArgs,
    @Ctx() { db }: Context,
  ): Promise<Catalogue> {
    const { farmId, group, definition, regimes, ...period } = given(args);
    if ((farmId === undefined) === (group === undefined))
      throw new AlisioError('BAD_INPUT', 'Give either a farmId or a group.');
    if (regimes && definition)
      throw new AlisioError('BAD_INPUT', 'The regime identifier tunes itself, so it takes no definition.');
    const farms = await farmsOf(db, farmId ? { farmIds: [farmId] } : given(group));
    return catalogueOf(db, farms, {
      ...period,
      definition: regimes ? null : (definition ?? USUAL_DEFINITION),
    });
  }

  @FieldResolver(() => Boolean, { description: 'Whether any of its farms is simulated.' })
  simulated(@Root() { farms }: Catalogue): boolean {
    return farms.some(({ simulated }) => simulated);
  }

  @FieldResolver(() => RampConnection, { description: 'The ramps, newest first.' })
  ramps(
    @Root() { found }: Catalogue,
    @Args(() => PageArgs) page: PageArgs,
    @Arg('direction', () => RampDirectionEnum, {
      nullable: true,
      description: 'Only those that went this way.',
    })
    direction: RampDirection | null,
  ): Connection<Ramp> {
    // Starts are whole minutes, so the direction fits in the key.
    const key = (ramp: Ramp): number => ramp.start + Number(ramp.direction === 'down');
    const before = Number(keyOf(page.after, /^-?\d{1,14}$/) ?? Infinity);
    const all = found
      .filter((ramp) => ramp.direction === (direction ?? ramp.direction))
      .sort((a, b) => key(b) - key(a));
    const next = all.filter((ramp) => key(ramp) < before).slice(0, checkPageSize(page.first) + 1);
    return connectionOf(
      next,
      page,
      (ramp) => String(key(ramp)),
      () => Promise.resolve(all.length),
    );
  }
}

function delayOf(
  steps: number | null | undefined,
  resolution: Resolution,
  agreement: number | null = null,
): UpwindDelay | null {
  return typeof steps === 'number'
    ? { steps, minutes: (steps * STEP_LENGTH[resolution]) / MINUTE, agreement }
    : null;
}

@Resolver()
export class UpwindResolver {
  @Costly('group')
  @Needs('VIEWER')
  @Query(() => [UpwindFarm], {
    description:
      'Up to 20 of the farms nearest to one, the most useful for its forecasts first, from a year of measurements.',
  })
  async upwindFarms(
    @Arg('farmId', () => ID, { description: 'The farm to forecast.' }) farmId: string,
    @Arg('withinKm', () => Int, {
      defaultValue: 400,
      description: 'Leave out farms that are known to be further.',
    })
    withinKm: number,
    @Arg('until', () => DateTime, {
      nullable: true,
      description: "Use only earlier values, such as a test's training period.",
    })
    until: Date | null,
    @Ctx() { db }: Context,
  ): Promise<UpwindFarm[]> {
    const suggestions = await suggestUpwind(db, await loadFarm(db, farmId), withinKm, until ?? undefined);
    return suggestions.map(({ bearing, lead, byDistance, byCorrelation, byCoincidence, ...rest }) => ({
      ...rest,
      distanceKm: bearing?.km ?? null,
      bearing: bearing?.degrees ?? null,
      lead: delayOf(lead?.steps, rest.resolution, lead?.value),
      delayByDistance: delayOf(byDistance, rest.resolution),
      delayByCorrelation: delayOf(byCorrelation?.steps, rest.resolution, byCorrelation?.value),
      delayByCoincidence: delayOf(byCoincidence?.steps, rest.resolution, byCoincidence?.value),
    }));
  }
}
