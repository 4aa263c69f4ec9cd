import type { Resolution } from '@alisio/core';
import type { DateOrder, DecimalMark, StampPosition } from '@alisio/formats';
import { Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { enumType } from '../graphql/enums.ts';
import { NonNull, Nullable } from '../graphql/fields.ts';
import { connectionType } from '../graphql/pagination.ts';
import { DateTime } from '../graphql/scalars.ts';
import { ResolutionEnum } from '../series/intervals.ts';

const DateOrderEnum = enumType<DateOrder>('DateOrder', 'How to read a date such as 01/02/2024.', {
  'day-first': ['DAY_FIRST', 'As 1 February.'],
  'month-first': ['MONTH_FIRST', 'As 2 January.'],
});
const DecimalMarkEnum = enumType<DecimalMark>('DecimalMark', 'What stands before the decimals.', {
  point: ['POINT', 'As in 1,234.5.'],
  comma: ['COMMA', 'As in 1.234,5.'],
});
const StampPositionEnum = enumType<StampPosition>(
  'StampPosition',
  "Which end of its interval a file's stamp marks.",
  {
    start: ['START', '13:00 is the hour from 13:00 to 14:00.'],
    end: ['END', '13:00 is the hour from 12:00 to 13:00.'],
  },
);

@ObjectType({
  description: 'One file that was loaded. Its values lie over those of earlier imports, which are kept.',
})
export class Import {
  @NonNull(() => ID, "The import's id.") id!: string;
  @NonNull(() => String, "The file's name.") fileName!: string;
  @NonNull(() => [String], 'What was assumed or left out in reading it.') warnings!: string[];
  @NonNull(() => DateTime, 'From when its values count.') recordedAt!: Date;
  @Nullable(() => DateTime, 'When it was withdrawn, if it was.') withdrawnAt!: Date | null;
}

export const ImportConnection = connectionType(Import);

@ObjectType({ description: 'What an import did to one series.' })
export class ImportedSeries {
  @NonNull(() => String, 'The header of the column that was read.') column!: string;
  @NonNull(() => Int, 'The number of values for intervals that had none.') added!: number;
  @NonNull(() => Int, 'The number of values that differ from those stored before.') changed!: number;
  @NonNull(() => Int, 'The number of values that were already stored.') unchanged!: number;
}

@InputType({ description: 'Conditions on imports.' })
export class ImportFilter {
  @Nullable(() => ID, 'With values for this farm.') farmId?: string | null;
  @Nullable(() => String, 'Of a file with exactly this name.') fileName?: string | null;
}

@InputType({ description: 'Delimited text with one row per time. Files over 16 MB go to `POST /imports`.' })
export class ImportFileInput {
  @NonNull(() => String, "The file's name. Less its extension, it names the farm by default.")
  fileName!: string;
  @NonNull(() => String, "The file's text.") content!: string;
  @Nullable(
    () => [String],
    'The columns that hold generation, in MW unless their header states a unit. Several are several farms, named after them.',
  )
  targets?: string[] | null;
  @Nullable(() => String, 'The name of the farm, which is added if it is new.') farm?: string | null;
  @Nullable(() => String, "The name of the target's series. By default that of its column.") series?:
    string | null;
  @Nullable(() => Float, "Sets the farm's capacity, in MW.") capacityMw?: number | null;
  @Nullable(() => String, 'The column that is above zero where output was curtailed.') curtailmentColumn?:
    string | null;
  @Nullable(
    () => String,
    "The column of the power that the wind allowed, such as ONS's reference generation.",
  )
  referenceColumn?: string | null;
  @Nullable(
    () => String,
    "The IANA zone of stamps that state none, and of a new farm. By default the farm's, or UTC.",
  )
  timeZone?: string | null;
  @Nullable(() => DateOrderEnum, 'Needed only where the file leaves it open.') dateOrder?: DateOrder | null;
  @Nullable(() => DecimalMarkEnum, 'Needed only where the file leaves it open.')
  decimalMark?: DecimalMark | null;
  @Nullable(() => StampPositionEnum, 'The start by default.') stamps?: StampPosition | null;
  @Nullable(() => ResolutionEnum, 'Needed only where the rows are too few to show it.')
  step?: Resolution | null;
}
