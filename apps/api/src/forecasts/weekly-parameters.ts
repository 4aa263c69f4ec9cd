import { checkWholeNumber, type ConfiguredModel, type Task, taskOf } from '@alisio/core';
import { checkWeekly, choiceOf, configured, type ModelChoice } from '../models/service.ts';

/** `horizon` is the number of weeks published. */
export interface WeeklyParameters extends Task, ModelChoice {}

export interface WeeklyRequest {
  readonly modelType?: string | null;
  readonly options?: unknown;
  readonly horizon?: number | null;
  readonly quantiles?: readonly number[] | null;
}

const MAX_WEEKS = 104;

/** The earlier options carry over only while the type stays the same. */
export function requestedModel(
  { modelType, options }: WeeklyRequest,
  earlier?: ModelChoice,
): ConfiguredModel {
  const type = modelType ?? earlier?.type ?? 'auto';
  return configured({ type, options: options ?? (type === earlier?.type ? earlier.options : {}) });
}

/** Checks a request. What it leaves out comes from `earlier`, or else from the defaults. */
export function weeklyParameters(request: WeeklyRequest = {}, earlier?: WeeklyParameters): WeeklyParameters {
  const horizon = checkWholeNumber(
    'The horizon',
    request.horizon ?? earlier?.horizon ?? taskOf().horizon,
    1,
    MAX_WEEKS,
  );
  return {
    ...choiceOf(checkWeekly(requestedModel(request, earlier))),
    ...taskOf({ horizon, quantiles: request.quantiles ?? earlier?.quantiles }),
  };
}
