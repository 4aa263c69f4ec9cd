import { AlisioError, checkQuantity, type Resolution, type Task, taskOf } from '@alisio/core';
import type { Queries, RunKind } from '@alisio/db';
import { dailyParameters } from '../daily/parameters.ts';
import { requestedModel, weeklyParameters, type WeeklyRequest } from '../forecasts/weekly-parameters.ts';
import { choiceOf, configured, loadModel, type ModelChoice } from '../models/service.ts';
import type { FarmTarget } from '../models/source.ts';

export const SCHEDULE_CRONS = {
  WEEKLY: '0 6 * * 4',
  TRAIN: '0 3 * * 0',
  FORECAST: '*/10 * * * *',
  DAILY: '0 7 * * *',
  WEATHER: '0 6 * * *',
} as const;
export type ScheduleKind = keyof typeof SCHEDULE_CRONS;

export interface ScheduleRequest extends WeeklyRequest {
  readonly modelId?: string | null;
  readonly target?: FarmTarget | null;
  readonly resolution?: Resolution | null;
}

/** The last four are absent from the weekly and the daily job's. */
export interface ScheduleParameters extends Task, ModelChoice {
  readonly modelId?: string;
  readonly target?: FarmTarget;
  readonly resolution?: Resolution | null;
  readonly useLatestVersion?: boolean;
}

export function checkScheduleKind(kind: RunKind): ScheduleKind {
  if (kind in SCHEDULE_CRONS) return kind as ScheduleKind;
  throw new AlisioError(
    'BAD_INPUT',
    `A schedule can be of the kind WEEKLY, DAILY, WEATHER, TRAIN or FORECAST, not ${kind}.`,
  );
}

const anyGiven = (...values: unknown[]): boolean =>
  values.some((value) => value !== undefined && value !== null);

async function modelOf(
  db: Queries,
  request: ScheduleRequest,
  earlier?: ScheduleParameters,
): Promise<Omit<ScheduleParameters, keyof Task>> {
  const { modelType, modelId = earlier?.modelId, resolution = earlier?.resolution ?? null } = request;
  if (typeof modelId === 'string') {
    if (anyGiven(modelType, request.options, request.target, request.resolution))
      throw new AlisioError(
        'BAD_INPUT',
        'A modelId settles the type, options, target and resolution. Give null for it to choose those.',
      );
    const model = await loadModel(db, modelId);
    return { modelId, ...choiceOf(configured(model)), resolution: model.resolution as Resolution };
  }
  if (earlier?.modelId !== undefined && !request.target)
    throw new AlisioError('BAD_INPUT', 'Give a target in place of the modelId.');

  const target = request.target ?? earlier?.target ?? 'generation';
  const model = requestedModel(request, earlier);
  checkQuantity(model.model, target === 'wind-direction');
  return { ...choiceOf(model), target, resolution };
}

/** Checks a request. What it leaves out comes from `earlier`, or else from the defaults. */
export async function scheduleParameters(
  db: Queries,
  kind: ScheduleKind,
  request: ScheduleRequest,
  earlier?: ScheduleParameters,
): Promise<ScheduleParameters> {
  if (kind === 'WEATHER' && anyGiven(request.modelType, request.options, request.horizon, request.quantiles))
    throw new AlisioError(
      'BAD_INPUT',
      'A schedule of the kind WEATHER only fetches, so it takes no model, horizon or quantiles.',
    );
  if (kind === 'WEEKLY' || kind === 'DAILY' || kind === 'WEATHER') {
    if (!anyGiven(request.modelId, request.target, request.resolution))
      return (kind === 'WEEKLY' ? weeklyParameters : dailyParameters)(request, earlier);
    throw new AlisioError(
      'BAD_INPUT',
      'modelId, target and resolution are for schedules of the kinds TRAIN and FORECAST.',
    );
  }
  return {
    ...(await modelOf(db, request, earlier)),
    ...taskOf({
      horizon: request.horizon ?? earlier?.horizon,
      quantiles: request.quantiles ?? earlier?.quantiles,
    }),
    useLatestVersion: kind === 'FORECAST',
  };
}
