import { DEFAULT_MIN_COVERAGE, type Quantity, type Resolution } from '@alisio/core';
import { ArgsType, Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { enumType } from '../graphql/enums.ts';
import { Defaulted, NonNull, Nullable } from '../graphql/fields.ts';
import { connectionType } from '../graphql/pagination.ts';
import { DateTime } from '../graphql/scalars.ts';
import { Interval, ResolutionEnum } from './intervals.ts';

export const MAX_POINTS = 20_000;

export const QuantityEnum = enumType<Quantity>('Quantity', 'What a series measures.', {
  power: ['POWER', 'Mean power over each interval, in MW.'],
  speed: ['SPEED', 'Wind speed, in m/s.'],
  direction: ['DIRECTION', 'Where the wind comes from, in degrees. It is averaged as an angle.'],
  other: ['OTHER', 'Anything else, in the unit of its file.'],
});

@ObjectType({ description: 'One measured quantity of a farm, at a regular step.' })
export class Series {
  @NonNull(() => ID, "The series' id.") id!: string;
  @NonNull(() => String, 'Unique within its farm; by default the header of its column.') name!: string;
  @NonNull(() => QuantityEnum, 'What it measures, by the unit or the name of its column.')
  quantity!: Quantity;
  @Nullable(
    () => String,
    'MW, m/s or °. Null where the file stated no unit: the values are then as the file had them.',
  )
  unit!: string | null;
  @NonNull(() => ResolutionEnum, 'The step at which it is stored.') resolution!: Resolution;
  @Nullable(() => DateTime, 'When its first measured interval starts.') start!: Date | null;
  @Nullable(() => DateTime, 'When its last measured interval ends.') end!: Date | null;
  @NonNull(() => Int, 'The number of intervals that have a value.') valueCount!: number;
}

export const SeriesConnection = connectionType(Series);

@ObjectType({ simpleResolvers: true, description: 'One interval of a series.' })
export class SeriesPoint extends Interval {
  @Nullable(
    () => Float,
    "The mean over the interval, in the series' unit (MW for power). Null where it is missing.",
  )
  value!: number | null;
}

export const SeriesPointConnection = connectionType(SeriesPoint);

@InputType({ description: 'Conditions on series.' })
export class SeriesFilter {
  @Nullable(() => ID, 'Exactly this series.') id?: string | null;
  @Nullable(() => ID, 'Of this farm.') farmId?: string | null;
  @Nullable(() => String, 'Exactly this name.') name?: string | null;
  @Nullable(() => QuantityEnum, 'Of this quantity.') quantity?: Quantity | null;
  @Nullable(() => ResolutionEnum, 'Stored at this step.') resolution?: Resolution | null;
}

@ArgsType()
export class PointsArgs {
  @Nullable(
    () => ResolutionEnum,
    "Average to this step, a multiple of the series' own. An unfinished last interval is left out.",
  )
  resolution?: Resolution | null;
  @Defaulted(
    () => Float,
    DEFAULT_MIN_COVERAGE,
    'The share of an interval, 0 to 1, that must be measured for it to have a mean.',
  )
  minCoverage!: number;
  @Nullable(() => DateTime, 'Only intervals that start at or after this.') from?: Date | null;
  @Nullable(() => DateTime, 'Only intervals that start before this.') to?: Date | null;
  @Nullable(
    () => DateTime,
    "The values as they were stored at this moment, such as a forecast's `dataCutoff`.",
  )
  recordedBy?: Date | null;
  @Nullable(() => Int, 'Only this many intervals at the end of the range.') latest?: number | null;
  @Defaulted(() => Int, 1000, `How many to return, up to ${MAX_POINTS}.`) first!: number;
  @Nullable(() => String, 'The `endCursor` of the page before.') after?: string | null;
}
