import type { AlertKind } from '@alisio/db';
import { ID, InputType, ObjectType } from 'type-graphql';
import { enumType } from '../graphql/enums.ts';
import { NonNull, Nullable } from '../graphql/fields.ts';
import { connectionType } from '../graphql/pagination.ts';
import { DateTime, Json } from '../graphql/scalars.ts';

const AlertKindEnum = enumType<AlertKind>(
  'AlertKind',
  'What an alert is about. Later releases may add kinds.',
  {
    ERROR_DRIFT: ['ERROR_DRIFT', 'The published forecasts err by more than their backtest did.'],
    COVERAGE_DRIFT: [
      'COVERAGE_DRIFT',
      'Their 80% range holds a different share of measurements than in the backtest.',
    ],
  },
);

@ObjectType({
  description: 'Something that needs attention. It is raised once, and stays open until its cause has gone.',
})
export class Alert {
  @NonNull(() => ID, "The alert's id.") id!: string;
  @NonNull(() => AlertKindEnum, 'What it is about.') kind!: AlertKind;
  @NonNull(() => String, 'What the latest run to find its cause saw.') message!: string;
  @NonNull(() => Json, 'The figures behind the message. For drift: `live`, `backtest` and `intervals`.')
  details!: unknown;
  @NonNull(() => DateTime, 'The `asOf` of the run that raised it.') raisedAt!: Date;
  @Nullable(() => DateTime, 'That of the run which found its cause gone; null while it is open.')
  resolvedAt!: Date | null;
  @Nullable(() => DateTime, 'When a user said that it was seen.') acknowledgedAt!: Date | null;
}

export const AlertConnection = connectionType(Alert);

@InputType({ description: 'Conditions on alerts.' })
export class AlertFilter {
  @Nullable(() => ID, 'Of this farm.') farmId?: string | null;
  @Nullable(() => AlertKindEnum, 'Of this kind.') kind?: AlertKind | null;
  @Nullable(() => Boolean, 'Still open, or resolved.') open?: boolean | null;
  @Nullable(() => Boolean, 'Acknowledged, or not.') acknowledged?: boolean | null;
}
