import { z } from 'zod';
import { AlisioError, isNotEnoughData } from '../../errors.ts';
import { backtest, type BacktestPlan, holdOutStart } from '../../evaluation/backtest.ts';
import { type History, latestOf } from '../history.ts';
import type { Fitted, Model } from '../model.ts';
import { persistence } from '../persistence/index.ts';
import { configure, type ConfiguredModel, describeIgnored } from '../run.ts';
import { sarima } from '../sarima/index.ts';
import { seasonalNaive } from '../seasonal-naive/index.ts';
import { DEFAULT_TASK, type Task } from '../task.ts';
import { starTree, strTree } from '../tree/index.ts';

/** Simplest first, which settles a tie. */
export const AUTO_CANDIDATES: readonly ConfiguredModel[] = [
  configure(persistence),
  configure(seasonalNaive),
  configure(sarima, { boxCox: true }),
  configure(starTree, { boxCox: true }),
  configure(strTree, { boxCox: true }),
];

const options = z.strictObject({
  candidates: z
    .array(z.enum(AUTO_CANDIDATES.map(({ model }) => model.name)))
    .min(1)
    .optional()
    .describe('The models to choose among. By default all of them.'),
});

export interface Trial {
  readonly model: string;
  /** The inner backtest's pinball loss; null where the model could not be tried. */
  readonly pinball: number | null;
  readonly refusal: string | null;
}

export interface AutoFit extends Fitted {
  readonly trials: readonly Trial[];
  readonly chosen: Fitted;
}

/** Every candidate is fitted, so years of hours would take minutes. It is 57 years of weeks. */
const MAX_VALUES = 3000;
const MAX_ORIGINS = 104;
const MAX_TRIAL_HORIZON = 200;

function innerPlan(history: History): BacktestPlan {
  const testFrom = holdOutStart(history);
  const stride = Math.max(1, Math.floor((history.target.values.length - testFrom) / MAX_ORIGINS));
  // An odd stride keeps the origins from all falling at the same time of day.
  return { testFrom, stride: stride % 2 === 0 ? stride + 1 : stride };
}

function tryCandidate(candidate: ConfiguredModel, history: History, task: Task): Trial {
  const model = candidate.model.name;
  // Always the default levels, so that asking for other quantiles does not change the model.
  const trialTask = { ...DEFAULT_TASK, seed: task.seed, horizon: Math.min(task.horizon, MAX_TRIAL_HORIZON) };
  try {
    return {
      model,
      pinball: backtest(candidate, history, trialTask, innerPlan(history)).overall.pinball,
      refusal: null,
    };
  } catch (error) {
    if (!isNotEnoughData(error)) throw error;
    return { model, pinball: null, refusal: error.message };
  }
}

function candidateNamed(name: string): ConfiguredModel {
  const candidate = AUTO_CANDIDATES.find(({ model }) => model.name === name);
  if (!candidate) throw new AlisioError('BAD_INPUT', `This release has no candidate named ${name}.`);
  return candidate;
}

export const auto: Model<z.infer<typeof options>, AutoFit> = {
  name: 'auto',
  description:
    'Backtests each candidate on the last fifth of the history and takes the one with the least pinball loss.',
  options,
  usesOutsideVariables: true,

  fit(whole, { candidates: names }, task): AutoFit {
    const history = latestOf(whole, MAX_VALUES, 0);
    const candidates = AUTO_CANDIDATES.filter(({ model }) => names?.includes(model.name) ?? true);
    const trials = candidates.map((candidate) => tryCandidate(candidate, history, task));
    const best = trials.reduce((leader, trial) =>
      (trial.pinball ?? Infinity) < (leader.pinball ?? Infinity) ? trial : leader,
    );
    const winner = candidateNamed(best.model);
    const chosen = winner.model.fit(history, winner.options, task);
    const untried = trials.filter(({ pinball }) => pinball === null).map(({ model }) => model);
    const { summary, observations, parameterCount, logLikelihood, aic, bic } = chosen;
    const notes = untried.length > 0 ? [`The history is too short to backtest ${untried.join(', ')}.`] : [];
    if (history.target.start > whole.target.start)
      notes.push(`auto learnt from the latest ${MAX_VALUES} values.`);
    return {
      model: 'auto',
      formatVersion: 1,
      summary,
      notes: [...notes, ...describeIgnored(winner.model, history), ...chosen.notes],
      observations,
      parameterCount,
      logLikelihood,
      aic,
      bic,
      trials,
      chosen,
    };
  },

  forecast: ({ chosen }, history, task) => candidateNamed(chosen.model).model.forecast(chosen, history, task),
  oneStep: ({ chosen }, history) => candidateNamed(chosen.model).model.oneStep(chosen, history),
};
