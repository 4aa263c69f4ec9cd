import type { RunKind } from '@alisio/db';
import { ID, InputType, ObjectType } from 'type-graphql';
import { WeeklyInput } from '../forecasts/types.ts';
import { NonNull, Nullable } from '../graphql/fields.ts';
import { connectionType } from '../graphql/pagination.ts';
import { DateTime } from '../graphql/scalars.ts';
import { RunKindEnum } from '../runs/types.ts';

@ObjectType({
  description: 'Starts a run at set times. After downtime it starts one at once, however many it missed.',
})
export class Schedule {
  @NonNull(() => ID, "The schedule's id.") id!: string;
  @NonNull(() => String, 'Unique among schedules.') name!: string;
  @NonNull(() => RunKindEnum, 'What its runs do.') kind!: RunKind;
  @NonNull(() => String, 'When it is due, as a cron expression.') cron!: string;
  @NonNull(() => String, 'The IANA zone in which `cron` is read.') timeZone!: string;

  @Nullable(() => DateTime, 'When it is next due; null while it is off.') nextRunAt!: Date | null;
  @NonNull(() => DateTime, 'When it was made.') createdAt!: Date;
}

export const ScheduleConnection = connectionType(Schedule);

@InputType({ description: 'Conditions on schedules.' })
export class ScheduleFilter {
  @Nullable(() => String, 'Exactly this name.') name?: string | null;
  @Nullable(() => Boolean, 'On, or off.') enabled?: boolean | null;
}

@InputType()
abstract class ScheduleInput extends WeeklyInput {
  @Nullable(
    () => String,
    'Five cron fields, or six with seconds first; `0 6 * * 4`, Thursday 06:00, by default.',
  )
  cron?: string | null;
  @Nullable(() => String, 'The IANA zone in which `cron` is read; America/Sao_Paulo by default.') timeZone?:
    string | null;
  @Nullable(() => Boolean, 'Whether it starts runs; true by default.') enabled?: boolean | null;
}

@InputType({ description: 'A new schedule of the weekly job.' })
export class CreateScheduleInput extends ScheduleInput {
  @NonNull(() => String, 'Unique among schedules.') name!: string;
}

@InputType({ description: 'Changes to a schedule. A field left out stays as it is.' })
export class UpdateScheduleInput extends ScheduleInput {
  @Nullable(() => String, 'Unique among schedules.') name?: string | null;
}
