import { z } from 'zod';
import { followsCalendar } from '../../calendar/grid.ts';
import { cycleLength, harmonicOf, seasonalPeriod, seasonalWaves, waveName } from '../../calendar/season.ts';
import { type History, latestOf } from '../../history/history.ts';
import { range, sum } from '../../numeric/statistics.ts';
import { countKnown, isKnown, type Series, windowOf } from '../../series/series.ts';
import { type BoxCox, boxCoxOption, chooseBoxCox, describeBoxCox, transformAll } from '../box-cox.ts';
import type { Distribution } from '../distribution.ts';
import { gaussianDistributions } from '../gaussian.ts';
import {
  type Coefficients,
  criteriaOfErrors,
  type Fitted,
  type Model,
  namedCoefficients,
  requireValues,
} from '../model.ts';
import { Anomalies } from './anomalies.ts';
import { type Discounted, discounts, regressDiscounted, type Term } from './discounted.ts';

const options = z.strictObject({
  harmonics: z
    .int()
    .min(1)
    .max(12)
    .default(4)
    .describe('Pairs of waves: of the year for weeks and days, else of the day.'),
  halfLife: z
    .number()
    .min(10)
    .max(100_000)
    .optional()
    .describe(
      'The age in steps at which a value counts half. By default two years, or 14 days for steps under a day.',
    ),
  boxCox: boxCoxOption(0.5),
});

interface Settings {
  readonly harmonics: number;
  readonly halfLife: number;
  readonly boxCox: BoxCox | null;
}

/** The coefficients are those at the end of the fit. A forecast solves for them again, with the values since. */
export interface HarmonicFit extends Fitted, Settings, Coefficients {}

const MAX_VALUES = 3000;
// Ridge penalties, in rows. A wave's grows with the cube of its harmonic, so that fine detail needs more evidence.
const TREND_PENALTY = 2;
const WAVE_PENALTY = 2;
const SPREAD_PENALTY = 12;
/** The spread is kept above this share of its mean, where its own curve would reach zero. */
const LEAST_SPREAD = 0.3;
const ERROR_LAGS = 8;
/** The curve is that of the latest years, and says nothing of values older than this. */
const DESCRIBED_HALF_LIVES = 3;

interface Decomposition {
  /** The first known value on the transformed scale, taken off so that a constant series is exactly zero. */
  readonly offset: number;
  readonly curve: Discounted;
  readonly anomalies: Anomalies;
}

function decompose(
  { harmonics, halfLife, boxCox }: Settings,
  target: Series,
  horizon: number,
): Decomposition {
  const { length } = target.values;
  const transformed = transformAll(boxCox, target.values);
  const offset = transformed.find(isKnown) ?? NaN;
  const values = transformed.map((value) => value - offset);
  const waves = seasonalWaves(target, length + horizon, harmonics);
  const constant: Term = { values: waves[0].map(() => 1), penalty: 0 };
  // In half-lives from the origin. It levels off after half of one: growth is not carried on for ever.
  const trend = waves[0].map((_, time) => Math.min((time - length) / halfLife, 0.5));
  const curve = regressDiscounted(
    values,
    [
      constant,
      { values: trend, penalty: TREND_PENALTY },
      ...waves.map((wave, index) => ({ values: wave, penalty: WAVE_PENALTY * harmonicOf(index) ** 3 })),
    ],
    halfLife,
  );
  const residuals = values.map((value, time) => value - curve.fitted[time]);
  const size = regressDiscounted(
    residuals.map(Math.abs),
    [constant, ...waves.slice(0, 2).map((wave) => ({ values: wave, penalty: SPREAD_PENALTY }))],
    halfLife,
  );
  // Errors out of sample exceed residuals, the more so the more freedom the curve used.
  const inflation = Math.sqrt(1 + (3 * curve.coefficients.length) / (1 + sum(discounts(values, halfLife))));
  const spread = size.fitted.map(
    (value, time) => Math.max(value, LEAST_SPREAD * size.coefficients[0]) * (time < length ? 1 : inflation),
  );
  return { offset, curve, anomalies: new Anomalies(residuals, spread, halfLife) };
}

function oneStep(settings: Settings, history: History): Float64Array {
  const { target } = latestOf(history, MAX_VALUES, 0);
  const { offset, curve, anomalies } = decompose(settings, target, 0);
  const regression = anomalies.regress(1);
  const steps = range(target.values.length)
    .slice(-Math.round(DESCRIBED_HALF_LIVES * settings.halfLife))
    .map((time) => {
      const { mean, variance } = anomalies.stepFrom(regression, time - 1, time);
      return { mean: offset + curve.fitted[time] + mean, variance };
    });
  const means = gaussianDistributions(steps, [], settings.boxCox);
  return windowOf(
    Float64Array.from(means, ({ mean }) => mean),
    steps.length - history.target.values.length,
    steps.length,
  );
}

export const harmonic: Model<z.infer<typeof options>, HarmonicFit> = {
  name: 'harmonic',
  description:
    'Seasonal waves and a trend with old values discounted, and a regression on the latest anomalies for each step.',
  options,
  usesOutsideVariables: false,

  fit(history, chosen): HarmonicFit {
    const { target } = latestOf(history, MAX_VALUES, 0);
    const { resolution, values } = target;
    requireValues('The harmonic model', Math.max(52, seasonalPeriod(resolution)), countKnown(values));
    const {
      harmonics,
      halfLife = Math.round(cycleLength(resolution) * (followsCalendar(resolution) ? 2 : 14)),
    } = chosen;
    const settings = { harmonics, halfLife, boxCox: chooseBoxCox(chosen.boxCox, values) };
    const { offset, curve } = decompose(settings, target, 0);
    const names = ['level', 'trend', ...range(2 * harmonics).map(waveName)];
    return {
      model: 'harmonic',
      formatVersion: 1,
      summary: `Harmonic, ${harmonics} wave pair${harmonics > 1 ? 's' : ''}${describeBoxCox(settings.boxCox)}`,
      notes: [],
      ...criteriaOfErrors(history.target.values, oneStep(settings, history), names.length + 2),
      ...settings,
      ...namedCoefficients(
        names,
        curve.coefficients.with(0, offset + curve.coefficients[0]),
        curve.standardErrors(ERROR_LAGS),
      ),
    };
  },

  forecast(fitted, history, { horizon, quantiles }): Distribution[] {
    const { target } = latestOf(history, MAX_VALUES, 0);
    const { offset, curve, anomalies } = decompose(fitted, target, horizon);
    const steps = anomalies.forecast(horizon).map(({ mean, variance }, ahead) => ({
      mean: offset + curve.fitted[target.values.length + ahead] + mean,
      variance,
    }));
    return gaussianDistributions(steps, quantiles, fitted.boxCox);
  },

  oneStep,
};
