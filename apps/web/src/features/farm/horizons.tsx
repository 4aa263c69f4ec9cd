import type { ReactNode } from 'react';
import { addressOf } from '../../api/address.ts';
import { request } from '../../api/client.ts';
import { graphql } from '../../api/graphql.ts';
import { forecastNow, isUnfinished } from '../../api/runs.ts';
import { t } from '../../language/language.ts';
import { HOUR } from '../../language/times.ts';
import { isWithinDay, STEP_LENGTH } from '../../language/words.ts';
import { ActionButton } from '../../ui/controls.tsx';
import { Empty } from '../../ui/feedback.tsx';
import { Go } from '../../ui/layout.tsx';
import type { Farm } from './farm.ts';

export const HORIZONS = { hours: t('Hours', 'Horas'), days: t('Days', 'Dias'), weeks: t('Weeks', 'Semanas') };
export type Horizon = keyof typeof HORIZONS;

const SHORT_TERM = graphql(`
  mutation ForecastHours($input: ForecastInput!) {
    forecast(input: $input) {
      id
    }
  }
`);
const DAILY = graphql(`
  mutation ForecastDays($farmId: ID!) {
    startDailyRun(input: { farmIds: [$farmId] }) {
      id
    }
  }
`);
const FETCH = graphql(`
  mutation FetchWeather($farmId: ID!) {
    fetchWeather(farmIds: [$farmId]) {
      id
    }
  }
`);

const SHORT_TERM_REACH = 6 * HOUR;

function startOf(farm: Farm, horizon: Horizon): (() => Promise<unknown>) | null {
  const resolution = farm.generationSeries?.resolution;
  if (!resolution) return null;
  if (horizon === 'weeks') return () => forecastNow([farm.id]);
  if (!isWithinDay(resolution)) return null;
  if (horizon === 'days') return farm.weatherFeed && (() => request(DAILY, { farmId: farm.id }));
  const step = STEP_LENGTH[resolution] < STEP_LENGTH.TEN_MINUTES ? 'TEN_MINUTES' : resolution;
  return () =>
    request(SHORT_TERM, {
      input: { model: { farmId: farm.id, resolution: step }, horizon: SHORT_TERM_REACH / STEP_LENGTH[step] },
    });
}

export function ForecastNow({
  farm,
  horizon,
  onStarted,
}: {
  farm: Farm;
  horizon: Horizon;
  onStarted: () => void;
}): ReactNode {
  const start = startOf(farm, horizon);
  return (
    start && (
      <ActionButton
        kind="primary"
        disabled={horizon === 'weeks' && isUnfinished(farm.latestWeeklyTask)}
        work={() => start().then(onStarted)}
      >
        {t('Forecast now', 'Prever agora')}
      </ActionButton>
    )
  );
}

export function AddData({
  farm,
  kind,
  label,
}: {
  farm: Farm;
  kind?: 'WEATHER' | 'POWER';
  label?: string;
}): ReactNode {
  return (
    !farm.simulated && (
      <Go to={addressOf('/upload/', { farm: farm.name, kind })} as="button" forAnalysts>
        {label ?? t('Add data', 'Enviar dados')}
      </Go>
    )
  );
}

export function GetWeather({ farm }: { farm: Farm }): ReactNode {
  return (
    <>
      <AddData
        farm={farm}
        kind="WEATHER"
        label={t('Upload weather forecasts', 'Enviar previsões do tempo')}
      />
      {farm.latitude !== null && !farm.simulated && (
        <ActionButton work={() => request(FETCH, { farmId: farm.id })}>
          {t('Fetch from Open-Meteo (non-commercial use)', 'Coletar do Open-Meteo (uso não comercial)')}
        </ActionButton>
      )}
    </>
  );
}

/** Says what a farm lacks for a forecast of this horizon. */
export function NoForecast({ farm, horizon }: { farm: Farm; horizon: Horizon }): ReactNode {
  const resolution = farm.generationSeries?.resolution;
  const title = t('No forecast yet', 'Ainda não há previsão');
  if (!resolution)
    return (
      <Empty title={title} action={<AddData farm={farm} />}>
        {t(
          'Upload its generation history, or choose the series to forecast under Settings.',
          'Envie o histórico de geração ou escolha, em Configurações, a série a prever.',
        )}
      </Empty>
    );
  if (horizon !== 'weeks' && !isWithinDay(resolution))
    return (
      <Empty title={title} action={<AddData farm={farm} />}>
        {t(
          'This needs generation by the hour or finer, and this farm has it by the day or week.',
          'É preciso geração horária ou mais detalhada, e este parque a tem por dia ou por semana.',
        )}
      </Empty>
    );
  if (horizon === 'days' && !farm.weatherFeed)
    return (
      <Empty title={title} action={<GetWeather farm={farm} />}>
        {t(
          'The next days are forecast from the weather forecast. Upload past ones for it to learn from; with coordinates, new ones can be fetched.',
          'Os próximos dias são previstos a partir da previsão do tempo. Envie as passadas para o aprendizado; com coordenadas, as novas podem ser coletadas.',
        )}
      </Empty>
    );
  return (
    <Empty title={title}>
      {t(
        'Forecast now makes one. A schedule keeps it fresh.',
        'Prever agora faz a primeira. Um agendamento a mantém em dia.',
      )}
    </Empty>
  );
}
