import { AlisioError, checkWholeNumber } from '../errors.ts';

/** What is asked of a forecast. */
export interface Task {
  readonly horizon: number;
  /** Ascending levels, strictly between 0 and 1. */
  readonly quantiles: readonly number[];
  readonly seed: number;
}

export const DEFAULT_TASK: Task = { horizon: 6, quantiles: [0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95], seed: 1 };
export const MAX_HORIZON = 20_000;
const MAX_QUANTILES = 199;

/** Fills in the defaults, orders the levels, and refuses what is out of range. */
export function taskOf(request: Partial<Task> = {}): Task {
  const { horizon = DEFAULT_TASK.horizon, seed = DEFAULT_TASK.seed } = request;
  // A client's 0.1 + 0.2 is 0.3, and 15 digits survive any store.
  const quantiles = (request.quantiles ?? DEFAULT_TASK.quantiles).map((level) =>
    Number(level.toPrecision(15)),
  );
  checkWholeNumber('The number of quantile levels', quantiles.length, 1, MAX_QUANTILES);
  const outside = quantiles.find((level) => !(level > 0 && level < 1));
  if (outside !== undefined) {
    throw new AlisioError('BAD_INPUT', `A quantile level must be above 0 and below 1, not ${outside}.`);
  }
  return {
    horizon: checkWholeNumber('The horizon', horizon, 1, MAX_HORIZON),
    quantiles: [...new Set(quantiles)].sort((a, b) => a - b),
    seed: checkWholeNumber('The seed', seed, 0, 2 ** 31 - 1),
  };
}

export function withLevels(task: Task, levels: readonly number[]): Task {
  return { ...task, quantiles: [...new Set([...task.quantiles, ...levels])].sort((a, b) => a - b) };
}
