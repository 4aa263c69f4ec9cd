import {
  AlisioError,
  backtest,
  checkCapacity,
  configure,
  type ConfiguredModel,
  countKnown,
  DEFAULT_TASK,
  fitModel,
  type Fitted,
  forecastModel,
  type ForecastStep,
  formatTime,
  type History,
  indexAt,
  indexFrom,
  modelNamed,
  MODELS,
  originIndex,
  quote,
  scoreInSample,
  type Task,
  taskOf,
  timeAt,
} from '@alisio/core';
import { type CsvCell, stemOf } from '@alisio/formats';
import { Command } from 'commander';
import { jsonFlag, listFlag, numberFlag, resolutionOption, withReadFlags } from '../flags.ts';
import { type HistoryFlags, loadHistory, timeFlag } from '../history.ts';
import { inform, print, printCsv, warn } from '../output.ts';
import { scoreTable } from '../score-table.ts';

interface ModelFlags extends HistoryFlags, Partial<Task> {
  readonly model: string;
  readonly options?: unknown;
}

interface BacktestFlags extends ModelFlags {
  readonly testFrom?: string;
  readonly refitEvery?: number;
}

/** One file's part of a command. */
interface Case {
  readonly path: string;
  readonly history: History;
  readonly model: ConfiguredModel;
  readonly task: Task;
}

const ORIGIN = [
  '--origin <time>',
  'the start of the first interval forecast (default: just after the last value)',
] as const;

function modelCommand(name: string, description: string): Command {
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
    .option('--capacity <MW>', 'the upper bound, where known', numberFlag)
    .option('--weather <columns>', 'weather-forecast columns, known beyond the origin', listFlag)
    .option('--neighbours <columns>', "other farms' measurements, known up to the origin", listFlag)
    .option('--seed <number>', `of any random draws (default: ${DEFAULT_TASK.seed})`, numberFlag);
  return withReadFlags(command);
}

/** Checks the flags before any file is read, and names the file in what goes wrong after that. */
function forEachFile<Result>(
  paths: readonly string[],
  flags: ModelFlags,
  work: (item: Case) => Result,
): Result[] {
  const task = taskOf(flags);
  const model = configure(modelNamed(flags.model), flags.options);
  if (flags.capacity !== undefined) checkCapacity(flags.capacity);
  const names = paths.map(stemOf);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated !== undefined)
    throw new AlisioError(
      'BAD_INPUT',
      `Two files would both give the series ${quote(repeated)}. Rename one.`,
    );
  return paths.map((path) => {
    try {
      return work({ path, history: loadHistory(path, flags), model, task });
    } catch (error) {
      const unnamed = error instanceof AlisioError && error.code !== 'BAD_FILE';
      throw unnamed ? new AlisioError(error.code, `${path}: ${error.message}`) : error;
    }
  });
}

function fitAtOrigin(
  { path, history, model, task }: Case,
  flags: ModelFlags,
): { fitted: Fitted; origin: number } {
  const origin =
    flags.origin === undefined
      ? history.target.values.length
      : originIndex(history, timeFlag(flags.origin, flags));
  const fitted = fitModel(model, history, task, origin);
  warn(path, fitted.notes);
  return { fitted, origin };
}

function describeMissingWeather({ weather }: History, origin: number, horizon: number): string[] {
  return weather.flatMap(({ name, values }) => {
    const missing = horizon - countKnown(values.subarray(origin, origin + horizon));
    return missing > 0
      ? [`${quote(name)} is missing for ${missing} of the ${horizon} steps. Its mean stands in.`]
      : [];
  });
}

function forecastHeader(flags: ModelFlags): string[] {
  return ['series', 'origin', 'time', 'step', 'mean', ...taskOf(flags).quantiles.map((level) => `q${level}`)];
}

function forecastCells(
  { path, history: { target } }: Case,
  origin: number,
  { time, step, mean, quantiles }: ForecastStep,
): CsvCell[] {
  return [stemOf(path), formatTime(origin, target), formatTime(time, target), step, mean, ...quantiles];
}

export function fitCommand(): Command {
  return modelCommand('fit', 'Print a fitted model as JSON')
    .argument('<file>')
    .option(...ORIGIN)
    .action((path: string, flags: ModelFlags) => {
      const [{ fitted }] = forEachFile([path], flags, (item) => fitAtOrigin(item, flags));
      print(JSON.stringify(fitted, null, 2));
    });
}

export function forecastCommand(): Command {
  return modelCommand('forecast', 'Print forecasts as CSV; several files are several farms')
    .argument('<file...>')
    .option(...ORIGIN)
    .action((paths: string[], flags: ModelFlags) => {
      const rows = forEachFile(paths, flags, (item) => {
        const { path, history, model, task } = item;
        const { fitted, origin } = fitAtOrigin(item, flags);
        inform(`${stemOf(path)}: ${fitted.summary}`);
        warn(path, describeMissingWeather(history, origin, task.horizon));
        return forecastModel(model.model, fitted, history, task, origin).map((step) =>
          forecastCells(item, timeAt(history.target, origin), step),
        );
      });
      printCsv(forecastHeader(flags), rows.flat());
    });
}

export function backtestCommand(): Command {
  return modelCommand(
    'backtest',
    'Print past forecasts beside what was measured as CSV, and their scores on standard error',
  )
    .argument('<file...>')
    .option('--test-from <time>', 'the first origin (default: hold out the last 20%)')
    .option('--refit-every <steps>', 'fit again after this many steps (default: fit once)', numberFlag)
    .action((paths: string[], flags: BacktestFlags) => {
      const rows = forEachFile(paths, flags, (item) => {
        const { path, history, model, task } = item;
        const testFrom =
          flags.testFrom === undefined
            ? undefined
            : indexFrom(history.target, timeFlag(flags.testFrom, flags));
        const result = backtest(model, history, task, { testFrom, refitEvery: flags.refitEvery });
        const { fits, firstOrigin, origins, skipped } = result;
        const last = fits[fits.length - 1];
        warn(path, last.notes);
        inform(
          `${stemOf(path)}: ${last.summary}; ${origins} origins from ${formatTime(firstOrigin, history.target)}; ${skipped} targets skipped as missing`,
        );
        inform(
          scoreTable(
            result,
            scoreInSample(model.model, fits[0], history, indexAt(history.target, firstOrigin)),
          ),
        );
        return result.rows.map((row) => [...forecastCells(item, row.origin, row), row.actual]);
      });
      printCsv([...forecastHeader(flags), 'actual'], rows.flat());
    });
}
