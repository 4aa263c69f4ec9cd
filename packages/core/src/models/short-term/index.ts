import { z } from 'zod';
import type { Model } from '../model.ts';
import { fitShortTerm } from './fit.ts';
import type { ShortTermFit } from './fitted.ts';
import { forecastShortTerm, oneStepShortTerm } from './forecast.ts';
import type { Method, MethodOptions } from './method.ts';

export const powerCurveOption = z
  .boolean()
  .optional()
  .describe('Forecast the measured wind speed, and turn that into power with a neural power curve.');

export function count(most: number, byDefault: number, description: string): z.ZodDefault<z.ZodInt> {
  return z.int().min(1).max(most).default(byDefault).describe(description);
}

/** Gives a method its scaling, gaps, directions, power curve, quantiles and the steps past its reach. */
export function shortTermModel<Options extends MethodOptions, Rule>(
  method: Method<Options, Rule>,
): Model<Options, ShortTermFit<Rule>> {
  const { name, description, options, usesOutsideVariables, searchSpace } = method;
  return {
    name,
    description,
    options,
    usesOutsideVariables,
    forecastsDirections: true,
    learnsEachStep: true,
    searchSpace,
    prepare: async (chosen) => method.prepare?.(chosen),
    fit: (history, chosen, task, onProgress = () => undefined) =>
      fitShortTerm(method, history, chosen, task, onProgress),
    forecast: (fitted, history, task) => forecastShortTerm(method, fitted, history, task),
    oneStep: (fitted, history) => oneStepShortTerm(method, fitted, history),
  };
}
