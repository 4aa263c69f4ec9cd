import {
  AlisioError,
  type Comparison,
  compareBacktests,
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
import { configured, isSameModel, type ModelChoice } from '../models/service.ts';

export interface Entrant {
  readonly model: ModelChoice;
  readonly trained: Trained;
}

/** A stored version. */
export interface Champion extends Entrant {
  readonly id: string;
}

/** What is in force when a run starts. */
export interface Reign {
  readonly champion: Champion | null;
  readonly pin: Pin | null;
  /** The model of a pin. It is the champion's once it has been trained. */
  readonly pinned: ModelChoice | null;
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
  readonly winner: Entrant | Champion;
  /** The fits made in this run, the challenger last. */
  readonly trained: readonly Entrant[];
  /** What the reader of the forecast should know. */
  readonly notes?: readonly string[];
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
  const newer = unlessTooShort(() =>
    fitsOver(configured(model), history, task, { testFrom: length - count }),
  );
  if (newer instanceof AlisioError) return null;
  const held = { ...newer, byOrigin: newer.origins.map(() => trained) };
  return compareBacktests(replay(held, history, task), replay(newer, history, task), task);
}

function compareModels(
  champion: ModelChoice,
  challenger: ModelChoice,
  { backtests, task }: Arena,
): Comparison | null {
  return compareBacktests(backtests.of(champion)?.rows ?? [], backtests.of(challenger)?.rows ?? [], task);
}

function judge(champion: Entrant, challenger: ModelChoice, arena: Arena): Verdict {
  const retrained = isSameModel(challenger, champion.model);
  const comparison = retrained
    ? compareRetrained(champion, arena)
    : compareModels(champion.model, challenger, arena);
  const name = retrained ? `Retraining ${challenger.type}` : `The challenger, ${challenger.type},`;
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

function train(model: ModelChoice, { outlook, task }: Arena): Entrant {
  return { model, trained: fitModel(configured(model), outlook.history, task, outlook.origin) };
}

function crown(winner: Entrant, outcome: DecisionOutcome, reason: string): Contest {
  return { winner, trained: [winner], outcome, reason };
}

/** Trains a challenger and lets `settle` decide. Where it cannot be trained, the champion stays. */
function challenge(
  champion: Entrant,
  model: ModelChoice,
  arena: Arena,
  settle: (challenger: Entrant) => Contest,
): Contest {
  const challenger = unlessTooShort(() => train(model, arena));
  if (!(challenger instanceof AlisioError)) return settle(challenger);
  const reason = `${model.type} could not be trained: ${challenger.message}`;
  return { winner: champion, trained: [], outcome: 'UNTESTED', reason, notes: [reason] };
}

function duel(champion: Entrant, model: ModelChoice, arena: Arena): Contest {
  return challenge(champion, model, arena, (challenger) => {
    const verdict = judge(champion, model, arena);
    // A young farm's first fit must not wait a quarter for its test.
    const outgrown =
      isSameModel(model, champion.model) &&
      challenger.trained.training.count >= 2 * champion.trained.training.count;
    if (verdict.outcome === 'UNTESTED' && outgrown)
      return crown(
        challenger,
        'DATA_CHANGED',
        'The history has doubled since the champion was trained, too soon for a test.',
      );
    return {
      ...verdict,
      trained: [challenger],
      winner: verdict.outcome === 'PROMOTED' ? challenger : champion,
    };
  });
}

const CHANGED = 'The values that the champion learnt from have since changed';

/** The champion's own model is trained anew, and another model has to beat that. */
function afterChange(champion: Entrant, model: ModelChoice, arena: Arena): Contest {
  const renewed = unlessTooShort(() => train(champion.model, arena));
  if (renewed instanceof AlisioError)
    return crown(train(model, arena), 'DATA_CHANGED', `${CHANGED}, and no longer suffice for it.`);
  const reason = `${CHANGED}, so it was trained anew.`;
  if (isSameModel(model, champion.model)) return crown(renewed, 'DATA_CHANGED', reason);
  const contest = duel(renewed, model, arena);
  return {
    ...contest,
    trained: [renewed, ...contest.trained],
    outcome: contest.winner === renewed ? 'DATA_CHANGED' : contest.outcome,
    reason: `${reason} ${contest.reason}`,
  };
}

/** Decides who publishes. A pinned model takes the place of the schedule's. */
export function holdContest({ champion, pin, pinned }: Reign, scheduled: ModelChoice, arena: Arena): Contest {
  const model = pinned ?? scheduled;
  const byPin = (winner: Entrant): Contest => crown(winner, 'PINNED', `A user chose ${model.type}.`);
  if (!champion)
    return pinned
      ? byPin(train(model, arena))
      : crown(train(model, arena), 'FIRST', 'The farm had no champion.');
  if (pinned && !isSameModel(pinned, champion.model)) return challenge(champion, pinned, arena, byPin);

  const changed = hasChangedSince(champion.trained.training, arena.outlook.history);
  if (pin !== 'VERSION') return (changed ? afterChange : duel)(champion, model, arena);
  const contest = duel(champion, model, arena);
  const notes = [...(contest.notes ?? []), ...(changed ? [`${CHANGED}, but it is pinned.`] : [])];
  return {
    ...contest,
    winner: champion,
    outcome: 'PINNED',
    reason: `A user pinned this version. ${contest.reason}`,
    notes,
  };
}
