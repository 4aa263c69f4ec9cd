import { checkWholeNumber, type Task, taskOf } from '@alisio/core';
import { choiceOf, configured, type ModelChoice } from '../models/service.ts';

/** `horizon` is the number of weeks published. */
export interface WeeklyParameters extends Task, ModelChoice {}

export interface WeeklyRequest {
  readonly modelType?: string | null;
  readonly options?: unknown;
  readonly horizon?: number | null;
  readonly quantiles?: readonly number[] | null;
}

const MAX_WEEKS = 104;

/** Checks a request. What it leaves out comes from `earlier`, or else from the defaults. */
export function weeklyParameters(request: WeeklyRequest = {}, earlier?: WeeklyParameters): WeeklyParameters {
  const type = request.modelType ?? earlier?.type ?? 'auto';
  const options = request.options ?? (type === earlier?.type ? earlier.options : {});
  const horizon = checkWholeNumber(
    'The horizon',
    request.horizon ?? earlier?.horizon ?? taskOf().horizon,
    1,
    MAX_WEEKS,
  );
  return {
    ...choiceOf(configured({ type, options })),
    ...taskOf({ horizon, quantiles: request.quantiles ?? earlier?.quantiles }),
  };
}
