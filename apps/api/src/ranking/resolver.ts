import { Args, Ctx, Query, Resolver } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import type { Context } from '../graphql/context.ts';
import { Costly } from '../graphql/limits.ts';
import { given } from '../graphql/filters.ts';
import { type Ranked, rankForecasts } from './service.ts';
import { RankingArgs, Standing } from './types.ts';

@Resolver()
export class RankingResolver {
  @Costly('group')
  @Needs('VIEWER')
  @Query(() => [Standing], {
    description:
      "Our forecasts beside others' on the same intervals, the best first. Each feed takes part with the latest that it had issued by our origin.",
  })
  rankForecasts(
    @Args(() => RankingArgs) { farmId, by, ...choice }: RankingArgs,
    @Ctx() { db }: Context,
  ): Promise<Ranked[]> {
    return rankForecasts(db, { ...given(choice), farmId, by });
  }
}
