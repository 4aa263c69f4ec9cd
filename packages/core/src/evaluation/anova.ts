import rangeShare from '@stdlib/stats-base-dists-studentized-range-cdf';
import rangeQuantile from '@stdlib/stats-base-dists-studentized-range-quantile';
import { fTail } from '../numeric/distributions.ts';
import { clamp, finiteOrNull, mean, range, sum, variance } from '../numeric/statistics.ts';

/** A model's score in each of the same periods. */
export interface ScoreColumn {
  readonly name: string;
  readonly values: readonly number[];
}

/** Tukey's honestly significant difference: `second` less `first`, with an interval that holds for all pairs at once. */
export interface PairTest {
  readonly first: string;
  readonly second: string;
  readonly difference: number;
  readonly lower: number;
  readonly upper: number;
  readonly pValue: number | null;
}

/** A statistic is null where nothing varies to measure it against. */
export interface Anova {
  readonly f: number | null;
  readonly pValue: number | null;
  readonly freedomBetween: number;
  readonly freedomWithin: number;
  readonly pairs: readonly PairTest[];
}

const CONFIDENCE = 0.95;
/** Variation below this share of the scores' size is rounding. */
const ROUNDING = 1e-12;

/** One-way, or with the periods as blocks, which takes out what a hard month does to every model. */
export function analyseVariance(columns: readonly ScoreColumn[], blocked: boolean = false): Anova {
  const [models, periods] = [columns.length, columns[0].values.length];
  const means = columns.map(({ values }) => mean(values));
  const blocks = range(periods).map((period) =>
    blocked ? mean(columns.map(({ values }, model) => values[period] - means[model])) : 0,
  );
  const squares = sum(
    columns.flatMap(({ values }, model) =>
      values.map((value, period) => (value - means[model] - blocks[period]) ** 2),
    ),
  );
  const freedomBetween = models - 1;
  const freedomWithin = (blocked ? models - 1 : models) * (periods - 1);
  const error = Math.sqrt(squares / freedomWithin / periods);
  // The range's distribution is not defined for one degree of freedom.
  const varies = error > ROUNDING * Math.max(...means.map(Math.abs)) && freedomWithin > 1;
  const f = varies ? (models * variance(means)) / freedomBetween / error ** 2 : NaN;
  const margin = varies ? error * rangeQuantile(CONFIDENCE, models, freedomWithin) : 0;
  return {
    f: finiteOrNull(f),
    pValue: varies ? fTail(f, freedomBetween, freedomWithin) : null,
    freedomBetween,
    freedomWithin,
    pairs: range(models).flatMap((first) =>
      range(models)
        .slice(first + 1)
        .map((second) => {
          const difference = means[second] - means[first];
          return {
            first: columns[first].name,
            second: columns[second].name,
            difference,
            lower: difference - margin,
            upper: difference + margin,
            pValue: varies
              ? clamp(1 - rangeShare(Math.abs(difference) / error, models, freedomWithin), 0, 1)
              : null,
          };
        }),
    ),
  };
}
