import { pinballLoss } from '../models/distribution.ts';
import type { Task } from '../models/task.ts';
import { studentShare } from '../numeric/distributions.ts';
import { centred, finiteOrNull, mean, meanBy, varianceOfSum } from '../numeric/statistics.ts';
import type { BacktestRow } from './backtest.ts';

export interface DieboldMariano {
  /** Below zero where the challenger has the smaller loss. Null where the difference never varies. */
  readonly statistic: number | null;
  /** One-sided: the chance of so large a lead if the challenger were no better. */
  readonly pValue: number;
  readonly lags: number;
}

export interface Comparison extends DieboldMariano {
  readonly origins: number;
  /** ISO 8601 instants. */
  readonly firstOrigin: string;
  readonly lastOrigin: string;
  /** Pinball loss, the mean over the origins. */
  readonly championLoss: number;
  readonly challengerLoss: number;
}

/** Below this the test's variance is guesswork. */
export const LEAST_COMPARED_ORIGINS = 6;

/** With Bartlett's weights, and the correction for small samples of Harvey, Leybourne and Newbold (1997). */
export function dieboldMariano(differences: Float64Array, lags: number): DieboldMariano {
  const count = differences.length;
  const correction = Math.sqrt((count - 1 - 2 * lags + (lags * (lags + 1)) / count) / count);
  const statistic =
    (correction * count * mean(differences)) / Math.sqrt(varianceOfSum(centred(differences), lags));
  const pValue = Number.isFinite(statistic) ? studentShare(statistic, count - 1) : Number(!(statistic < 0));
  return { statistic: finiteOrNull(statistic), pValue, lags };
}

function lossByOrigin(rows: readonly BacktestRow[], levels: readonly number[]): Map<number, number> {
  return meanBy(
    rows,
    (row) => row.origin,
    (row) => pinballLoss(row, row.actual, levels),
  );
}

/** Tests two backtests on the origins that both have; null where those are too few. */
export function compareBacktests(
  champion: readonly BacktestRow[],
  challenger: readonly BacktestRow[],
  task: Task,
): Comparison | null {
  const [held, offered] = [champion, challenger].map((rows) => lossByOrigin(rows, task.quantiles));
  const origins = [...held.keys()].filter((origin) => offered.has(origin));
  if (origins.length < LEAST_COMPARED_ORIGINS) return null;
  const [heldLosses, offeredLosses] = [held, offered].map((losses) =>
    Float64Array.from(origins, (origin) => losses.get(origin) ?? NaN),
  );
  // Forecasts from origins less than a horizon apart share their targets.
  const lags = Math.min(task.horizon - 1, Math.floor(origins.length / 3));
  return {
    origins: origins.length,
    firstOrigin: new Date(origins[0]).toISOString(),
    lastOrigin: new Date(origins[origins.length - 1]).toISOString(),
    championLoss: mean(heldLosses),
    challengerLoss: mean(offeredLosses),
    ...dieboldMariano(
      offeredLosses.map((loss, index) => loss - heldLosses[index]),
      lags,
    ),
  };
}
