'use client';

import Link from 'next/link';
import { useRouter, useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { useQuery } from '../../api/hooks.ts';
import { isOutOfDate } from '../../api/points.ts';
import { forecastNow, isUnfinished } from '../../api/runs.ts';
import { ActionButton } from '../../ui/controls.tsx';
import { describeFarm } from '../../ui/farm.tsx';
import { Badge, Empty, Loaded, Notice, SimulatedBadge } from '../../ui/feedback.tsx';
import { formatMoment } from '../../ui/format.ts';
import { Alerts } from './alerts.tsx';
import { Details } from './details.tsx';
import { ForecastTable, Outlook } from './forecast.tsx';
import { Imports } from './imports.tsx';
import { FARM, type Farm, type FarmData, type Forecast } from './queries.ts';

/** A well-formed id that no farm has. */
const NO_FARM = '00000000-0000-0000-0000-000000000000';

function Caveat({
  forecast,
  imports,
}: {
  forecast: Forecast;
  imports: FarmData['imports']['nodes'];
}): ReactNode {
  if (imports.some(({ recordedAt, withdrawnAt }) => (withdrawnAt ?? recordedAt) > forecast.dataCutoff)) {
    return (
      <Notice tone="warning">
        The data has changed since this forecast was made. Forecast now to use it.
      </Notice>
    );
  }
  return (
    isOutOfDate(forecast) && (
      <Notice tone="warning">
        This forecast is out of date: no weekly run has replaced it for over a week.
      </Notice>
    )
  );
}

function FarmView({ farm, data }: { farm: Farm; data: FarmData }): ReactNode {
  const router = useRouter();
  const task = farm.latestWeeklyTask;
  const forecast = data.forecast ?? farm.latestForecast;
  const issues = data.forecasts.nodes.toSorted((a, b) => b.asOf.localeCompare(a.asOf));
  return (
    <>
      <header className="heading">
        <div>
          <h1>
            {farm.name} <SimulatedBadge farm={farm} />{' '}
            {forecast?.stale && <Badge tone="warning">Stale</Badge>}
          </h1>
          <p className="muted">{describeFarm(farm, `Weeks in ${farm.timeZone}`)}</p>
        </div>
        {issues.length > 1 && (
          <select
            aria-label="Forecast as of"
            value={forecast?.id}
            onChange={(event) => router.replace(`/farm/?id=${farm.id}&forecast=${event.target.value}`)}
          >
            {issues.map(({ id, asOf }) => (
              <option key={id} value={id}>
                As of {formatMoment(asOf, farm.timeZone)}
              </option>
            ))}
          </select>
        )}
        <Link href={`/models/?farm=${farm.id}`} className="button">
          Compare models
        </Link>
        <ActionButton
          kind="primary"
          disabled={isUnfinished(task)}
          work={() => forecastNow([farm.id]).then(() => router.replace(`/farm/?id=${farm.id}`))}
        >
          Forecast now
        </ActionButton>
      </header>
      {isUnfinished(task) && (
        <Notice tone="neutral">
          {task?.status === 'QUEUED' ? 'Waiting for a worker…' : 'Training and backtesting the models…'}
        </Notice>
      )}
      {task?.status === 'FAILED' && (
        <Notice tone="bad">The last weekly run failed. {task.errorMessage}</Notice>
      )}
      {forecast && forecast.id === farm.latestForecast?.id && !isUnfinished(task) && (
        <Caveat forecast={forecast} imports={data.imports.nodes} />
      )}
      <Alerts farm={farm} />
      <Outlook farm={farm} forecast={forecast} />
      {forecast && <ForecastTable farm={farm} forecast={forecast} />}
      <div className="columns">
        <Details key={farm.id} farm={farm} />
        <Imports farm={farm} imports={data.imports.nodes} />
      </div>
    </>
  );
}

export function FarmPage(): ReactNode {
  const parameters = useSearchParams();
  const id = parameters.get('id') ?? NO_FARM;
  const forecastId = parameters.get('forecast');
  const query = useQuery(
    FARM,
    { id, forecastId: forecastId ?? id, chosen: forecastId !== null },
    ({ farm }) => isUnfinished(farm?.latestWeeklyTask),
  );
  return (
    <Loaded query={query}>
      {(data) =>
        data.farm ? (
          <FarmView farm={data.farm} data={data} />
        ) : (
          <Empty title="There is no such farm">
            <p>
              It may have been deleted. <Link href="/">Back to the fleet</Link>
            </p>
          </Empty>
        )
      }
    </Loaded>
  );
}
