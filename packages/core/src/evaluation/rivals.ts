import { type Grid, indexAt } from '../calendar/grid.ts';
import { DAY, HOUR } from '../calendar/zone.ts';
import type { Distribution } from '../models/distribution.ts';
import { extent, finiteOrNull, groupBy, mean, meanBy } from '../numeric/statistics.ts';
import { isKnown } from '../series/series.ts';
import { type Issued, onGrid, vintageOf } from '../weather/issues.ts';
import type { BacktestRow } from './backtest.ts';
import { dieboldMariano, LEAST_COMPARED_ORIGINS } from './comparison.ts';
import { score, type Scores } from './scores.ts';

/** Someone else's forecast of the same series. */
export interface Rival {
  readonly name: string;
  readonly central: readonly Issued[];
  /** In ascending order, with the median among them. */
  readonly quantiles: readonly { readonly level: number; readonly issues: readonly Issued[] }[];
}

export interface LeadScores {
  /** From the origin to the start of the interval, the second not included. */
  readonly fromHours: number;
  readonly toHours: number;
  readonly scores: Scores;
}

export interface Standing {
  /** Null for the forecast that the others are set against. */
  readonly rival: Rival | null;
  readonly rank: number;
  readonly scores: Scores;
  readonly byLead: readonly LeadScores[];
  /** How long before its interval a value was issued, on average; null where that is not known. */
  readonly meanLeadHours: number | null;
  /** Two-sided, that its squared errors differ from ours as they do by chance; null for ours, or with few days. */
  readonly pValue: number | null;
}

export const RANKED_SCORES = ['rmse', 'mae', 'crps'] as const;
export type RankedScore = (typeof RANKED_SCORES)[number];

export interface RankingChoice {
  readonly grid: Grid;
  readonly levels: readonly number[];
  readonly capacity: number | null;
  readonly by: RankedScore;
}

interface Entry extends Distribution {
  readonly lead: number;
}

const FIRST_HOURS = 6;

/** What a rival had said of each row by that row's origin. */
function entriesOf(
  { central, quantiles }: Rival,
  rows: readonly BacktestRow[],
  grid: Grid,
): Map<BacktestRow, Entry> {
  const columns = [central, ...quantiles.map(({ issues }) => issues)].map((issues) =>
    issues.map((issue) => onGrid(issue, grid)),
  );
  const entries = new Map<BacktestRow, Entry>();
  for (const [origin, own] of groupBy(rows, (row) => row.origin)) {
    const [from, last] = extent(own.map(({ time }) => indexAt(grid, time)));
    const vintages = columns.map((issues) => vintageOf(issues, grid, origin, from, last + 1));
    for (const row of own) {
      const at = indexAt(grid, row.time) - from;
      const [value, ...others] = vintages.map(({ values }) => values[at]);
      if (![value, ...others].every(isKnown)) continue;
      entries.set(row, { mean: value, quantiles: others.sort((a, b) => a - b), lead: vintages[0].leads[at] });
    }
  }
  return entries;
}

function leadSpan({ time, origin }: BacktestRow): string {
  const day = Math.floor((time - origin) / DAY);
  if (day > 0) return `${24 * day} ${24 * (day + 1)}`;
  return time - origin < FIRST_HOURS * HOUR ? `0 ${FIRST_HOURS}` : `${FIRST_HOURS} 24`;
}

/** By the day of the target, since its hours share their weather. */
function chanceOfDifference(ours: readonly BacktestRow[], theirs: readonly BacktestRow[]): number | null {
  const squared = ({ mean: value, actual }: BacktestRow): number => (value - actual) ** 2;
  const byDay = meanBy(
    ours.map((row, index) => ({ time: row.time, difference: squared(theirs[index]) - squared(row) })),
    ({ time }) => Math.floor(time / DAY),
    ({ difference }) => difference,
  );
  if (byDay.size < LEAST_COMPARED_ORIGINS) return null;
  const { statistic, pValue } = dieboldMariano(
    Float64Array.from(
      [...byDay].sort(([a], [b]) => a - b),
      ([, value]) => value,
    ),
    1,
  );
  return statistic === null ? null : 2 * Math.min(pValue, 1 - pValue);
}

/** Our past forecasts and the rivals', best first, on the measured targets for which every rival had a value by our origin. */
export function rankRivals(
  all: readonly BacktestRow[],
  rivals: readonly Rival[],
  choice: RankingChoice,
): Standing[] {
  const { grid, capacity, by } = choice;
  const entries = rivals.map((rival) => entriesOf(rival, all, grid));
  const ours = all.filter((row) => entries.every((own) => own.has(row)));
  if (ours.length === 0) return [];
  const standingOf = (
    rival: Rival | null,
    rows: readonly (BacktestRow & Entry)[],
    levels: readonly number[],
  ): Standing => {
    const context = { quantiles: levels, capacity, parameterCount: NaN };
    const byLead = [...groupBy(rows, leadSpan)].map(([span, own]) => {
      const [fromHours, toHours] = span.split(' ').map(Number);
      return { fromHours, toHours, scores: score(own, context) };
    });
    return {
      rival,
      rank: 0,
      scores: score(rows, context),
      byLead: byLead.sort((a, b) => a.fromHours - b.fromHours),
      meanLeadHours: finiteOrNull(mean(rows.map(({ lead }) => lead)) / HOUR),
      pValue: rival && chanceOfDifference(ours, rows),
    };
  };
  const standings = [
    standingOf(
      null,
      ours.map((row) => ({ ...row, lead: row.time - row.origin })),
      choice.levels,
    ),
    ...rivals.map((rival, index) =>
      standingOf(
        rival,
        ours.map((row) => ({ lead: NaN, ...row, ...entries[index].get(row) })),
        rival.quantiles.map(({ level }) => level),
      ),
    ),
  ];
  const lossOf = ({ scores }: Standing): number => scores[by] ?? Infinity;
  return standings
    .map((standing) => ({
      ...standing,
      rank: 1 + standings.filter((other) => lossOf(other) < lossOf(standing)).length,
    }))
    .sort((a, b) => a.rank - b.rank);
}
