import { z } from 'zod';
import { seasonalPeriod } from '../../calendar/season.ts';
import { countKnown } from '../../series/series.ts';
import { type Model, requireValues } from '../model.ts';
import { fitRandomWalk, forecastRandomWalk, oneStepRandomWalk, type RandomWalkFit } from '../random-walk.ts';
import { requireEverySeason } from '../seasons.ts';

const options = z.strictObject({
  period: z
    .int()
    .min(1)
    .max(100_000)
    .optional()
    .describe('Steps per season. By default a year of weeks or days, else a day.'),
});

export const seasonalNaive: Model<z.infer<typeof options>, RandomWalkFit> = {
  name: 'seasonal-naive',
  description: 'Repeats the value of one season earlier: for weeks, the same week of last year.',
  options,
  usesOutsideVariables: false,
  fit({ target }, { period = seasonalPeriod(target.resolution) }): RandomWalkFit {
    const summary = `Seasonal naive [${period}]`;
    requireValues(summary, period, countKnown(target.values));
    requireEverySeason(summary, target.values, period);
    return fitRandomWalk(target.values, period, 'seasonal-naive', summary);
  },
  forecast: (fitted, { target }, task) => forecastRandomWalk(fitted, target.values, task),
  oneStep: (fitted, { target }) => oneStepRandomWalk(fitted, target.values),
};
