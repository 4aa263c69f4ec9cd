import { mean } from '../../numeric/statistics.ts';
import type { Wind } from '../../weather/winds.ts';
import { type Curves, fitCurves, quantilesAt, rowsWith } from './curves.ts';

export const MODES = {
  M1: { trainsOn: 'measured', runsOn: 'measured' },
  M2: { trainsOn: 'forecast', runsOn: 'forecast' },
  M3: { trainsOn: 'measured', runsOn: 'forecast' },
} as const;
export type Mode = keyof typeof MODES;
export type Winds = Partial<Record<'measured' | 'forecast', Wind>>;

/** Of the median, in the series' unit. */
export interface MedianErrors {
  readonly count: number;
  readonly rmse: number;
  readonly mae: number;
}

/** A row of the paper's table 2. */
export interface ModeErrors {
  readonly mode: Mode;
  readonly inSample: MedianErrors;
  readonly outOfSample: MedianErrors;
}

function errorsOf(curves: Curves, power: Float64Array, wind: Wind, rows: readonly number[]): MedianErrors {
  const errors = quantilesAt(curves, wind, rows).map(([median], index) => median - power[rows[index]]);
  return {
    count: rows.length,
    rmse: Math.sqrt(mean(errors.map((error) => error * error))),
    mae: mean(errors.map(Math.abs)),
  };
}

/** Every mode that the winds allow, on the values that have them all. The last share of those is out of sample. */
export function tableOfErrors(
  power: Float64Array,
  winds: Winds,
  bases: number,
  holdOut: number,
  least: number,
): ModeErrors[] {
  const [first, ...others] = Object.values(winds).map((wind) => rowsWith(power, wind));
  const shared = others.map((rows) => new Set(rows));
  const rows = first.filter((row) => shared.every((set) => set.has(row)));
  const split = Math.floor((1 - holdOut) * rows.length);
  if (split < least) return [];
  const [early, late] = [rows.slice(0, split), rows.slice(split)];
  const fits = new Map(
    Object.values(winds).map((wind) => [wind, fitCurves(power, wind, early, bases, [0.5])]),
  );
  return Object.entries(MODES).flatMap(([mode, { trainsOn, runsOn }]) => {
    const [trained, run] = [winds[trainsOn], winds[runsOn]];
    const curves = trained && fits.get(trained);
    if (!curves || !run) return [];
    return {
      mode: mode as Mode,
      inSample: errorsOf(curves, power, trained, early),
      outOfSample: errorsOf(curves, power, run, late),
    };
  });
}
