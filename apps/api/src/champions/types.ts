import type { DecisionOutcome, Pin } from '@alisio/db';
import { Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { enumType } from '../graphql/enums.ts';
import { NonNull, Nullable } from '../graphql/fields.ts';
import { connectionType } from '../graphql/pagination.ts';
import { DateTime, Json } from '../graphql/scalars.ts';

const DecisionOutcomeEnum = enumType<DecisionOutcome>('DecisionOutcome', 'How a champion was settled.', {
  FIRST: ['FIRST', 'There was no champion, so the challenger became it.'],
  PROMOTED: ['PROMOTED', 'The challenger won the test and took over.'],
  KEPT: ['KEPT', 'The challenger did not win the test.'],
  UNTESTED: ['UNTESTED', 'No test was possible, so the champion stays.'],
  DATA_CHANGED: [
    'DATA_CHANGED',
    "The champion's training values had changed or been outgrown, so it was trained anew.",
  ],
  PINNED: ['PINNED', "A user's pin settled it."],
  UNPINNED: ['UNPINNED', 'A user lifted the pin. The champion stays until it is beaten.'],
});

const PinEnum = enumType<Pin>('Pin', 'What a user has fixed.', {
  MODEL: ['MODEL', 'One model. Only its own newer versions can take over.'],
  VERSION: ['VERSION', 'One version. Nothing can take over.'],
});

@ObjectType({
  description: 'The Diebold-Mariano test of challenger against champion, on the pinball loss per origin.',
})
export class ContestEvidence {
  @NonNull(() => Int, 'The number of origins, the same for both.') origins!: number;
  @NonNull(() => DateTime, 'The first of them.') firstOrigin!: string;
  @NonNull(() => DateTime, 'The last of them.') lastOrigin!: string;
  @NonNull(() => Float, "The champion's pinball loss, in MW.") championLoss!: number;
  @NonNull(() => Float, "The challenger's, in MW.") challengerLoss!: number;
  @Nullable(
    () => Float,
    'Without unit; below zero favours the challenger. Null where the difference never varies.',
  )
  statistic!: number | null;
  @NonNull(() => Int, 'The number of lags in its variance.') lags!: number;
  @NonNull(() => Float, 'The chance, 0 to 1, of so large a lead if the challenger were no better.')
  pValue!: number;
  @NonNull(() => Float, 'What `pValue` had to be below, 0 to 1.') level!: number;
}

@ObjectType({
  description: "Which model version publishes a farm's weekly forecast, and why. It never changes.",
})
export class ChampionDecision {
  @NonNull(() => ID, "The decision's id.") id!: string;
  @NonNull(() => DateTime, 'From when it holds.') asOf!: Date;
  @NonNull(() => DecisionOutcomeEnum, 'How it was settled.') outcome!: DecisionOutcome;
  @NonNull(() => String, 'The same in a sentence.') reason!: string;
  @Nullable(() => PinEnum, 'The pin in force, if any.') pin!: Pin | null;
  @Nullable(() => ContestEvidence, 'Null where no test was made.') evidence!: ContestEvidence | null;
  @NonNull(() => DateTime, 'When it was made.') createdAt!: Date;
}

export const ChampionDecisionConnection = connectionType(ChampionDecision);

@InputType({ description: "A model to publish a farm's weekly forecast." })
export class PinModelInput {
  @NonNull(() => ID, 'The farm.') farmId!: string;
  @NonNull(() => String, 'A name from `modelTypes`.') type!: string;
  @Nullable(() => Json, "As in the type's `optionsSchema`.") options?: unknown;
}
