import { z } from 'zod';
import { angleBetween, countKnown, isKnown } from '../../series/series.ts';
import { type Model, requireValues } from '../model.ts';
import { fitRandomWalk, forecastRandomWalk, oneStepRandomWalk, type RandomWalkFit } from '../random-walk.ts';

const options = z.strictObject({});

/** Directions with whole turns added, so that each change is the shortest way round. */
function unwound(degrees: Float64Array): Float64Array {
  let latest = degrees.find(isKnown) ?? 0;
  return degrees.map((angle) => (isKnown(angle) ? (latest += angleBetween(latest, angle)) : NaN));
}

export const persistence: Model<z.infer<typeof options>, RandomWalkFit> = {
  name: 'persistence',
  description: 'Repeats the last known value. It is the baseline that skill is measured against.',
  options,
  usesOutsideVariables: false,
  forecastsDirections: true,
  fit({ target, isDirection }): RandomWalkFit {
    requireValues('Persistence', 1, countKnown(target.values));
    return fitRandomWalk(
      isDirection ? unwound(target.values) : target.values,
      1,
      'persistence',
      'Persistence',
    );
  },
  forecast: (fitted, { target }, task) => forecastRandomWalk(fitted, target.values, task),
  oneStep: (fitted, { target }) => oneStepRandomWalk(fitted, target.values),
};
