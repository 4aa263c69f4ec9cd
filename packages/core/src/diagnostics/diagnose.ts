import { seasonalPeriod } from '../calendar/season.ts';

import { isKnown, type Series, trimSeries } from '../series/series.ts';
import { type ComponentShares, componentShares } from './components.ts';
import { autocorrelations, ljungBox, partialAutocorrelations } from './correlation.ts';
import { describeValues, type Description, jarqueBera, type TestResult } from './distribution.ts';
import { dickeyFuller, UNIT_ROOT_FORMS, type UnitRootTest } from './unit-root.ts';

export interface Correlation {
  readonly lag: number;
  readonly acf: number;
  readonly pacf: number;
}

export interface Diagnostics {
  readonly description: Description;
  readonly jarqueBera: TestResult | null;
  readonly dickeyFuller: readonly UnitRootTest[];
  readonly correlations: readonly Correlation[];
  /** White noise stays within plus or minus this at 95% of the lags. */
  readonly correlationBound: number;
  readonly ljungBox: TestResult | null;
  readonly components: ComponentShares | null;
}

export const MAX_DIAGNOSED_VALUES = 20_000;
const MAX_LAGS = 400;

/** Describes a series' latest values, if it has any. For residuals, `armaTerms` is the number of coefficients fitted to whiten them. */
export function diagnose(series: Series, armaTerms: number = 0): Diagnostics | null {
  const values = trimSeries(series).values.slice(-MAX_DIAGNOSED_VALUES);
  if (!values.some(isKnown)) return null;
  const period = seasonalPeriod(series.resolution);
  const description = describeValues(values);
  const { count } = description;
  const acf = autocorrelations(values, Math.min(2 * period, MAX_LAGS, Math.floor(count / 2)));
  const pacf = partialAutocorrelations(acf);
  return {
    description,
    jarqueBera: jarqueBera(description),
    dickeyFuller: UNIT_ROOT_FORMS.flatMap((form) => dickeyFuller(values, form) ?? []),
    correlations: acf.map((value, index) => ({ lag: index + 1, acf: value, pacf: pacf[index] })),
    correlationBound: 1.96 / Math.sqrt(count),
    // As many lags as R's checkresiduals takes.
    ljungBox: ljungBox(acf.slice(0, Math.max(armaTerms + 3, Math.round(count / 5))), count, armaTerms),
    components: componentShares(values, period),
  };
}
