import { DEFAULT_TASK, taskOf } from '@alisio/core';
import { Arg, Args, Ctx, FieldResolver, Float, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { pointOf } from '../forecasts/points.ts';
import type { Context } from '../graphql/context.ts';
import { Costly } from '../graphql/limits.ts';
import { given } from '../graphql/filters.ts';

import { changeOf } from './change.ts';
import { farmsOf } from './group.ts';
import { recentTotalOf } from './recent.ts';
import { type GroupTotal, totalOf } from './service.ts';
import type { TotalBacktest as Backtested } from './sums.ts';
import { GroupArgs, Total, TotalBacktest, TotalChange } from './types.ts';

@Resolver(() => Total)
export class TotalResolver {
  @Costly('group')
  @Needs('VIEWER')
  @Query(() => Total, {
    nullable: true,
    description:
      'The weekly forecast of a group of farms; null where none of them has one. For 100 farms or more and no `asOf`, it may be a minute old.',
  })
  async total(
    @Args(() => GroupArgs) { group, asOf }: GroupArgs,
    @Arg('quantiles', () => [Float], {
      defaultValue: DEFAULT_TASK.quantiles,
      description: 'Quantile levels, each above 0 and below 1.',
    })
    quantiles: number[],
    @Ctx() { db }: Context,
  ): Promise<(Total & GroupTotal) | null> {
    const levels = taskOf({ quantiles }).quantiles;
    const farms = await farmsOf(db, given(group));
    const total = await (asOf ? totalOf(db, farms, levels, asOf) : recentTotalOf(db, farms, levels));
    return (
      total && {
        ...total,
        origin: total.grid.start,
        timeZone: total.grid.timeZone,
        farmCount: total.farms.length,
        points: total.steps.map((step) => pointOf(total.grid, levels, step)),
      }
    );
  }

  @FieldResolver(() => TotalChange, {
    nullable: true,
    description: 'Null where no farm has an earlier revision.',
  })
  change(@Root() { forecasts }: GroupTotal, @Ctx() { db }: Context): Promise<TotalChange | null> {
    return changeOf(
      db,
      forecasts.map(({ id }) => id),
    );
  }

  @FieldResolver(() => TotalBacktest, {
    name: 'backtest',
    nullable: true,
    description: 'How well such totals have done; null where no farm has a backtest.',
  })
  backtested(@Root() total: GroupTotal): Promise<Backtested | null> {
    return total.backtest();
  }
}
