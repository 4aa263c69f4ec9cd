import { normalShare } from '../numeric/distributions.ts';
import { ColumnSpace } from '../numeric/least-squares.ts';
import { clamp, dot, range, sum } from '../numeric/statistics.ts';
import { isKnown } from '../series/series.ts';

export const UNIT_ROOT_FORMS = ['none', 'constant', 'trend'] as const;
export type UnitRootForm = (typeof UNIT_ROOT_FORMS)[number];

export interface UnitRootTest {
  readonly form: UnitRootForm;
  /** The number of lagged changes in the regression. */
  readonly lags: number;
  readonly statistic: number;
  readonly pValue: number;
}

/** MacKinnon's (1994) approximation: the normal score of the p-value is a polynomial on either side of `turn`. */
const SURFACES: Record<
  UnitRootForm,
  { least: number; turn: number; most: number; low: number[]; high: number[] }
> = {
  none: {
    least: -19.04,
    turn: -1.04,
    most: Infinity,
    low: [0.6344, 1.2378, 0.032496],
    high: [0.4797, 0.93557, -0.06999, 0.033066],
  },
  constant: {
    least: -18.83,
    turn: -1.61,
    most: 2.74,
    low: [2.1659, 1.4412, 0.038269],
    high: [1.7339, 0.93202, -0.12745, -0.010368],
  },
  trend: {
    least: -16.18,
    turn: -2.89,
    most: 0.7,
    low: [3.2512, 1.6047, 0.049588],
    high: [2.5261, 0.61654, -0.37956, -0.060285],
  },
};

function pValueOf(form: UnitRootForm, statistic: number): number {
  const { least, turn, most, low, high } = SURFACES[form];
  const bounded = clamp(statistic, least, most);
  return normalShare(sum((bounded <= turn ? low : high).map((weight, power) => weight * bounded ** power)));
}

/** The augmented Dickey-Fuller test, with ∛(n − 1) lags as in R's tseries. Null where the rows are too few. */
export function dickeyFuller(values: Float64Array, form: UnitRootForm): UnitRootTest | null {
  const lags = Math.floor(Math.cbrt(values.length - 1));
  const change = (time: number): number => values[time] - values[time - 1];
  const times = range(values.length).filter(
    (time) => time > lags && values.subarray(time - lags - 1, time + 1).every(isKnown),
  );
  const column = (at: (time: number) => number): Float64Array => Float64Array.from(times, at);
  const space = new ColumnSpace([
    ...[column(() => 1), column((time) => time)].slice(0, UNIT_ROOT_FORMS.indexOf(form)),
    ...range(lags).map((lag) => column((time) => change(time - lag - 1))),
    column((time) => values[time - 1]),
  ]);
  const response = column(change);
  const residuals = space.residuals(response);
  const freedom = times.length - space.rank;
  const [slope, factor] = [space.coefficients(response), space.varianceFactors()].map(
    (entries) => entries[entries.length - 1],
  );
  const statistic = slope / Math.sqrt((factor * dot(residuals, residuals)) / freedom);
  return freedom > 2 && Number.isFinite(statistic)
    ? { form, lags, statistic, pValue: pValueOf(form, statistic) }
    : null;
}
