import { AlisioError } from '../errors.ts';
import { mean } from '../numeric/statistics.ts';
import { analyseVariance, type Anova, type ScoreColumn } from './anova.ts';
import type { MonthScores, ScoresBeside, StepScores } from './scores.ts';

export const COMPARED_SCORES = ['rmse', 'mae', 'mape', 'r2', 'pinball'] as const;
export type ComparedScore = (typeof COMPARED_SCORES)[number];

export interface Entrant {
  readonly name: string;
  readonly isPersistence: boolean;
  readonly byMonth: readonly MonthScores[];
  readonly byStep: readonly StepScores[];
}

export interface ComparisonChoice {
  readonly score: ComparedScore;
  readonly by: 'month' | 'step';
  readonly blocked: boolean;
}

export interface ModelComparison extends Anova {
  /** The months or steps in which every model has the score, on the same targets. */
  readonly periods: readonly string[];
  readonly columns: readonly (ScoreColumn & { readonly mean: number })[];
}

const LEAST_PERIODS = 3;

function periodsOf({ byMonth, byStep }: Entrant, by: ComparisonChoice['by']): Map<string, ScoresBeside> {
  return new Map<string, ScoresBeside>(
    by === 'month'
      ? byMonth.map((part) => [part.month, part])
      : byStep.map((part) => [String(part.step), part]),
  );
}

/** Backtests of one series side by side, with persistence among them. */
export function compareModels(
  entrants: readonly Entrant[],
  { score, by, blocked }: ComparisonChoice,
): ModelComparison {
  const tables = entrants.map((entrant) => periodsOf(entrant, by));
  const names = entrants.map(({ name }) => name);
  const needsBaseline = !entrants.some(({ isPersistence }) => isPersistence);
  const rows = [...tables[0]].flatMap(([period, { scores, persistence }]) => {
    const parts = tables.map((table) => table.get(period));
    // Persistence errs by the same only on the same targets, from the same measurements.
    if (
      parts.some(
        (part) => part?.scores.count !== scores.count || part.persistence?.rmse !== persistence?.rmse,
      )
    )
      return [];
    const values = [...(needsBaseline ? [persistence] : []), ...parts.map((part) => part?.scores)].map(
      (own) => own?.[score] ?? null,
    );
    return values.every((value) => value !== null) ? [{ period, values }] : [];
  });
  const columns = [...(needsBaseline ? ['persistence'] : []), ...names].map((name, index) => {
    const values = rows.map((row) => row.values[index]);
    return { name, values, mean: mean(values) };
  });
  if (columns.length < 2) throw new AlisioError('BAD_INPUT', 'Name a model besides persistence.');
  if (rows.length < LEAST_PERIODS)
    throw new AlisioError(
      'NOT_ENOUGH_DATA',
      `A comparison needs ${LEAST_PERIODS} ${by}s in which every model has the score ${score} on the same targets, and there are ${rows.length}.`,
    );
  return { periods: rows.map(({ period }) => period), columns, ...analyseVariance(columns, blocked) };
}
