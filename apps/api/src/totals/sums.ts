import {
  backtestTotal,
  dayAheadTotal,
  type FarmForecast,
  forecastTotal,
  type ForecastStep,
  localDay,
  type ScoresByStep,
  scoreTotal,
  startOfDay,
} from '@alisio/core';
import { type PackedRows, unpackRows } from '@alisio/db';
import { SUMS_THREAD } from '../entries.ts';
import { callerOf } from '../threads.ts';

/** A farm's forecast, with its backtest as stored: bytes pass to a thread far faster than rows do. */
export interface Member extends Omit<FarmForecast, 'rows'> {
  readonly timeZone: string;
  readonly evaluation?: PackedRows & { readonly delay: number };
}

export interface TotalBacktest extends ScoresByStep {
  readonly origins: number;
}

/** Weeks are matched by their date, so they are restated in the first farm's zone. */
function inOneZone(members: readonly Member[]): FarmForecast[] {
  const [{ timeZone }] = members;
  return members.map(({ levels, capacity, steps, evaluation, timeZone: own }) => {
    const rows = evaluation ? unpackRows(evaluation, levels) : [];
    if (own === timeZone) return { levels, capacity, steps, rows };
    const moved = (time: number): number => startOfDay(localDay(time, own), timeZone);
    return {
      levels,
      capacity,
      steps: steps.map((step) => ({ ...step, time: moved(step.time) })),
      rows: rows.map((row) => ({ ...row, origin: moved(row.origin), time: moved(row.time) })),
    };
  });
}

function weeklyTotal(members: readonly Member[], levels: readonly number[]): ForecastStep[] {
  return forecastTotal(inOneZone(members), levels);
}

function weeklyBacktest(
  members: readonly Member[],
  levels: readonly number[],
  horizon: number,
): TotalBacktest | null {
  const delay = Math.max(...members.map(({ evaluation }) => evaluation?.delay ?? 0));
  const rows = backtestTotal(inOneZone(members), levels, delay).filter(({ step }) => step <= horizon);
  const origins = new Set(rows.map(({ origin }) => origin)).size;
  return origins > 0 ? { origins, ...scoreTotal(rows, levels) } : null;
}

export const SUMS = { weeklyTotal, weeklyBacktest, dayAheadTotal };

/** Those of a large fleet take seconds, during which the server must go on answering. */
export const sumInThread = callerOf<typeof SUMS>(SUMS_THREAD, {
  // Room for the unpacked rows to die young.
  resourceLimits: { maxYoungGenerationSizeMb: 384 },
});
