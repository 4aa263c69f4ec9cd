import { AlisioError, checkWholeNumber, SPREAD_LEVELS, type Task, taskOf, usesHindsight } from '@alisio/core';
import { requestedModel, type WeeklyRequest } from '../forecasts/weekly-parameters.ts';
import { choiceOf, type ModelChoice } from '../models/service.ts';

/** `horizon` is in hours. */
export interface DailyParameters extends Task, ModelChoice {
  /** Train even where a recent version would do. */
  readonly retrain?: boolean;
}

/** The rest of today and five whole days, from any time of day. */
const USUAL_HOURS = 144;
/** Sixteen days: as far as weather models go. */
const MAX_HOURS = 384;

/** Checks a request. What it leaves out comes from `earlier`, or else from the defaults. */
export function dailyParameters(request: WeeklyRequest = {}, earlier?: DailyParameters): DailyParameters {
  const model = requestedModel(request, earlier);
  if (usesHindsight(model))
    throw new AlisioError('BAD_INPUT', 'Those options use hindsight, so they serve only in a backtest.');
  const horizon = checkWholeNumber(
    'The horizon',
    request.horizon ?? earlier?.horizon ?? USUAL_HOURS,
    1,
    MAX_HOURS,
  );
  return {
    ...choiceOf(model),
    ...taskOf({ horizon, quantiles: request.quantiles ?? earlier?.quantiles ?? SPREAD_LEVELS }),
  };
}
