import { type ReactNode, useMemo, useState } from 'react';
import { type ForecastPoint, likelyBand } from '../../api/points.ts';
import { FanChart } from '../../charts/fan-chart.tsx';
import { Segments } from '../../ui/controls.tsx';
import { Notes } from '../../ui/feedback.tsx';
import {
  formatCount,
  formatDate,
  formatMoment,
  formatNumber,
  formatProgramme,
  formatShare,
} from '../../ui/format.ts';
import { type Column, Table } from '../../ui/table.tsx';
import type { Farm, Forecast } from './queries.ts';

const SPANS = [
  [26, 'Half a year'],
  [104, 'Two years'],
  [Infinity, 'All'],
] as const;
const NO_POINTS: ForecastPoint[] = [];

function Headline({ forecast: { points, evaluation } }: { forecast: Forecast }): ReactNode {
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
      {evaluation && (
        <p className="muted">
          Backtested over {formatCount(evaluation.origins, 'week')}, such forecasts were off by{' '}
          {formatNumber(evaluation.overall.mae)} MW on average
          {evaluation.overall.coverage !== null &&
            `, and their 80% range held ${formatShare(evaluation.overall.coverage)} of the outcomes`}
          .
        </p>
      )}
    </div>
  );
}

export function Outlook({ farm, forecast }: { farm: Farm; forecast: Forecast | null }): ReactNode {
  const [weeks, setWeeks] = useState<number>(26);
  const all = farm.generationSeries?.points.nodes;
  const points = forecast?.points ?? NO_POINTS;
  // An earlier forecast is shown among its own weeks.
  const history = useMemo(() => {
    const lastDate = points.at(-1)?.date ?? '9999';
    return weeks === Infinity
      ? (all ?? [])
      : (all ?? []).filter(({ date }) => date <= lastDate).slice(-weeks);
  }, [all, points, weeks]);
  return (
    <section className="card">
      <header className="heading">
        {forecast ? <Headline forecast={forecast} /> : <p className="lead">There is no forecast yet.</p>}
        <Segments label="History shown" options={SPANS} value={weeks} onChange={setWeeks} />
      </header>
      {history.length + points.length > 0 ? (
        <FanChart history={history} forecast={points} capacity={farm.capacityMw} />
      ) : (
        <p className="muted">No full week of generation has been imported.</p>
      )}
      <Notes notes={forecast?.notes ?? []} />
    </section>
  );
}

export function ForecastTable({ farm, forecast }: { farm: Farm; forecast: Forecast }): ReactNode {
  const { levels, points, scores, modelVersion, asOf } = forecast;
  const columns: Column<ForecastPoint>[] = [
    { heading: 'Week of', cell: ({ date }) => <time>{formatDate(date)}</time> },
    { heading: 'PMO', cell: ({ operatingWeek }) => <time>{formatProgramme(operatingWeek)}</time> },
    { heading: 'Mean', numeric: true, cell: ({ mean }) => <strong>{formatNumber(mean)}</strong> },
    ...levels.map((level, index): Column<ForecastPoint> => ({
      heading: `${+(100 * level).toFixed(3)}%`,
      numeric: true,
      cell: ({ quantiles }) => formatNumber(quantiles[index].value),
    })),
    { heading: 'Measured', numeric: true, cell: ({ actual }) => formatNumber(actual) },
  ];
  return (
    <section className="card">
      <h2>Forecast by operating week, in MW</h2>
      <Table label="Forecast" columns={columns} rows={points} keyOf={({ date }) => date} />
      <p className="muted">
        Each percentage is the chance that the week&apos;s mean falls below its figure. Made as of{' '}
        {formatMoment(asOf, farm.timeZone)} by version {modelVersion.number} of {modelVersion.model.type}:{' '}
        {modelVersion.fit.summary}.
        {scores &&
          ` Over the ${formatCount(scores.count, 'week')} measured since, it was off by ${formatNumber(scores.mae)} MW on average.`}
      </p>
    </section>
  );
}
