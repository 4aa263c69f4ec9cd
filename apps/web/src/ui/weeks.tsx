import type { ReactNode } from 'react';
import { type ForecastPoint, likelyBand } from '../api/points.ts';
import { formatCount, formatDate, formatNumber, formatProgramme, formatShare } from './format.ts';
import { type Column, Table } from './table.tsx';

const CURTAILMENT: Column<ForecastPoint>[] = [
  { heading: 'Wind allows', numeric: true, cell: ({ available }) => formatNumber(available?.mean) },
  {
    heading: 'Curtailed',
    unit: 'MWh',
    numeric: true,
    cell: ({ available }) => formatNumber(available?.lostMwh),
  },
];

interface HeadlineProps {
  readonly points: readonly ForecastPoint[];
  readonly backtest: { origins: number; overall: { mae: number | null; coverage: number | null } } | null;
}

export function Headline({ points, backtest }: HeadlineProps): ReactNode {
  const [first] = points;
  const band = likelyBand(first);
  return (
    <div>
      <p className="lead">
        In the week of {formatDate(first.date)}, expect <strong>{formatNumber(first.mean)} MW</strong> on
        average
        {band &&
          `, with a chance of ${band.chance}% between ${formatNumber(band.lower)} and ${formatNumber(band.upper)} MW`}
        .
      </p>
      {backtest && (
        <p className="muted">
          Backtested over {formatCount(backtest.origins, 'week')}, such forecasts were off by{' '}
          {formatNumber(backtest.overall.mae)} MW on average
          {backtest.overall.coverage !== null &&
            `, and their 80% range held ${formatShare(backtest.overall.coverage)} of the outcomes`}
          .
        </p>
      )}
    </div>
  );
}

/** A weekly forecast's numbers, in MW. */
export function WeeksTable({
  label,
  points,
}: {
  label: string;
  points: readonly ForecastPoint[];
}): ReactNode {
  const columns: Column<ForecastPoint>[] = [
    { heading: 'Week of', cell: ({ date }) => <time>{formatDate(date)}</time> },
    { heading: 'PMO', cell: ({ operatingWeek }) => <time>{formatProgramme(operatingWeek)}</time> },
    { heading: 'Mean', numeric: true, cell: ({ mean }) => <strong>{formatNumber(mean)}</strong> },
    ...points[0].quantiles.map(({ level }, index): Column<ForecastPoint> => ({
      heading: `${+(100 * level).toFixed(3)}%`,
      numeric: true,
      cell: ({ quantiles }) => formatNumber(quantiles[index].value),
    })),
    ...(points.some(({ available }) => available) ? CURTAILMENT : []),
    { heading: 'Measured', numeric: true, cell: ({ actual }) => formatNumber(actual) },
  ];
  return <Table label={label} columns={columns} rows={points} keyOf={({ date }) => date} />;
}
