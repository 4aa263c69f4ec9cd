'use client';

import type { ReactNode } from 'react';
import { request } from '../../api/client.ts';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { useQuery } from '../../api/hooks.ts';
import { t } from '../../language/language.ts';
import { formatNumber } from '../../language/numbers.ts';
import { formatMoment } from '../../language/times.ts';
import { count, WORD } from '../../language/words.ts';
import { ConfirmButton } from '../../ui/controls.tsx';
import { Empty, Loaded, Notice } from '../../ui/feedback.tsx';
import { GroupSelect, useGroup } from '../../ui/group.tsx';
import { Go, PageHeading } from '../../ui/layout.tsx';
import { Attention } from './attention.tsx';
import { FarmTable } from './farm-table.tsx';
import { FleetMap } from './map.tsx';
import { NewFarm } from './new-farm.tsx';
import { NextWeek } from './next-week.tsx';

const FLEET = graphql(`
  query Fleet($group: FarmGroup) {
    all: farms(first: 0) {
      totalCount
    }
    simulated: farms(first: 0, filter: { simulated: true }) {
      totalCount
    }
    schedules(filter: { kind: WEEKLY, enabled: true }) {
      nodes {
        nextRunAt
        timeZone
      }
    }
    fleet(group: $group) {
      size
      capacityMw
      statuses {
        status
        farms
      }
    }
  }
`);
const REMOVE_SIMULATED = graphql(`
  mutation RemoveSimulatedFleet {
    removeSimulatedFleet
  }
`);

function summaryOf({ fleet, schedules }: ResultOf<typeof FLEET>): string {
  const next = schedules.nodes.toSorted((a, b) => (a.nextRunAt ?? '').localeCompare(b.nextRunAt ?? '')).at(0);
  return [
    count(fleet.size, 'farm'),
    fleet.capacityMw > 0 && `${formatNumber(fleet.capacityMw)} MW`,
    next?.nextRunAt
      ? `${t('Next weekly run', 'Próxima execução semanal')}: ${formatMoment(next.nextRunAt, next.timeZone)}`
      : t('No weekly schedule is on', 'Nenhum agendamento semanal ativo'),
  ]
    .filter(Boolean)
    .join(' · ');
}

function Welcome(): ReactNode {
  return (
    <Empty
      title={t('No farms yet', 'Ainda não há parques')}
      action={
        <>
          <Go to="/upload/" as="button primary" forAnalysts>
            {WORD.upload}
          </Go>
          <Go to="/ons/" as="button">
            {t("Fetch ONS's open data", 'Baixar dados abertos do ONS')}
          </Go>
          <NewFarm />
        </>
      }
    >
      {t(
        "Upload a spreadsheet with a farm's generation history, and its first forecast follows at once.",
        'Envie uma planilha com o histórico de geração de um parque, e a primeira previsão sai em seguida.',
      )}
    </Empty>
  );
}

function Simulated(): ReactNode {
  const remove = (
    <ConfirmButton
      label={t('Remove simulated fleet', 'Remover a frota simulada')}
      work={() => request(REMOVE_SIMULATED, {})}
      warning={t(
        'The simulated farms go for good. Your own farms stay.',
        'Os parques simulados somem de vez. Os seus parques ficam.',
      )}
    />
  );
  return (
    <Notice tone="simulated" action={remove}>
      {t(
        'The farms marked Simulated are invented, and so is their data.',
        'Os parques marcados como Simulado são inventados, assim como os seus dados.',
      )}
    </Notice>
  );
}

export function Fleet(): ReactNode {
  const group = useGroup();
  const query = useQuery(
    FLEET,
    { group },
    { isBusy: ({ fleet }) => fleet.statuses.some(({ status }) => status === 'FORECASTING') },
  );
  return (
    <>
      <PageHeading
        title={t('Fleet', 'Frota')}
        about={query.data ? summaryOf(query.data) : '\u00A0'}
        actions={
          <>
            <GroupSelect />
            <Go to="/portfolios/" as="button">
              {t('Portfolios', 'Portfólios')}
            </Go>
            <Go to="/upload/" as="button primary" forAnalysts>
              {WORD.upload}
            </Go>
          </>
        }
      />
      <Loaded query={query} height={480}>
        {({ all, simulated, fleet }) =>
          all.totalCount === 0 ? (
            <Welcome />
          ) : (
            <>
              {simulated.totalCount > 0 && <Simulated />}
              <Attention statuses={fleet.statuses} />
              <div className="columns wide-first">
                <NextWeek group={group} size={fleet.size} />
                <FleetMap group={group} />
              </div>

              <FarmTable group={group} />
            </>
          )
        }
      </Loaded>
    </>
  );
}
