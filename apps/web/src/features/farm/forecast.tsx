import { type ReactNode, useMemo, useState } from 'react';
import type { ForecastPoint } from '../../api/points.ts';
import { FanChart } from '../../charts/fan-chart.tsx';
import { Segments } from '../../ui/controls.tsx';
import { Export } from '../../ui/export.tsx';
import { Notes } from '../../ui/feedback.tsx';
import { formatCount, formatMoment, formatNumber, formatShare } from '../../ui/format.ts';
import { Headline, WeeksTable } from '../../ui/weeks.tsx';
import type { Farm, Forecast } from './queries.ts';

const SPANS = [
  [26, 'Half a year'],
  [104, 'Two years'],
  [Infinity, 'All'],
] as const;
const NO_POINTS: ForecastPoint[] = [];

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
        {forecast ? (
          <Headline points={points} backtest={forecast.evaluation} />
        ) : (
          <p className="lead">There is no forecast yet.</p>
        )}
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
  const { id, points, scores, modelVersion, asOf } = forecast;
  return (
    <section className="card">
      <header className="heading">
        <h2>Forecast by operating week, in MW</h2>
        <Export table="forecasts" selection={{ id }} />
      </header>
      <WeeksTable label="Forecast" points={points} />
      <p className="muted">
        Each percentage is the chance that the week&apos;s mean falls below its figure. Made as of{' '}
        {formatMoment(asOf, farm.timeZone)} by version {modelVersion.number} of {modelVersion.model.type}:{' '}
        {modelVersion.fit.summary}.
        {scores &&
          ` Over the ${formatCount(scores.count, 'week')} measured since, it was off by ${formatNumber(scores.mae)} MW on average.`}
        {farm.curtailment &&
          ` Over all its history, curtailment has cost ${formatNumber(farm.curtailment.lostMwh)} MWh, or ${formatShare(farm.curtailment.lostShare)} of what the wind allowed.`}
      </p>
    </section>
  );
}
