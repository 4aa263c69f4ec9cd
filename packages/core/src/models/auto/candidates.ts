import type { Resolution } from '../../calendar/grid.ts';
import { AlisioError } from '../../errors.ts';
import { weatherEnsemble } from '../day-ahead/index.ts';
import { ensemble } from '../ensemble/index.ts';
import { harmonic } from '../harmonic/index.ts';
import type { Fitted, Model } from '../model.ts';
import { persistence } from '../persistence/index.ts';
import { configure, type ConfiguredModel } from '../run.ts';
import { sarima } from '../sarima/index.ts';
import { seasonalNaive } from '../seasonal-naive/index.ts';
import { structural } from '../structural/index.ts';
import { starTree, strTree } from '../tree/index.ts';

export interface Candidate extends ConfiguredModel {
  /** Its weight for weeks before any backtest, from how it does on wind series in general. */
  readonly weeklyPrior: number;
}

/** Simplest first: with no backtest to go by, the first is taken. */
export const AUTO_CANDIDATES: readonly Candidate[] = [
  { ...configure(persistence), weeklyPrior: 0.01 },
  { ...configure(seasonalNaive), weeklyPrior: 0.01 },
  { ...configure(harmonic), weeklyPrior: 0.4 },
  { ...configure(structural), weeklyPrior: 0.48 },
  { ...configure(sarima, { boxCox: true }), weeklyPrior: 0.05 },
  { ...configure(starTree, { boxCox: true }), weeklyPrior: 0.025 },
  { ...configure(strTree, { boxCox: true }), weeklyPrior: 0.025 },
];

export function priorOf({ weeklyPrior }: Candidate, resolution: Resolution): number {
  return resolution === 'week' ? weeklyPrior : 1;
}

/** The model that made a member of a stored fit. */
export function memberModel({ model: name }: Fitted): Model {
  const model = [...AUTO_CANDIDATES.map((candidate) => candidate.model), ensemble, weatherEnsemble].find(
    (known) => known.name === name,
  );
  if (!model) throw new AlisioError('BAD_INPUT', `This release has no candidate named ${name}.`);
  return model;
}
