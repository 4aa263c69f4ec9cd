import { DAY, HOUR } from '../calendar/zone.ts';
import type { BacktestRow } from '../evaluation/backtest.ts';
import type { ForecastStep } from '../models/run.ts';
import { extent, range } from '../numeric/statistics.ts';
import { isKnown, missingValues, windowOf } from '../series/series.ts';
import { jointTotal } from './joint.ts';
import { checkSpreads, type FarmForecast, standardError, totalStep } from './totals.ts';

/** A backtest's errors over their forecast spread, as far as a total needs them. */
export interface LeadErrors {
  /** The number of the first sample since 1970. */
  readonly first: number;
  /** For each day after the origin, one error per sample. NaN is missing. */
  readonly byDay: readonly Float64Array[];
}

export interface DayAheadMember extends Omit<FarmForecast, 'rows'> {
  readonly errors: LeadErrors | null;
}

/** Errors closer together than this say little more. */
const SAMPLE = 3 * HOUR;
const MOST_SAMPLES = 700;
export const MOST_LEAD_DAYS = 7;

export function leadErrorsOf(rows: readonly BacktestRow[], levels: readonly number[]): LeadErrors | null {
  const dayOf = ({ time, origin }: BacktestRow): number => Math.floor((time - origin) / DAY);
  const sampled = rows.filter((row) => row.time % SAMPLE === 0 && dayOf(row) < MOST_LEAD_DAYS);
  if (sampled.length === 0) return null;
  const [first, last] = extent(sampled.map(({ time }) => time / SAMPLE));
  const byDay = range(extent(sampled.map(dayOf))[1] + 1).map(() => missingValues(last + 1 - first));
  for (const row of sampled) byDay[dayOf(row)][row.time / SAMPLE - first] = standardError(row, levels);
  return { first, byDay };
}

/** Each farm's errors on one day after the origin, at the latest samples that any of them has. */
function errorsOnDay(farms: readonly DayAheadMember[], day: number): Float64Array[] {
  const end = extent(farms.map(({ errors }) => (errors ? errors.first + errors.byDay[0].length : 0)))[1];
  const all = farms.map(({ errors }) => {
    if (!errors) return missingValues(MOST_SAMPLES);
    const { first, byDay } = errors;
    return windowOf(byDay[Math.min(day, byDay.length - 1)], end - MOST_SAMPLES - first, end - first);
  });
  const kept = range(MOST_SAMPLES).filter((sample) => all.some((own) => isKnown(own[sample])));
  return all.map((own) => Float64Array.from(kept, (sample) => own[sample]));
}

/** The total of forecasts of the same intervals. Farms err more alike the further ahead, so each day has its own errors. */
export function dayAheadTotal(farms: readonly DayAheadMember[], levels: readonly number[]): ForecastStep[] {
  checkSpreads(farms);
  const [{ steps: first }] = farms;
  const [horizon] = extent(farms.map(({ steps }) => steps.length));
  const byDay = range(MOST_LEAD_DAYS).map((day) => errorsOnDay(farms, day));
  return first.slice(0, horizon).map(({ time }, ahead) => {
    const errors = byDay[Math.min(MOST_LEAD_DAYS - 1, Math.floor((time - first[0].time) / DAY))];
    const total = totalStep(
      farms.map(({ steps }) => steps[ahead]),
      (forecasts) =>
        jointTotal(
          forecasts.map((forecast, farm) => ({ ...farms[farm], forecast, errors: errors[farm] })),
          levels,
        ),
    );
    return { step: ahead + 1, time, ...total };
  });
}
