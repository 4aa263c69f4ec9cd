import type { ReactNode } from 'react';
import { request } from '../../api/client.ts';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { useQuery } from '../../api/hooks.ts';
import { t } from '../../language/language.ts';
import { formatPlain, NONE } from '../../language/numbers.ts';
import { givenName } from '../../language/said.ts';
import { formatMoment } from '../../language/times.ts';
import { count, WORD } from '../../language/words.ts';
import { ConfirmButton } from '../../ui/controls.tsx';
import { DialogButton } from '../../ui/dialog.tsx';
import { Badge, Empty, Loaded, Notes } from '../../ui/feedback.tsx';
import { usePaging } from '../../ui/pager.tsx';
import { byId, type Column, numeric, Table, Two } from '../../ui/table.tsx';

export const UNDOABLE = graphql(`
  fragment Undoable on Import {
    id
    fileName
    withdrawnAt
    totals {
      farms
    }
  }
`);
const IMPORTS = graphql(
  `
    query Imports($farmId: ID, $first: Int!, $after: String) {
      imports(filter: { farmId: $farmId }, first: $first, after: $after) {
        totalCount
        pageInfo {
          endCursor
        }
        nodes {
          ...Undoable
          recordedAt
          warnings
          feeds {
            name
          }
          own: totals(farmId: $farmId) {
            added
            changed
          }
        }
      }
    }
  `,
  [UNDOABLE],
);
const WITHDRAW = graphql(`
  mutation WithdrawImport($id: ID!) {
    withdrawImport(id: $id) {
      id
    }
  }
`);

type Import = ResultOf<typeof IMPORTS>['imports']['nodes'][number];

export const [ADDED, CHANGED] = [t('Added', 'Novos'), t('Changed', 'Alterados')];

export function Undo({
  entry: { id, fileName, totals, withdrawnAt },
}: {
  entry: ResultOf<typeof UNDOABLE>;
}): ReactNode {
  if (withdrawnAt) return <Badge>{t('Undone', 'Desfeita')}</Badge>;
  const whose = totals.farms > 0 ? ` (${count(totals.farms, 'farm')})` : '';
  return (
    <ConfirmButton
      label={t('Undo', 'Desfazer')}
      work={() => request(WITHDRAW, { id })}
      warning={t(
        `What ${fileName} brought${whose} counts no more, and any values that it replaced come back.`,
        `O que ${fileName} trouxe${whose} deixa de valer, e os valores que ele substituiu voltam.`,
      )}
    />
  );
}

function columnsOf(timeZone?: string): Column<Import>[] {
  const figure =
    (key: 'added' | 'changed') =>
    ({ feeds, own }: Import): string =>
      feeds.length > 0 ? NONE : formatPlain(own[key]);
  return [
    {
      heading: t('File', 'Arquivo'),
      kind: 'prose',
      cell: ({ fileName, feeds }) => (
        <Two below={feeds.length > 0 && `${t('Forecasts from', 'Previsões de')} ${feeds[0].name}`}>
          {givenName(fileName)}
        </Two>
      ),
    },
    { heading: t('When', 'Quando'), cell: ({ recordedAt }) => formatMoment(recordedAt, timeZone) },
    numeric(ADDED, null, figure('added')),
    numeric(CHANGED, null, figure('changed')),
    {
      heading: WORD.actions,
      kind: 'actions',
      cell: (entry) => (
        <>
          {entry.warnings.length > 0 && (
            <DialogButton forViewers label={t('Remarks', 'Observações')} title={entry.fileName}>
              {() => <Notes notes={entry.warnings} />}
            </DialogButton>
          )}
          <Undo entry={entry} />
        </>
      ),
    },
  ];
}

export function ImportList({ farmId, timeZone }: { farmId?: string; timeZone?: string }): ReactNode {
  const { page, pager } = usePaging({}, farmId ? 8 : 20);
  return (
    <Loaded query={useQuery(IMPORTS, { farmId, ...page })}>
      {({ imports }) => (
        <>
          <Table
            label={t('Imports', 'Importações')}
            columns={columnsOf(timeZone)}
            rows={imports.nodes}
            keyOf={byId}
            empty={
              <Empty title={t('Nothing has been imported', 'Nada foi importado')}>
                {t(
                  'Each file that you upload is listed here, and can be undone.',
                  'Cada arquivo enviado aparece aqui e pode ser desfeito.',
                )}
              </Empty>
            }
          />
          {pager(imports)}
        </>
      )}
    </Loaded>
  );
}
