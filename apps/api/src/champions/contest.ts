import {
  AlisioError,
  type Comparison,
  compareBacktests,
  type ConfiguredModel,
  fitModel,
  fitsOver,
  hasChangedSince,
  indexAt,
  LEAST_COMPARED_ORIGINS,
  replay,
  type Task,
  type Trained,
  unlessTooShort,
} from '@alisio/core';
import type { DecisionOutcome, Pin } from '@alisio/db';
import type { WeeklyBacktests } from '../evaluations/weekly.ts';
import type { Outlook } from '../forecasts/outlook.ts';
import { keyOfModel } from '../models/service.ts';

export interface Entrant {
  readonly model: ConfiguredModel;
  readonly trained: Trained;
}

/** The champion in force when a run starts. */
export interface Reign {
  readonly model: ConfiguredModel;
  readonly pin: Pin | null;
  /** Null for a pinned model that is still to be trained. */
  readonly version: { readonly id: string; readonly modelId: string; readonly trained: Trained } | null;
}

export interface Evidence extends Comparison {
  /** What the p-value had to be below. */
  readonly level: number;
}

interface Verdict {
  readonly outcome: DecisionOutcome;
  readonly reason: string;
  readonly evidence?: Evidence;
}

export interface Contest extends Verdict {
  readonly reign: Reign | null;
  /** Null where it could not be trained. */
  readonly challenger: Entrant | null;
  readonly winner: Entrant;
  /** The models that took part, each once. */
  readonly entrants: readonly ConfiguredModel[];
  /** What the reader of the forecast should know. */
  readonly notes: readonly string[];
}

export interface Arena {
  readonly outlook: Outlook;
  readonly task: Task;
  readonly backtests: WeeklyBacktests;
}

/** A newer fit of the same model risks little, so it needs less proof than another model. */
const RETRAINED_LEVEL = 0.2;
const NEW_MODEL_LEVEL = 0.05;
const MAX_RETRAINED_ORIGINS = 26;

/**
 * The new fit has seen every past week, so it cannot be tested itself. It stands or falls with a fit made
 * part of the way since the champion's, on the origins that neither has seen.
 */
function compareRetrained(
  { model, trained }: Entrant,
  { outlook: { history }, task }: Arena,
): Comparison | null {
  const { length } = history.target.values;
  const age = length - indexAt(history.target, Date.parse(trained.training.until));
  const count = Math.min(MAX_RETRAINED_ORIGINS, Math.floor((age - (history.delay?.intervals ?? 0)) / 2));
  if (count < LEAST_COMPARED_ORIGINS) return null;
  const newer = unlessTooShort(() => fitsOver(model, history, task, { testFrom: length - count }));
  if (newer instanceof AlisioError) return null;
  const held = { ...newer, byOrigin: newer.origins.map(() => trained) };
  return compareBacktests(replay(held, history, task), replay(newer, history, task), task);
}

function compareModels(
  champion: ConfiguredModel,
  challenger: ConfiguredModel,
  { backtests, task }: Arena,
): Comparison | null {
  return compareBacktests(backtests.of(champion)?.rows ?? [], backtests.of(challenger)?.rows ?? [], task);
}

function judge(champion: Entrant, challenger: ConfiguredModel, arena: Arena): Verdict {
  const retrained = challenger === champion.model;
  const comparison = retrained
    ? compareRetrained(champion, arena)
    : compareModels(champion.model, challenger, arena);
  const name = retrained
    ? `Retraining ${challenger.model.name}`
    : `The challenger, ${challenger.model.name},`;
  if (!comparison)
    return {
      outcome: 'UNTESTED',
      reason: `${name} cannot be tested yet: that takes ${LEAST_COMPARED_ORIGINS} origins that neither fit has seen.`,
    };
  const level = retrained ? RETRAINED_LEVEL : NEW_MODEL_LEVEL;
  const { challengerLoss, championLoss, origins, pValue } = comparison;
  const better = pValue < level;
  const [offered, held, chance] = [challengerLoss, championLoss, pValue].map((value) =>
    Number(value.toPrecision(4)),
  );
  return {
    outcome: better ? 'PROMOTED' : 'KEPT',
    reason: `${name} ${better ? 'did better' : 'did not do clearly better'} on the same ${origins} origins: a pinball loss of ${offered} against ${held} (p = ${chance}, where ${level} is needed).`,
    evidence: { ...comparison, level },
  };
}

function train(model: ConfiguredModel, { outlook, task }: Arena): Entrant {
  return { model, trained: fitModel(model, outlook.history, task, outlook.origin) };
}

/** Trains the challenger, and decides who publishes. A pinned model is its own challenger. */
export function holdContest(reign: Reign | null, scheduled: ConfiguredModel, arena: Arena): Contest {
  const crown = (model: ConfiguredModel, outcome: DecisionOutcome, reason: string): Contest => {
    const challenger = train(model, arena);
    return { reign, challenger, winner: challenger, entrants: [model], outcome, reason, notes: [] };
  };
  if (!reign) return crown(scheduled, 'FIRST', 'The farm had no champion.');
  if (!reign.version) return crown(reign.model, 'PINNED', `A user chose ${reign.model.model.name}.`);

  const model =
    reign.pin === 'MODEL' || keyOfModel(scheduled) === keyOfModel(reign.model) ? reign.model : scheduled;
  const champion = { model: reign.model, trained: reign.version.trained };
  const changed = hasChangedSince(champion.trained.training, arena.outlook.history);
  const cause = 'The values that the champion learnt from have since changed';
  if (changed && reign.pin !== 'VERSION')
    return crown(model, 'DATA_CHANGED', `${cause}, so it was trained anew.`);

  const held = {
    reign,
    winner: champion,
    entrants: [...new Set([champion.model, model])],
    notes: changed ? [`${cause}, but it is pinned.`] : [],
  };
  const challenger = unlessTooShort(() => train(model, arena));
  if (challenger instanceof AlisioError) {
    const reason = `The challenger could not be trained: ${challenger.message}`;
    return { ...held, challenger: null, outcome: 'UNTESTED', reason, notes: [...held.notes, reason] };
  }
  const verdict = judge(champion, model, arena);
  if (reign.pin === 'VERSION')
    return {
      ...held,
      ...verdict,
      challenger,
      outcome: 'PINNED',
      reason: `A user pinned this version. ${verdict.reason}`,
    };
  return { ...held, ...verdict, challenger, winner: verdict.outcome === 'PROMOTED' ? challenger : champion };
}
