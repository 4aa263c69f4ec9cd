import { AlisioError } from '../errors.ts';
import { type BacktestRow, byOriginAndStep } from '../evaluation/backtest.ts';
import { scoreByStep, type ScoresByStep } from '../evaluation/scores.ts';
import { type Distribution, spreadOf } from '../models/distribution.ts';
import type { ForecastStep } from '../models/run.ts';
import { clamp, groupBy, sum } from '../numeric/statistics.ts';
import { missingValues } from '../series/series.ts';
import { jointTotal } from './joint.ts';

/** One farm's record. Equal times mean the same interval for all the farms of a total. */
export interface PastForecasts {
  readonly levels: readonly number[];
  readonly capacity?: number | null;
  readonly rows: readonly BacktestRow[];
}

export interface FarmForecast extends PastForecasts {
  readonly steps: readonly ForecastStep[];
}

/** Joint errors from further back than this many intervals are left out. */
const ERROR_WINDOW = 104;
/** In spreads. An outage should not decide a correlation. */
const LARGEST_ERROR = 4;

export function standardError(row: BacktestRow, levels: readonly number[]): number {
  return clamp((row.actual - row.mean) / spreadOf(row, levels), -LARGEST_ERROR, LARGEST_ERROR);
}

export function checkSpreads(farms: readonly Pick<PastForecasts, 'levels'>[]): void {
  if (farms.some(({ levels }) => levels.length < 2))
    throw new AlisioError(
      'BAD_INPUT',
      "A total needs at least two quantile levels in every farm's forecast, to know its spread.",
    );
}

/** Every farm's errors at one step, on the times at which any of them has one. */
interface ErrorTable {
  readonly times: readonly number[];
  readonly byFarm: readonly Float64Array[];
}

function errorTable(farms: readonly PastForecasts[], step: number): ErrorTable {
  checkSpreads(farms);
  const atStep = farms.map(({ rows }) => rows.filter((row) => row.step === step));
  const times = [...new Set(atStep.flatMap((rows) => rows.map(({ time }) => time)))].sort((a, b) => a - b);
  const positions = new Map(times.map((time, position) => [time, position]));
  const byFarm = atStep.map((rows, farm) => {
    const errors = missingValues(times.length);
    for (const row of rows) errors[positions.get(row.time) ?? -1] = standardError(row, farms[farm].levels);
    return errors;
  });
  return { times, byFarm };
}

interface Term {
  readonly farm: number;
  readonly forecast: Distribution;
}

/** Uses the errors of intervals that start before `knownBefore`. */
function add(
  terms: readonly Term[],
  farms: readonly PastForecasts[],
  table: ErrorTable,
  knownBefore: number,
  levels: readonly number[],
): Distribution {
  const end = table.times.findLastIndex((time) => time < knownBefore) + 1;
  const shares = terms.map(({ farm, forecast }) => ({
    forecast,
    levels: farms[farm].levels,
    capacity: farms[farm].capacity,
    errors: table.byFarm[farm].subarray(Math.max(0, end - ERROR_WINDOW), end),
  }));
  return jointTotal(shares, levels);
}

/** What the farms deliver in one interval, and what the wind allows where any of them records curtailment. */
export function totalStep(
  steps: readonly ForecastStep[],
  add: (forecasts: readonly Distribution[]) => Distribution,
): Omit<ForecastStep, 'step' | 'time'> {
  const isCurtailed = steps.some(({ available }) => available);
  return { ...add(steps), ...(isCurtailed && { available: add(steps.map((own) => own.available ?? own)) }) };
}

/** The total of forecasts from one origin, for as many steps as all of them have. */
export function forecastTotal(farms: readonly FarmForecast[], levels: readonly number[]): ForecastStep[] {
  const horizon = Math.min(...farms.map(({ steps }) => steps.length));
  const [{ steps: first }] = farms;
  return first.slice(0, horizon).map(({ step, time }, ahead) => {
    const table = errorTable(farms, step);
    const total = totalStep(
      farms.map(({ steps }) => steps[ahead]),
      (forecasts) =>
        add(
          forecasts.map((forecast, farm) => ({ farm, forecast })),
          farms,
          table,
          first[0].time,
          levels,
        ),
    );
    return { step, time, ...total };
  });
}

/**
 * The total from each past origin, over the farms that have a row there, with only the joint errors known
 * then: those of intervals that start more than `delay` milliseconds before the origin.
 */
export function backtestTotal(
  farms: readonly PastForecasts[],
  levels: readonly number[],
  delay: number = 0,
): BacktestRow[] {
  const all = farms.flatMap(({ rows }, farm) => rows.map((forecast) => ({ farm, forecast })));
  return [...groupBy(all, ({ forecast }) => forecast.step)]
    .flatMap(([step, atStep]) => {
      const table = errorTable(farms, step);
      return [...groupBy(atStep, ({ forecast }) => forecast.origin)].map(([origin, terms]) => ({
        origin,
        step,
        time: terms[0].forecast.time,
        actual: sum(terms.map(({ forecast }) => forecast.actual)),
        ...add(terms, farms, table, origin - delay, levels),
      }));
    })
    .sort(byOriginAndStep);
}

/** The farms in a total can differ from row to row, so it has no capacity, and it has no parameters or baseline. */
export function scoreTotal(rows: readonly BacktestRow[], levels: readonly number[]): ScoresByStep {
  const horizon = rows.reduce((longest, { step }) => Math.max(longest, step), 0);
  return scoreByStep(rows, horizon, { quantiles: levels, capacity: null, parameterCount: NaN });
}
