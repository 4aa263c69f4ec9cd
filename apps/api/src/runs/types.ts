import type { RunKind, TaskStatus } from '@alisio/db';
import { ID, InputType, Int, ObjectType } from 'type-graphql';
import { enumType } from '../graphql/enums.ts';
import { NonNull, Nullable } from '../graphql/fields.ts';
import { connectionType } from '../graphql/pagination.ts';
import { DateTime } from '../graphql/scalars.ts';
import type { RunStatus } from './status.ts';

export const RunKindEnum = enumType<RunKind>('RunKind', 'What a run does for each of its farms.', {
  WEEKLY: ['WEEKLY', 'Retrain, backtest, publish the next weeks, and score earlier forecasts.'],
  TRAIN: ['TRAIN', 'Train one model.'],
  BACKTEST: ['BACKTEST', 'Backtest one model.'],
  FORECAST: ['FORECAST', 'Make one forecast.'],
  TUNE: ['TUNE', 'Try many options of one model, and train the best.'],
  DAILY: ['DAILY', 'Forecast the next days by the hour from the weather forecast, and retrain once a week.'],
  WEATHER: ['WEATHER', "Fetch Open-Meteo's forecast at the farm's coordinates."],
  RAMP_CHECK: [
    'RAMP_CHECK',
    'Work out the chances of its ramp rules. One that did not fail is deleted after an hour.',
  ],
  RAMP_PREVIEW: ['RAMP_PREVIEW', 'Test what alerts for ramps would have done.'],
});

export const RunStatusEnum = enumType<RunStatus>('RunStatus', 'How far a run has come.', {
  QUEUED: ['QUEUED', 'No worker has begun on it.'],
  RUNNING: ['RUNNING', 'Some farms are still to be done.'],
  SUCCEEDED: ['SUCCEEDED', 'Done, for every farm.'],
  PARTLY_FAILED: ['PARTLY_FAILED', 'Done, but some farms failed. Their tasks say why.'],
  FAILED: ['FAILED', 'Every farm failed. Their tasks say why.'],
  CANCELLED: ['CANCELLED', 'Stopped by a user. What had finished by then is kept.'],
});

export const TaskStatusEnum = enumType<TaskStatus>('TaskStatus', "How far one farm's task has come.", {
  QUEUED: ['QUEUED', 'Waiting for a worker.'],
  RUNNING: ['RUNNING', 'With a worker.'],
  SUCCEEDED: ['SUCCEEDED', 'Done, and its results are stored.'],
  FAILED: ['FAILED', 'Given up, with nothing stored. `errorMessage` says why.'],
  CANCELLED: ['CANCELLED', 'Stopped by a user, with nothing stored.'],
});

@ObjectType({
  description: 'Work for the queue: one task for each farm, and one for each trial of a search.',
})
export class Run {
  @NonNull(() => ID, "The run's id.") id!: string;
  @NonNull(() => RunKindEnum, 'What it does.') kind!: RunKind;
  @Nullable(() => DateTime, 'When its schedule was due; null for a run started by hand.')
  scheduledFor!: Date | null;
  @NonNull(() => DateTime, 'It uses only intervals that had ended by then.') asOf!: Date;
  @NonNull(() => DateTime, 'It sees the imports recorded up to this moment.') dataCutoff!: Date;

  @NonNull(() => DateTime, 'When it was queued.') createdAt!: Date;
}

export const RunConnection = connectionType(Run);

@ObjectType({ description: "A run's tasks, counted by status." })
export class TaskCounts {
  @NonNull(() => Int, 'The number in all.') total!: number;
  @NonNull(() => Int, 'The number waiting for a worker.') queued!: number;
  @NonNull(() => Int, 'The number with a worker.') running!: number;
  @NonNull(() => Int, 'The number done.') succeeded!: number;
  @NonNull(() => Int, 'The number given up.') failed!: number;
  @NonNull(() => Int, 'The number stopped by a user.') cancelled!: number;
}

@ObjectType({ description: "One farm's share of a run. Its failure stops no other farm." })
export class RunTask {
  @NonNull(() => ID, "The task's id.") id!: string;
  @NonNull(() => TaskStatusEnum, 'How far it has come.') status!: TaskStatus;
  @NonNull(() => Int, 'The number of times that a worker has taken it up.') attempts!: number;
  @Nullable(
    () => String,
    'Such as NOT_ENOUGH_DATA, BAD_INPUT, OVER_LIMIT, INTERRUPTED or INTERNAL_SERVER_ERROR.',
  )
  errorCode!: string | null;
  @Nullable(() => String, 'Why it failed.') errorMessage!: string | null;
  @NonNull(() => [String], 'What it had to do without, though it succeeded.') notes!: string[];
  @Nullable(() => DateTime, 'When its last attempt began.') startedAt!: Date | null;
  @Nullable(() => DateTime, 'When it succeeded, failed or was cancelled.') finishedAt!: Date | null;
}

export const RunTaskConnection = connectionType(RunTask);

@InputType({ description: 'Conditions on runs.' })
export class RunFilter {
  @Nullable(() => RunKindEnum, 'Of this kind.') kind?: RunKind | null;
  @Nullable(() => [RunKindEnum], 'Of one of these kinds.') kinds?: RunKind[] | null;
  @Nullable(() => RunStatusEnum, 'With this status.') status?: RunStatus | null;
  @Nullable(() => ID, 'Of this schedule.') scheduleId?: string | null;
  @Nullable(() => ID, 'With a task for this farm.') farmId?: string | null;
}
