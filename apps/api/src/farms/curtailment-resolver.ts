import { AlisioError, HOUR, lossesOf, type Resolution, sum } from '@alisio/core';
import type { FarmRow } from '@alisio/db';
import { Args, ArgsType, Ctx, FieldResolver, Float, ObjectType, Resolver, Root } from 'type-graphql';
import type { Context } from '../graphql/context.ts';
import { Costly } from '../graphql/limits.ts';
import { Defaulted, NonNull, Nullable } from '../graphql/fields.ts';
import { DateTime } from '../graphql/scalars.ts';
import { historyIfAny, loadFor, now } from '../models/history.ts';
import { weeklyDataOf } from '../models/service.ts';
import { Interval, intervalAt, ResolutionEnum } from '../series/intervals.ts';
import { MAX_POINTS } from '../series/types.ts';
import { Farm } from './types.ts';

@ObjectType({ simpleResolvers: true, description: 'What curtailment cost in one measured interval.' })
class CurtailedInterval extends Interval {
  @NonNull(() => Float, 'The mean power delivered, in MW.') delivered!: number;
  @NonNull(() => Float, 'The mean power that the wind allowed, in MW.') available!: number;
  @NonNull(() => Float, 'The energy lost, in MWh.') lostMwh!: number;
  @NonNull(
    () => Boolean,
    'Whether so much was curtailed, with no reference, that `available` is drawn from the intervals on either side.',
  )
  bridged!: boolean;
}

@ObjectType({
  description:
    'The energy that a farm lost to curtailment. Without a reference generation it is an estimate.',
})
class CurtailmentReport {
  @NonNull(() => Float, 'Over all its intervals, in MWh.') lostMwh!: number;
  @Nullable(() => Float, 'As a share of what the wind allowed, 0 to 1.') lostShare!: number | null;
  @NonNull(() => [CurtailedInterval], 'In time order.') intervals!: CurtailedInterval[];
}

@ArgsType()
class CurtailmentArgs {
  @Defaulted(() => ResolutionEnum, 'week', 'The length of the intervals. An unfinished last one is left out.')
  resolution!: Resolution;
  @Nullable(() => DateTime, 'Only intervals that start at or after this.') from?: Date | null;
  @Nullable(() => DateTime, 'Only intervals that start before this.') to?: Date | null;
}

@Resolver(() => Farm)
export class FarmCurtailmentResolver {
  @Costly('series')
  @FieldResolver(() => CurtailmentReport, {
    nullable: true,
    description: 'Null unless it has curtailment flags or a reference generation.',
  })
  async curtailment(
    @Root() farm: FarmRow,
    @Args(() => CurtailmentArgs) { resolution, from, to }: CurtailmentArgs,
    @Ctx() { db }: Context,
  ): Promise<CurtailmentReport | null> {
    if (!farm.generationSeriesId || !(farm.curtailmentFlagsSeriesId ?? farm.referenceSeriesId)) return null;
    const history = historyIfAny(
      (await loadFor(db, farm, { ...weeklyDataOf(farm), resolution }, now())).measurements,
    );
    if (!history?.available) return null;
    const intervals = lossesOf(history.target, history.available)
      .map(({ index, energy, ...loss }) => ({
        ...intervalAt(history.target, index),
        ...loss,
        lostMwh: energy,
      }))
      .filter(({ time }) => time >= (from?.getTime() ?? -Infinity) && time < (to?.getTime() ?? Infinity));
    if (intervals.length > MAX_POINTS)
      throw new AlisioError(
        'BAD_INPUT',
        `A report can have ${MAX_POINTS} intervals, not ${intervals.length}. Narrow it with \`from\` and \`to\`.`,
      );
    const lostMwh = sum(intervals.map((interval) => interval.lostMwh));
    const allowedMwh = sum(intervals.map(({ available, time, end }) => (available * (end - time)) / HOUR));
    return { lostMwh, lostShare: allowedMwh > 0 ? lostMwh / allowedMwh : null, intervals };
  }
}
