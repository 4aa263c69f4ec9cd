import { SPREAD_LEVELS, taskOf } from '@alisio/core';
import type { FarmRow, ForecastRow, RunRow } from '@alisio/db';
import { Arg, Args, Ctx, FieldResolver, Float, ID, Int, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { Farm } from '../farms/types.ts';
import { halfHourPoints, pointOf } from '../forecasts/points.ts';
import { dailyIdsQuery } from '../forecasts/service.ts';
import { Forecast, ForecastPoint } from '../forecasts/types.ts';
import { idPerFarm } from '../graphql/children.ts';
import type { Context } from '../graphql/context.ts';
import { Costly } from '../graphql/limits.ts';
import { given } from '../graphql/filters.ts';
import { forecastById } from '../graphql/loaders.ts';

import { startRun } from '../runs/service.ts';
import { Run } from '../runs/types.ts';
import { farmsOf } from '../totals/group.ts';
import { GroupArgs } from '../totals/types.ts';
import { dailyParameters } from './parameters.ts';
import { type DailyGroupTotal, dailyTotalOf } from './total.ts';
import { DailyRunInput, DailyTotal } from './types.ts';

const latestDailyId = idPerFarm(dailyIdsQuery());

@Resolver(() => Farm)
export class DailyResolver {
  @FieldResolver(() => Forecast, {
    nullable: true,
    description: 'The daily forecast with the latest `asOf`.',
  })
  async latestDailyForecast(@Root() farm: FarmRow, @Ctx() context: Context): Promise<ForecastRow | null> {
    return forecastById(context, await latestDailyId(context, farm.id));
  }

  @Needs('ANALYST')
  @Mutation(() => Run, {
    description:
      'Queues the daily job: for each farm, forecast the next hours from the latest weather forecast, and train once a week.',
  })
  startDailyRun(
    @Arg('input', () => DailyRunInput, {
      nullable: true,
      description: 'By default every farm with a weather feed, now, with `auto`.',
    })
    input: DailyRunInput | null,
    @Ctx() context: Context,
  ): Promise<RunRow> {
    const { farmIds, asOf, retrain, ...request } = given(input);
    return startRun(context, {
      kind: 'DAILY',
      parameters: { ...dailyParameters(request), retrain },
      farmIds,
      asOf,
    });
  }

  @Needs('ANALYST')
  @Mutation(() => Run, {
    description:
      "Queues one fetch of Open-Meteo's forecast for each farm. Its free service is for non-commercial use only.",
  })
  fetchWeather(
    @Arg('farmIds', () => [ID], {
      nullable: true,
      description: 'By default every real farm with coordinates.',
    })
    farmIds: string[] | null,
    @Ctx() context: Context,
  ): Promise<RunRow> {
    return startRun(context, { kind: 'WEATHER', parameters: {}, farmIds: farmIds ?? undefined });
  }
}

@Resolver(() => DailyTotal)
export class DailyTotalResolver {
  @Costly('group')
  @Needs('VIEWER')
  @Query(() => DailyTotal, {
    nullable: true,
    description: 'The daily forecast of a group of farms; null where none of them has one.',
  })
  async dailyTotal(
    @Args(() => GroupArgs) { group, asOf }: GroupArgs,
    @Arg('quantiles', () => [Float], {
      defaultValue: SPREAD_LEVELS,
      description: 'Quantile levels, each above 0 and below 1.',
    })
    quantiles: number[],
    @Ctx() { db }: Context,
  ): Promise<DailyGroupTotal | null> {
    return dailyTotalOf(
      db,
      await farmsOf(db, given(group)),
      taskOf({ quantiles }).quantiles,
      asOf ?? new Date(),
    );
  }

  @FieldResolver(() => Int, { description: 'The number of farms that it adds up.' })
  farmCount(@Root() { farms }: DailyGroupTotal): number {
    return farms.length;
  }

  @FieldResolver(() => [ForecastPoint], { description: 'By the hour. `actual` needs every farm measured.' })
  points(@Root() { timeZone, levels, steps, capacity }: DailyGroupTotal): ForecastPoint[] {
    return steps.map((step) => pointOf({ resolution: 'hour', timeZone }, levels, step, capacity));
  }

  @FieldResolver(() => [ForecastPoint], { description: "By the half-hour, keeping each hour's energy." })
  halfHours(@Root() { timeZone, levels, steps, capacity }: DailyGroupTotal): ForecastPoint[] {
    return halfHourPoints(timeZone, levels, steps, capacity);
  }
}
