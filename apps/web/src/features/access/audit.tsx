'use client';

import type { ReactNode } from 'react';
import { useAddress } from '../../api/address.ts';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { useQuery, useRested } from '../../api/hooks.ts';
import { t } from '../../language/language.ts';
import { givenName } from '../../language/said.ts';
import { formatMoment } from '../../language/times.ts';
import { WORD } from '../../language/words.ts';
import { DialogButton } from '../../ui/dialog.tsx';
import { Badge, Empty, Loaded, Only } from '../../ui/feedback.tsx';
import { Card } from '../../ui/layout.tsx';
import { usePaging } from '../../ui/pager.tsx';
import { byId, type Column, Table, Two } from '../../ui/table.tsx';
import { AccessHeading } from './heading.tsx';

const LOG = graphql(`
  query AuditLog($filter: AuditFilter, $first: Int!, $after: String) {
    auditLog(filter: $filter, first: $first, after: $after) {
      totalCount
      pageInfo {
        endCursor
      }
      nodes {
        id
        action
        actor
        address
        details
        outcome
        createdAt
      }
    }
  }
`);

type Entry = ResultOf<typeof LOG>['auditLog']['nodes'][number];

const TITLE = t('Who did what', 'Quem fez o quê');
const SEARCH = t('Search names or actions', 'Buscar nomes ou ações');

function Outcome({ outcome }: Entry): ReactNode {
  if (outcome === 'OK') return <Badge tone="good">{t('Done', 'Feito')}</Badge>;
  if (outcome === null) return <Badge>{t('Unfinished', 'Sem conclusão')}</Badge>;
  return (
    <Two below={outcome}>
      <Badge tone="bad">{t('Not done', 'Não feito')}</Badge>
    </Two>
  );
}

const COLUMNS: Column<Entry>[] = [
  { heading: t('When', 'Quando'), cell: ({ createdAt }) => formatMoment(createdAt) },
  {
    heading: t('Who', 'Quem'),
    kind: 'prose',
    cell: ({ actor, address }) => (
      <Two below={address}>{givenName(actor) || t('Unknown', 'Desconhecido')}</Two>
    ),
  },
  { heading: t('Action', 'Ação'), cell: ({ action }) => <code>{action}</code> },
  { heading: WORD.status, cell: (entry) => <Outcome {...entry} /> },
  {
    heading: WORD.actions,
    kind: 'actions',
    cell: ({ action, details }) =>
      Object.keys(details as object).length > 0 && (
        <DialogButton forViewers label={t('Details', 'Detalhes')} title={action}>
          {() => <pre>{JSON.stringify(details, null, 2)}</pre>}
        </DialogButton>
      ),
  },
];

function Entries(): ReactNode {
  const { get, set } = useAddress();
  const filter = { search: useRested(get('search') ?? '') };
  const { page, pager } = usePaging(filter);
  return (
    <Card
      title={TITLE}
      about={t('Sign-ins, uploads, changes, refusals.', 'Entradas, envios, mudanças, recusas.')}
      actions={
        <input
          type="search"
          aria-label={SEARCH}
          placeholder={SEARCH}
          defaultValue={get('search')}
          onChange={({ target }) => set({ search: target.value }, true)}
        />
      }
    >
      <Loaded query={useQuery(LOG, { filter, ...page })} height={300}>
        {({ auditLog }) => (
          <>
            <Table
              label={TITLE}
              columns={COLUMNS}
              rows={auditLog.nodes}
              keyOf={byId}
              empty={
                <Empty title={t('Nothing matches', 'Nada corresponde')}>
                  {t(
                    "Try part of a user's name, or an action such as delete.",
                    'Tente parte de um nome, ou uma ação como delete.',
                  )}
                </Empty>
              }
            />
            {pager(auditLog)}
          </>
        )}
      </Loaded>
    </Card>
  );
}

export function Audit(): ReactNode {
  return (
    <>
      <AccessHeading />
      <Only for="ADMINISTRATOR">
        <Entries />
      </Only>
    </>
  );
}
