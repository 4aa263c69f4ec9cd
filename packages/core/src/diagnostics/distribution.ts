import { chiSquaredTail } from '../numeric/distributions.ts';
import { centred, finiteOrNull, mean, quantileOfSorted } from '../numeric/statistics.ts';
import { isKnown } from '../series/series.ts';

export interface Description {
  readonly count: number;
  readonly missing: number;
  readonly mean: number;
  /** With divisor n − 1. */
  readonly standardDeviation: number | null;
  readonly minimum: number;
  readonly lowerQuartile: number;
  readonly median: number;
  readonly upperQuartile: number;
  readonly maximum: number;
  /** From moments with divisor n; a normal distribution has 0 and 3. */
  readonly skewness: number | null;
  readonly kurtosis: number | null;
}

export interface TestResult {
  readonly statistic: number;
  readonly degreesOfFreedom: number;
  readonly pValue: number;
}

export function chiSquaredTest(statistic: number, degreesOfFreedom: number): TestResult | null {
  if (!Number.isFinite(statistic) || degreesOfFreedom < 1) return null;
  return { statistic, degreesOfFreedom, pValue: chiSquaredTail(statistic, degreesOfFreedom) };
}

/** Of at least one known value. */
export function describeValues(values: Float64Array): Description {
  const sorted = values.filter(isKnown).sort();
  const count = sorted.length;
  const deviations = centred(sorted);
  const [second, third, fourth] = [2, 3, 4].map((power) => mean(deviations.map((value) => value ** power)));
  const [minimum, lowerQuartile, median, upperQuartile, maximum] = [0, 0.25, 0.5, 0.75, 1].map((level) =>
    quantileOfSorted(sorted, level),
  );
  return {
    count,
    missing: values.length - count,
    mean: mean(sorted),
    standardDeviation: finiteOrNull(Math.sqrt((second * count) / (count - 1))),
    minimum,
    lowerQuartile,
    median,
    upperQuartile,
    maximum,
    skewness: finiteOrNull(third / second ** 1.5),
    kurtosis: finiteOrNull(fourth / second ** 2),
  };
}

export function jarqueBera({ count, skewness, kurtosis }: Description): TestResult | null {
  return chiSquaredTest(count * ((skewness ?? NaN) ** 2 / 6 + ((kurtosis ?? NaN) - 3) ** 2 / 24), 2);
}
