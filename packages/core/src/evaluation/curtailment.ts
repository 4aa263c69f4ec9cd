import { wasCurtailed } from '../history/curtailment.ts';
import type { ForecastStep } from '../models/run.ts';
import { isKnown } from '../series/series.ts';
import { score, type ScoreContext, type Scores } from './scores.ts';

export interface CurtailmentScores {
  /** The forecast of what the wind allows, wherever that is known. */
  readonly available: Scores;
  /** The same on the intervals that were not curtailed. */
  readonly uncurtailed: Scores;
}

interface CurtailedOutcome extends ForecastStep {
  readonly actual: number;
  readonly actualAvailable?: number;
  readonly persistence?: ForecastStep;
}

export function scoreCurtailment(
  outcomes: readonly CurtailedOutcome[],
  context: ScoreContext,
): CurtailmentScores {
  const known = outcomes.flatMap(({ available, actual, actualAvailable = NaN, persistence }) =>
    available && isKnown(actualAvailable)
      ? [
          {
            ...available,
            actual: actualAvailable,
            persistence: persistence?.available,
            curtailed: wasCurtailed(actual, actualAvailable),
          },
        ]
      : [],
  );
  return {
    available: score(known, context),
    uncurtailed: score(
      known.filter(({ curtailed }) => !curtailed),
      context,
    ),
  };
}
