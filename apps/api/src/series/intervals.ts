import { formatDate, type Grid, operatingWeekAt, type Resolution, timeAt } from '@alisio/core';
import { Int, ObjectType } from 'type-graphql';
import { enumType } from '../graphql/enums.ts';
import { NonNull, Nullable } from '../graphql/fields.ts';
import { DateTime } from '../graphql/scalars.ts';

export const ResolutionEnum = enumType<Resolution>('Resolution', "The length of a series' intervals.", {
  '1min': ['MINUTE', 'One minute.'],
  '5min': ['FIVE_MINUTES', 'Five minutes.'],
  '10min': ['TEN_MINUTES', 'Ten minutes.'],
  '15min': ['FIFTEEN_MINUTES', 'Fifteen minutes.'],
  '30min': ['THIRTY_MINUTES', 'Half an hour.'],
  hour: ['HOUR', 'One hour.'],
  day: ['DAY', "A day in the farm's zone, of 23 to 25 hours."],
  week: [
    'WEEK',
    "An operating week, Saturday to Friday in the farm's zone. Data imported as weeks keeps its own first day.",
  ],
});

@ObjectType({
  simpleResolvers: true,
  description:
    "ONS's name for a week from Saturday to Friday: the monthly programme (PMO) of its Friday, and a revision.",
})
export class OperatingWeek {
  @NonNull(() => Int, "The programme's year.") pmoYear!: number;
  @NonNull(() => Int, "The programme's month; 1 is January.") pmoMonth!: number;
  @NonNull(() => Int, "The week's place in the programme; 0 is RV0.") revision!: number;
}

@ObjectType()
export abstract class Interval {
  @NonNull(() => DateTime, 'When the interval starts.') time!: number;
  @NonNull(() => DateTime, 'When it ends, and the next one starts.') end!: number;
  @NonNull(() => String, "The date on which it starts in the farm's zone, as YYYY-MM-DD.") date!: string;
  @Nullable(
    () => OperatingWeek,
    'The operating week that holds it; null for a week that does not start on Saturday.',
  )
  operatingWeek!: OperatingWeek | null;
}

export function intervalAt(grid: Grid, index: number): Interval {
  const time = timeAt(grid, index);
  const end = timeAt(grid, index + 1);
  const week = operatingWeekAt(time, grid.timeZone);
  return { time, end, date: formatDate(time, grid.timeZone), operatingWeek: end <= week.end ? week : null };
}
