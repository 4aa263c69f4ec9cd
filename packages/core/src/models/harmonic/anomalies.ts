import { dot, sum } from '../../numeric/statistics.ts';
import { isKnown } from '../../series/series.ts';
import type { Gaussian } from '../gaussian.ts';
import { discounts } from './discounted.ts';

/** The weight of the newest anomaly in their moving level. */
const LEVEL_WEIGHT = 0.2;
/** Ridge penalties on the last anomaly and on the level, in rows of typical size. */
const LAST_PENALTY = 10;
const LEVEL_PENALTY = 2;

const MAX_REGRESSED_STEP = 48;

export interface StepRegression {
  readonly last: number;
  readonly level: number;
  /** The variance of its errors, in units of the squared spread. */
  readonly variance: number;
}

/** What the curve leaves, and how that carries over to later steps. */
export class Anomalies {
  private readonly values: Float64Array;
  private readonly spread: Float64Array;
  private readonly levels: Float64Array;
  private readonly weights: Float64Array;
  private readonly recentWeights: Float64Array;
  /** The mean square. */
  private readonly typical: number;

  /** `spread` is the anomalies' typical size at each position, and runs on to the horizon. */
  constructor(values: Float64Array, spread: Float64Array, halfLife: number) {
    let level = 0;
    this.values = values;
    this.spread = spread;
    this.levels = values.map((value) => (isKnown(value) ? (level += LEVEL_WEIGHT * (value - level)) : level));
    this.weights = discounts(values, halfLife);
    // The size of errors changes faster than their pattern.
    this.recentWeights = discounts(values, halfLife / 4);
    this.typical =
      dot(
        this.weights,
        values.map((value) => value * value || 0),
      ) / sum(this.weights);
  }

  /** Regresses each anomaly on the anomaly and the moving level `steps` before it. */
  regress(steps: number): StepRegression {
    const { values, levels, weights, recentWeights, spread, typical } = this;

    let lastLast = LAST_PENALTY * typical;
    let levelLevel = LEVEL_PENALTY * typical;
    let lastLevel = 0;
    let lastNext = 0;
    let levelNext = 0;
    for (let time = steps; time < values.length; time++) {
      const last = values[time - steps];
      if (!isKnown(last + values[time])) continue;
      const level = levels[time - steps];
      lastLast += weights[time] * last * last;
      lastLevel += weights[time] * last * level;
      levelLevel += weights[time] * level * level;
      lastNext += weights[time] * last * values[time];
      levelNext += weights[time] * level * values[time];
    }
    const determinant = lastLast * levelLevel - lastLevel * lastLevel;
    const slopes = {
      last: (levelLevel * lastNext - lastLevel * levelNext) / determinant || 0,
      level: (lastLast * levelNext - lastLevel * lastNext) / determinant || 0,
    };
    let errors = 0;
    for (let time = 0; time < values.length; time++)
      errors +=
        recentWeights[time] * ((values[time] - this.predict(slopes, time - steps)) / spread[time]) ** 2 || 0;
    return { ...slopes, variance: errors / sum(recentWeights) };
  }

  /** From the position `from`; zero where nothing is known there. */
  private predict({ last, level }: Omit<StepRegression, 'variance'>, from: number): number {
    return from < 0 ? 0 : last * (this.values[from] || 0) + level * this.levels[from];
  }

  stepFrom(regression: StepRegression, from: number, to: number): Gaussian {
    return { mean: this.predict(regression, from), variance: regression.variance * this.spread[to] ** 2 };
  }

  /** The next anomalies. Steps that too few pairs speak for keep the last variance, and fade to zero. */
  forecast(horizon: number): Gaussian[] {
    const { length } = this.values;
    const from = this.values.findLastIndex(isKnown);
    const longest = Math.min(MAX_REGRESSED_STEP, Math.floor(length / 4));
    const regressions: StepRegression[] = [];
    return Array.from({ length: horizon }, (_, ahead) => {
      const steps = length + ahead - from;
      const regressed = Math.min(steps, longest);
      const regression = (regressions[regressed] ??= this.regress(regressed));
      const { mean, variance } = this.stepFrom(regression, from, length + ahead);
      return { mean: mean * (1 - LEVEL_WEIGHT) ** (steps - regressed), variance };
    });
  }
}
