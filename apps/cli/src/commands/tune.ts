import {
  AlisioError,
  checkFolds,
  DEFAULT_SEARCH,
  drawTrials,
  mean,
  prepare,
  scoreTrial,
  TUNING_SCORES,
  type TuningScore,
  type TrialScore,
} from '@alisio/core';
import { type Command, Option } from 'commander';
import { jsonFlag, numberFlag } from '../flags.ts';
import { inform, print } from '../output.ts';
import { modelCommand, type ModelFlags, onlyFarm, withProgress } from './cases.ts';

interface TuneFlags extends ModelFlags {
  readonly space?: unknown;
  readonly trials: number;
  readonly folds: number;
  readonly score: TuningScore;
}

/** One refusal does not end the search. */
function attempt(work: () => TrialScore): TrialScore | AlisioError {
  try {
    return work();
  } catch (error) {
    if (error instanceof AlisioError) return error;
    throw error;
  }
}

async function tune(file: string, flags: TuneFlags): Promise<void> {
  const { space, folds, score } = flags;
  checkFolds(folds);
  const { path, model, history, task } = await onlyFarm(file, flags);
  const drawn = drawTrials(model, space, flags.trials, task.seed);
  await Promise.all(drawn.map(prepare));
  const trials = drawn.map((trial, index) => {
    const about = { number: index + 1, options: trial.options };
    const result = attempt(() => scoreTrial(withProgress(trial), history, task, folds, score));
    const label = `trial ${about.number} of ${drawn.length}`;
    if (result instanceof AlisioError) {
      inform(`${label}: ${result.message}`);
      return { ...about, loss: null, error: result.message };
    }
    const persistence = mean(result.folds.map(({ persistenceLoss }) => persistenceLoss));
    inform(`${label}: ${score} ${result.loss.toPrecision(6)}, and persistence ${persistence.toPrecision(6)}`);
    return { ...about, ...result };
  });
  const [best] = trials.toSorted((a, b) => (a.loss ?? Infinity) - (b.loss ?? Infinity));
  if (best.loss === null)
    throw new AlisioError('NOT_ENOUGH_DATA', `${path}: No trial succeeded. The first said: ${best.error}`);
  print(JSON.stringify({ score, best, trials }, null, 2));
}

export function tuneCommand(): Command {
  return modelCommand(
    'tune',
    "Search a model's options at random over expanding-window folds, and print every trial as JSON",
  )
    .argument('<file>')
    .option('--origin <time>', 'use only what had been measured by then')
    .option('--space <json>', "a list of values for each option to vary (default: the model's own)", jsonFlag)
    .option('--trials <count>', 'the most choices to try', numberFlag, DEFAULT_SEARCH.trials)
    .option('--folds <count>', 'the number of folds', numberFlag, DEFAULT_SEARCH.folds)
    .addOption(
      new Option('--score <name>', 'what to make small').choices(TUNING_SCORES).default(DEFAULT_SEARCH.score),
    )
    .action(tune);
}
