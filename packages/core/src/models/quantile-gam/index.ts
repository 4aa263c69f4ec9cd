import { z } from 'zod';
import { AlisioError } from '../../errors.ts';
import type { History } from '../../history/history.ts';
import { range } from '../../numeric/statistics.ts';
import { isKnown, missingValues } from '../../series/series.ts';
import { bridgeMargin, HINDSIGHT, ownWinds, usableWinds, WeatherWindow } from '../../weather/reading.ts';
import { polarWind, type Wind, type WindSource } from '../../weather/winds.ts';
import { fitFallback, withFallback } from '../day-ahead/fallback.ts';
import { describeNeighbours, type WeatherFit } from '../day-ahead/fitted.ts';
import { type Distribution, meanOfQuantiles, readAtLevels } from '../distribution.ts';
import { criteriaOfErrors, type Model } from '../model.ts';
import { DEFAULT_TASK, withLevels } from '../task.ts';
import { type Curves, fitCurves, quantilesAt, rowsWith } from './curves.ts';
import { type Mode, type ModeErrors, MODES, tableOfErrors, type Winds } from './errors.ts';

const NAME = 'quantile-gam';
const VALUES_PER_BASIS = 10;

const options = z.strictObject({
  mode: z
    .enum(['M1', 'M2', 'M3'])
    .default('M2')
    .describe(
      'M2 trains and runs on the forecast wind. M3 trains on the measured wind. M1 also runs on that, with hindsight.',
    ),
  bases: z.int().min(3).max(40).default(10).describe('The B-spline bases of each component of the wind.'),
  holdOut: z
    .number()
    .positive()
    .max(0.9)
    .default(0.2)
    .describe(
      'The last share of the history, which is out of sample in the table of errors. The fit uses it all.',
    ),
});

export interface GamFit extends WeatherFit, Curves {
  readonly mode: Mode;
  readonly errors: readonly ModeErrors[];
}

const siteOf = (mode: Mode): string | undefined =>
  MODES[mode].runsOn === 'measured' ? HINDSIGHT : undefined;

function sourceFor(mode: Mode, history: History): WindSource {
  if (MODES[mode].trainsOn === 'measured' && !history.windSpeed)
    throw new AlisioError('NOT_ENOUGH_DATA', `${NAME} needs a measured wind speed in the mode ${mode}.`);
  if (siteOf(mode) === undefined) return ownWinds(NAME, history)[0];
  const measured = usableWinds(history, HINDSIGHT).at(0);
  if (measured) return measured;
  throw new AlisioError(
    'BAD_INPUT',
    'The mode M1 runs on the wind that was measured after the origin, so it serves only to check the past.',
  );
}

function windsOf(history: History): Winds {
  const { target, windSpeed, windDirection } = history;
  const source = usableWinds(history).at(0);
  // M3 runs one set of curves on both, so they go by direction only where both have one.
  const hasDirection = windDirection && (!source || 'east' in source || 'direction' in source);
  return {
    ...(windSpeed && { measured: polarWind(windSpeed, hasDirection ? windDirection : undefined) }),
    ...(source && { forecast: new WeatherWindow(history, 0, target.values.length).wind(source) }),
  };
}

function distributionsAt(curves: Curves, wind: Wind, rows: readonly number[]): (Distribution | null)[] {
  const levels = curves.regressions.map(({ level }) => level);
  const known = rows.filter((row) => isKnown(wind.speed[row]));
  const byRow = new Map(
    quantilesAt(curves, wind, known).map((quantiles, index) => [known[index], quantiles]),
  );
  return rows.map((row) => {
    const quantiles = byRow.get(row);
    return quantiles ? { mean: meanOfQuantiles(quantiles, levels), quantiles } : null;
  });
}

function meansOver(curves: Curves, wind: Wind | undefined, length: number): Float64Array {
  if (!wind) return missingValues(length);
  return Float64Array.from(distributionsAt(curves, wind, range(length)), (step) => step?.mean ?? NaN);
}

export const quantileGam: Model<z.infer<typeof options>, GamFit> = {
  name: NAME,
  description: "For each level, an exact quantile regression on B-splines of the wind's two components.",
  options,
  usesOutsideVariables: true,
  needsWeather: true,
  searchSpace: { bases: [3, 4, 6, 8, 10, 12, 15, 20] },
  measuredWind: ({ mode }) => ({ M1: 'hindsight' as const, M2: null, M3: 'training' as const })[mode],

  fit(history, { mode, bases, holdOut }, task, onProgress): GamFit {
    const { values } = history.target;
    const source = sourceFor(mode, history);
    const winds = windsOf(history);
    const { trainsOn, runsOn } = MODES[mode];
    const wind = winds[trainsOn];
    const rows = wind ? rowsWith(values, wind) : [];
    const least = VALUES_PER_BASIS * bases;
    if (!wind || rows.length < least)
      throw new AlisioError(
        'NOT_ENOUGH_DATA',
        `${NAME} needs at least ${least} values with a ${trainsOn} wind, and the history has ${rows.length}.`,
      );
    // The mean takes a whole distribution, however few levels were asked for.
    const levels = withLevels(task, DEFAULT_TASK.quantiles).quantiles;
    const curves = fitCurves(values, wind, rows, bases, levels, onProgress);
    return {
      model: NAME,
      formatVersion: 1,
      summary: `Additive quantile regression ${mode}, on the ${runsOn} wind`,
      notes: [
        ...(runsOn === 'measured'
          ? [
              'M1 runs on the wind that was measured after the origin. It shows what a perfect weather forecast would give, and is no forecast.',
            ]
          : []),
        ...describeNeighbours(NAME, history),
      ],
      ...criteriaOfErrors(
        values,
        meansOver(curves, wind, values.length),
        curves.regressions[0].coefficients.length,
      ),
      mode,
      errors: tableOfErrors(values, winds, bases, holdOut, least),
      wind: source,
      ...curves,
      fallback: fitFallback(history, task),
    };
  },

  forecast(fitted, history, task): Distribution[] {
    const origin = history.target.values.length;
    const margin = bridgeMargin(history.target);
    const window = new WeatherWindow(history, origin - margin, origin + task.horizon + margin);
    const rows = range(task.horizon).map((ahead) => margin + ahead);
    const read = readAtLevels(
      fitted.regressions.map(({ level }) => level),
      task.quantiles,
    );
    const steps = distributionsAt(fitted, window.wind(fitted.wind, siteOf(fitted.mode)), rows);
    return withFallback(
      steps.map((step) => step && read(step)),
      fitted.fallback,
      history,
      task,
    );
  },

  oneStep: (fitted, history) =>
    meansOver(fitted, windsOf(history)[MODES[fitted.mode].trainsOn], history.target.values.length),
};
