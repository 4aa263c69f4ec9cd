import { type Distribution, pinballLoss, quantileFunction, spreadOf } from '../models/distribution.ts';
import { normalQuantile } from '../numeric/distributions.ts';
import { clamp, mean, meanBy, variance } from '../numeric/statistics.ts';

/** A forecast for an interval that has been measured. */
export interface Verified extends Distribution {
  readonly time: number;
  readonly actual: number;
  readonly levels: readonly number[];
}

export interface Drift {
  /** `error` is the pinball loss over the forecast's own spread, and `coverage` the share in the 80% band. */
  readonly measure: 'error' | 'coverage';
  readonly live: number;
  readonly backtest: number;
  /** The number of measured intervals behind `live`. */
  readonly intervals: number;
  readonly drifted: boolean;
}

const LEAST_INTERVALS = 4;
/** In standard errors. The check is repeated for every farm every week, so it has to be strict. */
const ERROR_THRESHOLD = 3.5;
const COVERAGE_THRESHOLD = 3;
/** About the scatter of the scaled loss of a true normal forecast. A backtest with less was lucky. */
const LEAST_SCATTER = 0.2;
/** One wild week is weather or an outage, not drift: its scaled loss counts as at most this. */
const LARGEST_LOSS = 1.5;
const BAND_SCORE = normalQuantile(0.9);

/** Over the spread, so that a windier season or a larger farm is not taken for drift. */
function scaledLoss(forecast: Verified): number {
  const loss = pinballLoss(forecast, forecast.actual, forecast.levels);
  return loss === 0 ? 0 : Math.min(LARGEST_LOSS, loss / spreadOf(forecast, forecast.levels));
}

function inBand(forecast: Verified): number {
  const at = quantileFunction(forecast, forecast.levels);
  const actual = Math.max(0, forecast.actual);
  return Number(actual >= at(-BAND_SCORE) && actual <= at(BAND_SCORE));
}

/** Forecasts for one interval share its surprise, so each interval counts once. */
function byInterval(forecasts: readonly Verified[], measure: (forecast: Verified) => number): number[] {
  return [
    ...meanBy(
      forecasts.filter(({ levels }) => levels.length > 1),
      ({ time }) => time,
      measure,
    ).values(),
  ];
}

/** Sets published forecasts against a backtest from before them. Empty while either has too few intervals. */
export function driftOf(live: readonly Verified[], backtest: readonly Verified[]): Drift[] {
  const [liveLosses, pastLosses] = [live, backtest].map((forecasts) => byInterval(forecasts, scaledLoss));
  const intervals = liveLosses.length;
  if (intervals < LEAST_INTERVALS || pastLosses.length < 2 * LEAST_INTERVALS) return [];
  const noise = Math.sqrt(1 / intervals + 1 / pastLosses.length);
  const scatter = Math.max(LEAST_SCATTER, Math.sqrt(variance(pastLosses)));
  const errors = { live: mean(liveLosses), backtest: mean(pastLosses) };
  const [liveShare, pastShare] = [live, backtest].map((forecasts) => mean(byInterval(forecasts, inBand)));
  const usual = clamp(pastShare, 0.2, 0.8);
  return [
    {
      measure: 'error',
      ...errors,
      intervals,
      drifted: errors.live - errors.backtest > ERROR_THRESHOLD * noise * scatter,
    },
    {
      measure: 'coverage',
      live: liveShare,
      backtest: pastShare,
      intervals,
      drifted: Math.abs(liveShare - pastShare) > COVERAGE_THRESHOLD * noise * Math.sqrt(usual * (1 - usual)),
    },
  ];
}
