import {
  autocorrelationOf,
  checkWholeNumber,
  dailyProfile,
  fitWeibull,
  monthlyProfile,
  powerCurveOf,
  resample,
  windRoseOf,
} from '@alisio/core';
import { Args, Ctx, FieldResolver, Float, Resolver, Root } from 'type-graphql';
import type { Context } from '../graphql/context.ts';
import { type Inspected, soundValues, speedBeside } from './service.ts';
import {
  AutocorrelationArgs,
  PowerCurveBin,
  ProfilePoint,
  SeriesStatistics,
  SpeedArgs,
  WeibullFit,
  WindRose,
  WindRoseArgs,
} from './statistics-types.ts';

@Resolver(() => SeriesStatistics)
export class SeriesStatisticsResolver {
  @FieldResolver(() => [ProfilePoint], {
    description: 'By hour of the day; empty for a series of days or weeks.',
  })
  dailyProfile(@Root() series: Inspected): ProfilePoint[] {
    return dailyProfile(soundValues(series), series.quantity);
  }

  @FieldResolver(() => [ProfilePoint], { description: 'By month of the year.' })
  monthlyProfile(@Root() series: Inspected): ProfilePoint[] {
    return monthlyProfile(soundValues(series), series.quantity);
  }

  @FieldResolver(() => [Float], {
    description:
      'From lag 1 on, with no unit. A missing value counts as the mean. Empty where nothing varies.',
  })
  autocorrelation(
    @Root() series: Inspected,
    @Args(() => AutocorrelationArgs) { resolution, lags }: AutocorrelationArgs,
  ): number[] {
    const { quantity, raw } = series;
    const means = resample(soundValues(series), resolution ?? raw.resolution, { quantity });
    return autocorrelationOf(means, quantity, checkWholeNumber('`lags`', lags, 1, 1000));
  }

  @FieldResolver(() => WeibullFit, {
    nullable: true,
    description: 'Null unless it is a speed, with at least ten values above zero.',
  })
  weibull(@Root() series: Inspected): WeibullFit | null {
    return series.quantity === 'speed' ? fitWeibull(soundValues(series).values) : null;
  }

  @FieldResolver(() => WindRose, { nullable: true, description: 'Null unless it is a direction.' })
  async windRose(
    @Root() series: Inspected,
    @Args(() => WindRoseArgs) { speedSeriesId, sectors }: WindRoseArgs,
    @Ctx() context: Context,
  ): Promise<WindRose | null> {
    if (series.quantity !== 'direction') return null;
    return windRoseOf(soundValues(series).values, await speedBeside(context, series, speedSeriesId), sectors);
  }

  @FieldResolver(() => [PowerCurveBin], {
    nullable: true,
    description: 'Without the curtailed intervals. Null unless it is power, and there is a wind speed.',
  })
  async powerCurve(
    @Root() series: Inspected,
    @Args(() => SpeedArgs) { speedSeriesId }: SpeedArgs,
    @Ctx() context: Context,
  ): Promise<PowerCurveBin[] | null> {
    const speed = series.quantity === 'power' ? await speedBeside(context, series, speedSeriesId) : undefined;
    const free = soundValues(series).values.map((value, index) =>
      (series.curtailed?.[index] ?? 0) > 0 ? NaN : value,
    );
    return speed ? powerCurveOf(speed, free) : null;
  }
}
