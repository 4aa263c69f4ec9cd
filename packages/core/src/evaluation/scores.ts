import { formatDate } from '../calendar/iso.ts';
import { crps, type Distribution, mapDistribution, pinballLoss } from '../models/distribution.ts';
import { finiteOrNull, groupBy, mean, range, variance } from '../numeric/statistics.ts';
import { angleBetween } from '../series/series.ts';

/** A forecast beside what was measured, and beside what persistence said from the same origin. */
export interface Outcome extends Distribution {
  readonly actual: number;
  readonly persistence?: Distribution;
}

export interface BandCoverage {
  readonly lower: number;
  readonly upper: number;
  /** The share of measurements within the band, its edges included. */
  readonly share: number;
  /** Its mean width. */
  readonly width: number;
}

/** A quantile is reliable where its level lies between the two shares, which differ by ties, as at zero. */
export interface LevelShares {
  readonly level: number;
  readonly below: number;
  readonly atOrBelow: number;
}

/** Errors are in the series' own unit. A score that would divide by zero, or lacks an input, is null. */
export interface Scores {
  readonly count: number;
  readonly mae: number | null;
  readonly rmse: number | null;
  /** Percent. */
  readonly mape: number | null;
  /** Percent. */
  readonly smape: number | null;
  /** The errors' variance over the measurements'. */
  readonly rvar: number | null;
  readonly r2: number | null;
  /** The mean of forecast less measurement. */
  readonly bias: number | null;
  readonly maeShareOfCapacity: number | null;
  readonly rmseShareOfCapacity: number | null;
  /** n log(MSE) + 2k and n log(MSE) + k log n, as in Ferreira (2012), 4.3. */
  readonly aic: number | null;
  readonly bic: number | null;
  readonly pinball: number | null;
  /** Of the band from 10% to 90%. */
  readonly coverage: number | null;
  /** Every central band that the levels form, widest first. */
  readonly bands: readonly BandCoverage[];
  /** 1 − score / persistence's score: above zero beats persistence. */
  readonly pinballSkill: number | null;
  readonly rmseSkill: number | null;
  readonly crps: number | null;
  /** The mean width of the band from 10% to 90%. */
  readonly sharpness: number | null;
  readonly reliability: readonly LevelShares[];
  /** The mean distance of the levels from their shares. */
  readonly reliabilityError: number | null;
}

/** The scores that are one number each, in the order in which tables show them. */
export const SCORE_NAMES = [
  'count',
  'mae',
  'rmse',
  'mape',
  'smape',
  'rvar',
  'r2',
  'bias',
  'maeShareOfCapacity',
  'rmseShareOfCapacity',
  'aic',
  'bic',
  'pinball',
  'coverage',
  'pinballSkill',
  'rmseSkill',
  'crps',
  'sharpness',
  'reliabilityError',
] as const;

/** Scores beside those of persistence on the same targets. */
export interface ScoresBeside {
  readonly scores: Scores;
  readonly persistence: Scores | null;
}

export interface StepScores extends ScoresBeside {
  readonly step: number;
}

export interface MonthScores extends ScoresBeside {
  /** Of the targets, in the series' zone, as in 2023-01. */
  readonly month: string;
}

export interface ScoresByStep {
  readonly overall: Scores;
  readonly persistence: Scores | null;
  readonly byStep: readonly StepScores[];
}

export interface ScoreContext {
  readonly quantiles: readonly number[];
  readonly capacity: number | null;
  readonly parameterCount: number;
  /** Errors are then the shortest turns, and the scores that divide by a measurement are null. */
  readonly isDirection?: boolean;
}

function bandsOf(outcomes: readonly Outcome[], levels: readonly number[]): BandCoverage[] {
  return range(outcomes.length > 0 ? levels.length : 0).flatMap((low) => {
    const high = levels.findIndex((level) => Math.abs(level + levels[low] - 1) < 1e-9);
    if (high <= low) return [];
    const inside = outcomes.filter(
      ({ quantiles, actual }) => actual >= quantiles[low] && actual <= quantiles[high],
    );
    const width = mean(outcomes.map(({ quantiles }) => quantiles[high] - quantiles[low]));
    return [{ lower: levels[low], upper: levels[high], share: inside.length / outcomes.length, width }];
  });
}

function reliabilityOf(outcomes: readonly Outcome[], levels: readonly number[]): LevelShares[] {
  return (outcomes.length > 0 ? levels : []).map((level, index) => {
    let below = 0;
    let atOrBelow = 0;
    for (const { actual, quantiles } of outcomes) {
      if (actual < quantiles[index]) below++;
      if (actual <= quantiles[index]) atOrBelow++;
    }
    return { level, below: below / outcomes.length, atOrBelow: atOrBelow / outcomes.length };
  });
}

/** A forecast of a direction as turns from the measurement. */
function turnedFrom(actual: number, forecast: Distribution): Distribution {
  const error = angleBetween(actual, forecast.mean);
  return mapDistribution(forecast, (angle) => error + angleBetween(forecast.mean, angle));
}

export function score(outcomes: readonly Outcome[], context: ScoreContext): Scores {
  if (!context.isDirection) return scoreOnLine(outcomes, context);
  const turned = outcomes.map(({ actual, persistence, ...forecast }) => ({
    ...turnedFrom(actual, forecast),
    actual: 0,
    persistence: persistence && turnedFrom(actual, persistence),
  }));
  return { ...scoreOnLine(turned, context), smape: null };
}

function scoreOnLine(
  outcomes: readonly Outcome[],
  { quantiles, capacity, parameterCount }: ScoreContext,
): Scores {
  const average = (measure: (outcome: Outcome) => number): number => mean(outcomes.map(measure));
  const errorOf = (outcome: Outcome): number => outcome.mean - outcome.actual;
  const count = outcomes.length;
  const mae = average((outcome) => Math.abs(errorOf(outcome)));
  const mse = average((outcome) => errorOf(outcome) ** 2);
  const spread = variance(outcomes.map(({ actual }) => actual));
  const pinball = average((outcome) => pinballLoss(outcome, outcome.actual, quantiles));
  const bands = bandsOf(outcomes, quantiles);
  const usualBand = bands.find(({ lower }) => lower === 0.1);
  const reliability = reliabilityOf(outcomes, quantiles);
  return {
    count,
    mae: finiteOrNull(mae),
    rmse: finiteOrNull(Math.sqrt(mse)),
    mape: finiteOrNull(100 * average((outcome) => Math.abs(errorOf(outcome) / outcome.actual))),
    smape: finiteOrNull(
      200 *
        average(
          (outcome) => Math.abs(errorOf(outcome)) / (Math.abs(outcome.actual) + Math.abs(outcome.mean)),
        ),
    ),
    rvar: finiteOrNull(variance(outcomes.map(errorOf)) / spread),
    r2: finiteOrNull(1 - mse / spread),
    bias: finiteOrNull(average(errorOf)),
    maeShareOfCapacity: finiteOrNull(mae / (capacity ?? NaN)),
    rmseShareOfCapacity: finiteOrNull(Math.sqrt(mse) / (capacity ?? NaN)),
    aic: finiteOrNull(count * Math.log(mse) + 2 * parameterCount),
    bic: finiteOrNull(count * Math.log(mse) + parameterCount * Math.log(count)),
    pinball: finiteOrNull(pinball),
    coverage: usualBand?.share ?? null,
    bands,
    pinballSkill: finiteOrNull(
      1 -
        pinball /
          average(({ persistence, actual }) =>
            persistence ? pinballLoss(persistence, actual, quantiles) : NaN,
          ),
    ),
    rmseSkill: finiteOrNull(
      1 - Math.sqrt(mse / average(({ persistence, actual }) => ((persistence?.mean ?? NaN) - actual) ** 2)),
    ),
    crps: finiteOrNull(average((outcome) => crps(outcome, outcome.actual, quantiles))),
    sharpness: usualBand?.width ?? null,
    reliability,
    reliabilityError: finiteOrNull(
      mean(reliability.map(({ level, below, atOrBelow }) => Math.max(0, below - level, level - atOrBelow))),
    ),
  };
}

function scoreBeside(outcomes: readonly Outcome[], context: ScoreContext): ScoresBeside {
  const baseline = outcomes.flatMap(({ persistence, actual }) =>
    persistence ? { mean: persistence.mean, quantiles: persistence.quantiles, actual, persistence } : [],
  );
  return {
    scores: score(outcomes, context),
    persistence: baseline.length > 0 ? score(baseline, { ...context, parameterCount: 0 }) : null,
  };
}

export function scoreByStep(
  outcomes: readonly (Outcome & { step: number })[],
  horizon: number,
  context: ScoreContext,
): ScoresByStep {
  const groups = groupBy(outcomes, ({ step }) => step);
  const { scores: overall, persistence } = scoreBeside(outcomes, context);
  return {
    overall,
    persistence,
    byStep: range(horizon).map((ahead) => ({
      step: ahead + 1,
      ...scoreBeside(groups.get(ahead + 1) ?? [], context),
    })),
  };
}

export function scoreByMonth(
  outcomes: readonly (Outcome & { time: number })[],
  timeZone: string,
  context: ScoreContext,
): MonthScores[] {
  const times = [...groupBy(outcomes, ({ time }) => time)].sort(([a], [b]) => a - b);
  return [...groupBy(times, ([time]) => formatDate(time, timeZone).slice(0, 7))].map(([month, parts]) => ({
    month,
    ...scoreBeside(
      parts.flatMap(([, own]) => own),
      context,
    ),
  }));
}
