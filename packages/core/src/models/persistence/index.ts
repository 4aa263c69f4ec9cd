import { z } from 'zod';
import { countKnown } from '../../series/series.ts';
import { type Model, requireValues } from '../model.ts';
import { fitRandomWalk, forecastRandomWalk, oneStepRandomWalk, type RandomWalkFit } from '../random-walk.ts';

const options = z.strictObject({});

export const persistence: Model<z.infer<typeof options>, RandomWalkFit> = {
  name: 'persistence',
  description: 'Repeats the last known value. It is the baseline that skill is measured against.',
  options,
  usesOutsideVariables: false,
  fit({ target }): RandomWalkFit {
    requireValues('Persistence', 1, countKnown(target.values));
    return fitRandomWalk(target.values, 1, 'persistence', 'Persistence');
  },
  forecast: (fitted, { target }, task) => forecastRandomWalk(fitted, target.values, task),
  oneStep: (fitted, { target }) => oneStepRandomWalk(fitted, target.values),
};
