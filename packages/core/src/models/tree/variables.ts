import { weekOfYear } from '../../calendar/season.ts';
import { AlisioError, quote } from '../../errors.ts';
import { mean, range, variance } from '../../numeric/statistics.ts';
import { countKnown, isKnown } from '../../series/series.ts';
import type { History, OutsideVariable } from '../../history/history.ts';
import type { WeatherVariable } from '../../weather/issues.ts';
import { variablesAt } from '../../weather/reading.ts';

/** Something that a tree can split on or regress on. */
export type Variable =
  | { readonly name: string; readonly source: 'target'; readonly lag: number }
  | { readonly name: string; readonly source: 'week' }
  | { readonly name: string; readonly source: 'weather' | 'neighbours'; readonly column: string };

/** A row needs every variable, so one that has under half as many values as another is left out. */
function commonWeather(history: History): WeatherVariable[] {
  const all = variablesAt(history);
  const counts = all.map(({ values }) => countKnown(values.subarray(0, history.target.values.length)));
  return all.filter((_, index) => 2 * counts[index] >= Math.max(...counts));
}

/** Weather enters at the time forecast, a neighbour one step before it. */
export function variablesOf(history: History, lags: number, week: boolean): Variable[] {
  const variables: Variable[] = [
    ...range(lags).map((index): Variable => ({ name: `lag${index + 1}`, source: 'target', lag: index + 1 })),
    ...(week ? [{ name: 'week', source: 'week' } as const] : []),
    ...commonWeather(history).map(({ name }): Variable => ({ name, source: 'weather', column: name })),
    ...history.neighbours.map(({ name }): Variable => ({
      name: `${name}.lag1`,
      source: 'neighbours',
      column: name,
    })),
  ];
  const names = ['intercept', ...variables.map(({ name }) => name)];
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated !== undefined) {
    throw new AlisioError(
      'BAD_INPUT',
      `Two of the tree's variables are named ${quote(repeated)}. Rename the outside one.`,
    );
  }
  return variables;
}

export function outsideValues(
  variables: readonly Pick<OutsideVariable, 'name' | 'values'>[],
  column: string,
): Float64Array {
  const found = variables.find(({ name }) => name === column);
  if (!found)
    throw new AlisioError('BAD_INPUT', `The model was fitted with ${quote(column)}, which is not given now.`);
  return found.values;
}

/** The variable's value for the interval at `time`; `target` is on the scale of the fit. */
export function valueAt(variable: Variable, history: History, target: Float64Array, time: number): number {
  switch (variable.source) {
    case 'target':
      return target[time - variable.lag] ?? NaN;
    case 'week':
      return weekOfYear(history.target, time);
    case 'weather':
      return outsideValues(history.weather, variable.column)[time] ?? NaN;
    case 'neighbours':
      return outsideValues(history.neighbours, variable.column)[time - 1] ?? NaN;
  }
}

export function variableColumn(variable: Variable, history: History, target: Float64Array): Float64Array {
  return target.map((_, time) => valueAt(variable, history, target, time));
}

export interface Column {
  readonly variable: Variable;
  readonly centre: number;
  readonly spread: number;
  /** (value − centre) / spread, so that γ is per standard deviation and the algebra is well conditioned. */
  readonly standardised: Float64Array;
}

/** The rows in which the target and every variable are known. */
export interface Sample {
  readonly times: readonly number[];
  readonly response: Float64Array;
  /** Those that vary. */
  readonly columns: readonly Column[];
}

export function sampleOf(variables: readonly Variable[], history: History, target: Float64Array): Sample {
  const table = variables.map((variable) => variableColumn(variable, history, target));
  const times = range(target.length).filter(
    (time) => isKnown(target[time]) && table.every((values) => isKnown(values[time])),
  );
  const columns = variables.map((variable, index) => {
    const values = Float64Array.from(times, (time) => table[index][time]);
    const centre = mean(values);
    const spread = Math.sqrt(variance(values));
    return { variable, centre, spread, standardised: values.map((value) => (value - centre) / spread) };
  });
  return {
    times,
    response: Float64Array.from(times, (time) => target[time]),
    columns: columns.filter(({ spread }) => spread > 0),
  };
}
