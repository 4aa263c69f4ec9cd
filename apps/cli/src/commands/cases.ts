import {
  AlisioError,
  configure,
  type ConfiguredModel,
  DEFAULT_TASK,
  linesUp,
  modelNamed,
  MODELS,
  quote,
  type Task,
  taskOf,
} from '@alisio/core';
import { stemOf } from '@alisio/formats';
import { Command } from 'commander';
import {
  capacityFlag,
  jsonFlag,
  listFlag,
  numberFlag,
  resolutionOption,
  withCurtailmentFlags,
  withReadFlags,
} from '../flags.ts';
import { capacityChangesOf, type HistoryFlags, type Loaded, loadHistory } from '../history.ts';

export interface ModelFlags extends HistoryFlags, Partial<Task> {
  readonly model: string;
  readonly options?: unknown;
  readonly total?: boolean;
}

/** One file's part of a command. */
export interface Case extends Loaded {
  readonly path: string;
  readonly model: ConfiguredModel;
  readonly task: Task;
}

export const TOTAL = 'total';
export const TOTAL_OPTION = [
  '--total',
  `add the sum of the farms as the series "${TOTAL}", with quantiles from their joint errors`,
] as const;

export function modelCommand(name: string, description: string): Command {
  const command = new Command(name)
    .description(description)
    .option('--target <column>', 'what to forecast; not needed where there is one value column')
    .option('--model <name>', MODELS.map((model) => model.name).join(', '), 'auto')
    .option('--options <json>', "the model's options", jsonFlag)
    .option('--horizon <steps>', `steps ahead (default: ${DEFAULT_TASK.horizon})`, numberFlag)
    .addOption(resolutionOption())
    .option('--quantiles <levels>', `(default: ${DEFAULT_TASK.quantiles.join()})`, (text) =>
      listFlag(text).map(numberFlag),
    )
    .option(
      '--capacity <MW>',
      'the upper bound, where known; a history is as in 50,2023-01-07=100',
      capacityFlag,
    )
    .option(
      '--days-known <days>',
      'for weeks: how many days of the week before an origin are measured; 5 on a Thursday',
      numberFlag,
    )
    .option('--weather <columns>', 'weather-forecast columns, known beyond the origin', listFlag)
    .option('--neighbours <columns>', "other farms' measurements, known up to the origin", listFlag)
    .option('--seed <number>', `of any random draws (default: ${DEFAULT_TASK.seed})`, numberFlag);
  return withReadFlags(withCurtailmentFlags(command));
}

/** Checks the flags before any file is read, and names the file in what goes wrong after that. */
export function forEachFile<Result>(
  paths: readonly string[],
  flags: ModelFlags,
  work: (item: Case) => Result,
): Result[] {
  const task = taskOf(flags);
  const model = configure(modelNamed(flags.model), flags.options);
  capacityChangesOf(flags);
  const names = [...paths.map(stemOf), ...(flags.total ? [TOTAL] : [])];
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated !== undefined)
    throw new AlisioError(
      'BAD_INPUT',
      `Two files would both give the series ${quote(repeated)}. Rename one.`,
    );
  return paths.map((path) => {
    try {
      return work({ path, ...loadHistory(path, flags), model, task });
    } catch (error) {
      const unnamed = error instanceof AlisioError && error.code !== 'BAD_FILE';
      throw unnamed ? new AlisioError(error.code, `${path}: ${error.message}`) : error;
    }
  });
}

/** Farms add up only where their intervals are the same ones. */
export function checkSameIntervals(cases: readonly Case[]): void {
  const [first] = cases;
  const other = cases.find(({ history }) => !linesUp(first.history.target, history.target));
  if (other)
    throw new AlisioError(
      'BAD_INPUT',
      `The intervals of ${other.path} and ${first.path} differ, so they have no total. Give --resolution.`,
    );
}
