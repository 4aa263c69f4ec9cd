import { DEFAULT_SEARCH, MAX_FOLDS, MAX_TRIALS, type TuningScore } from '@alisio/core';
import { Float, InputType, Int, ObjectType } from 'type-graphql';
import { enumType } from '../graphql/enums.ts';
import { Defaulted, NonNull, Nullable } from '../graphql/fields.ts';
import { DateTime, Json } from '../graphql/scalars.ts';
import { ModelInput, TaskInput } from '../models/types.ts';
import { RunTask } from '../runs/types.ts';

const TuningScoreEnum = enumType<TuningScore>('TuningScore', 'What a search makes small.', {
  rmse: ['RMSE', 'The root mean squared error of the mean.'],
  mae: ['MAE', 'The mean absolute error of the mean.'],
  pinball: ['PINBALL', 'The pinball loss of the quantiles.'],
});

@ObjectType({ description: 'A fit on all that came before a stretch, scored on that stretch.' })
export class Fold {
  @NonNull(() => DateTime, 'When the stretch starts.') from!: Date;
  @NonNull(() => DateTime, 'When it ends.') until!: Date;
  @NonNull(() => Float, "The search's score, in the series' unit.") loss!: number;
  @NonNull(() => Float, "That of persistence on the same targets, in the series' unit.")
  persistenceLoss!: number;
}

@ObjectType({ description: 'One choice of options in a search.' })
export class TuningTrial {
  @NonNull(() => Int, 'Counts from 1. The first has the options that the search started from.')
  number!: number;
  @NonNull(() => Json, 'All its options.') options!: unknown;
  @Nullable(() => Float, "The mean over its folds, in the series' unit; null unless it has succeeded.")
  loss!: number | null;
  @NonNull(() => [Fold], 'Earliest first.') folds!: Fold[];
  @Nullable(
    () => RunTask,
    'Its job on the queue, with its progress or why it failed; null once the farm is deleted.',
  )
  task!: unknown;
}

@ObjectType({ description: 'A random search over expanding-window folds.' })
export class Tuning {
  @NonNull(() => TuningScoreEnum, 'What it makes small.') score!: TuningScore;
  @NonNull(() => [TuningTrial], 'In order.') trials!: TuningTrial[];
  @Nullable(() => TuningTrial, 'The one with the least loss so far.') best!: TuningTrial | null;
}

@InputType({ description: 'A random search.' })
export class TuneInput extends TaskInput {
  @NonNull(() => ModelInput, 'The model, with the options that the search leaves alone.') model!: ModelInput;
  @Nullable(() => Json, "A list of values for each option to vary. By default the type's `searchSpace`.")
  space?: unknown;
  @Defaulted(() => Int, DEFAULT_SEARCH.trials, `The most choices to try, up to ${MAX_TRIALS}.`)
  trials!: number;
  @Defaulted(() => Int, DEFAULT_SEARCH.folds, `The number of folds, up to ${MAX_FOLDS}.`) folds!: number;
  @Defaulted(() => TuningScoreEnum, DEFAULT_SEARCH.score, 'What to make small.') score!: TuningScore;
}
