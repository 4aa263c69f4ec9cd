import {
  type BacktestRow,
  capacityOn,
  type CapacityPlan,
  type ForecastStep,
  formatTime,
  type Grid,
  type Odds,
} from '@alisio/core';
import type { CsvCell } from '@alisio/formats';
import { printCsv } from './output.ts';

type Row = ForecastStep & Pick<BacktestRow, 'origin'> & Partial<BacktestRow>;

export interface SeriesRows {
  readonly name: string;
  readonly grid: Grid;
  readonly capacity?: CapacityPlan;
  readonly rows: readonly Row[];
}

export interface ExtraColumn {
  readonly heading: string;
  readonly read: (odds: Odds) => number;
}

/** Where curtailment is recorded, what the wind allows follows the usual columns. */
export function printForecasts(
  all: readonly SeriesRows[],
  levels: readonly number[],
  measured: boolean,
  extras: readonly ExtraColumn[] = [],
): Promise<void> {
  const curtailed = all.some(({ rows }) => rows.some(({ available }) => available));
  const block = ['mean', ...levels.map((level) => `q${level}`), ...(measured ? ['actual'] : [])];
  const cellsOf = ({ mean, quantiles }: Pick<Row, 'mean' | 'quantiles'>, actual: number = NaN): CsvCell[] =>
    measured ? [mean, ...quantiles, actual] : [mean, ...quantiles];
  return printCsv(
    [
      'series',
      'origin',
      'time',
      'step',
      ...block,
      ...(curtailed ? block.map((heading) => `available_${heading}`) : []),
      ...extras.map(({ heading }) => heading),
    ],
    all.flatMap(({ name, grid, rows, capacity = null }) =>
      rows.map((row) => [
        ...[name, formatTime(row.origin, grid), formatTime(row.time, grid), row.step],
        ...cellsOf(row, row.actual),
        ...(row.available
          ? cellsOf(row.available, row.actualAvailable)
          : curtailed
            ? block.map(() => NaN)
            : []),
        ...extras.map(({ read }) =>
          read({ forecast: row, levels, capacity: capacityOn(capacity, row.time) }),
        ),
      ]),
    ),
  );
}
