import { type Resolution, SPEED_CLASSES } from '@alisio/core';
import { ArgsType, Float, ID, Int, ObjectType } from 'type-graphql';
import { Defaulted, NonNull, Nullable } from '../graphql/fields.ts';
import { ResolutionEnum } from '../series/intervals.ts';

@ObjectType({
  description: "Statistics of a series' sound values: those that were measured and not found faulty.",
})
export class SeriesStatistics {
  @NonNull(() => Int, 'The number of those values.') count!: number;
}

@ObjectType({ description: 'The values of one hour of the day, or of one month of the year.' })
export class ProfilePoint {
  @NonNull(() => Int, "The hour from 0 in the farm's zone, or the month from 1.") position!: number;
  @NonNull(() => Int, 'The number of values.') count!: number;
  @Nullable(() => Float, "In the series' unit. A direction is averaged as an angle.") mean!: number | null;
  @Nullable(() => Float, 'The 10th percentile, in the same unit; null for a direction.') low!: number | null;
  @Nullable(() => Float, 'The 90th percentile, in the same unit; null for a direction.') high!: number | null;
}

@ArgsType()
export class AutocorrelationArgs {
  @Nullable(() => ResolutionEnum, "Average to this step first. By default the series' own.")
  resolution?: Resolution | null;
  @Defaulted(() => Int, 48, 'The last lag, up to 1000.') lags!: number;
}

@ObjectType({ description: 'One class of wind speed.' })
class SpeedBin {
  @NonNull(() => Float, "Its lower edge, in the series' unit.") from!: number;
  @NonNull(() => Float, 'Its upper edge, in the same unit.') to!: number;
  @NonNull(() => Float, 'The share of the speeds in it, 0 to 1.') share!: number;
  @NonNull(() => Float, 'The share by the fit, 0 to 1.') fitted!: number;
}

@ObjectType({ description: 'A Weibull distribution, fitted by maximum likelihood to the speeds above zero.' })
export class WeibullFit {
  @NonNull(() => Float, 'k, which has no unit.') shape!: number;
  @NonNull(() => Float, "c, in the series' unit.") scale!: number;
  @NonNull(() => Int, 'The number of speeds.') count!: number;
  @NonNull(() => Float, 'The share of them that are zero, 0 to 1.') calmShare!: number;
  @NonNull(() => [SpeedBin], 'The measured speeds beside the fit.') histogram!: readonly SpeedBin[];
}

@ArgsType()
export class SpeedArgs {
  @Nullable(
    () => ID,
    "The series of speed, at the same step or a finer one. By default the farm's wind speed, or else its first.",
  )
  speedSeriesId?: string | null;
}

@ArgsType()
export class WindRoseArgs extends SpeedArgs {
  @Defaulted(() => Int, 16, 'From 4 to 72.') sectors!: number;
}

@ObjectType({ description: 'One sector of a wind rose.' })
class WindSector {
  @NonNull(() => Float, 'Its middle, in degrees that the wind comes from.') direction!: number;
  @NonNull(() => Float, 'Its share of all the directions, 0 to 1.') share!: number;
  @NonNull(
    () => [Float],
    `That share, 0 to 1, by class of speed from ${SPEED_CLASSES.join(', ')} m/s up. Empty without a speed.`,
  )
  sharesBySpeed!: readonly number[];
  @Nullable(() => Float, "In the speed's unit.") meanSpeed!: number | null;
}

@ObjectType({ description: 'How often, and how fast, the wind came from each side.' })
export class WindRose {
  @NonNull(() => Int, 'The number of intervals counted.') count!: number;
  @NonNull(() => [WindSector], 'Clockwise from north.') sectors!: readonly WindSector[];
}

@ObjectType({ description: 'The power at speeds within one bin of 0.5 m/s.' })
export class PowerCurveBin {
  @NonNull(() => Float, "The mean of its speeds, in the speed's unit.") speed!: number;
  @NonNull(() => Int, 'The number of intervals in it.') count!: number;
  @NonNull(() => Float, 'In MW.') mean!: number;
  @NonNull(() => Float, 'In MW.') median!: number;
  @NonNull(() => Float, 'The 10th percentile, in MW.') low!: number;
  @NonNull(() => Float, 'The 90th percentile, in MW.') high!: number;
}
