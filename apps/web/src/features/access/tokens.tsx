import { type ReactNode, useState } from 'react';
import { request } from '../../api/client.ts';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { useQuery } from '../../api/hooks.ts';
import { useIsAdministrator } from '../../api/viewer.ts';
import { t } from '../../language/language.ts';
import { formatMoment } from '../../language/times.ts';
import { WORD } from '../../language/words.ts';
import { ConfirmButton, Secret } from '../../ui/controls.tsx';
import { Empty, Loaded } from '../../ui/feedback.tsx';
import { Card } from '../../ui/layout.tsx';
import { byId, type Column, Table, Two } from '../../ui/table.tsx';
import { HolderButton, ROLE, ROLES } from './roles.tsx';

const TOKENS = graphql(`
  query Tokens {
    apiTokens {
      id
      name
      role
      createdAt
      owner {
        name
      }
    }
  }
`);
const CREATE = graphql(`
  mutation CreateToken($name: String!, $role: Role!) {
    createApiToken(name: $name, role: $role) {
      secret
    }
  }
`);
const REVOKE = graphql(`
  mutation RevokeToken($id: ID!) {
    revokeApiToken(id: $id)
  }
`);

type Token = ResultOf<typeof TOKENS>['apiTokens'][number];

function columnsOf(isAdministrator: boolean): Column<Token>[] {
  return [
    { heading: WORD.name, kind: 'prose', cell: ({ name, owner }) => <Two below={owner?.name}>{name}</Two> },
    { heading: ROLE, cell: ({ role }) => ROLES[role] },
    { heading: t('Made', 'Criado em'), cell: ({ createdAt }) => formatMoment(createdAt) },
    {
      heading: WORD.actions,
      kind: 'actions',
      cell: ({ id, name, role }) =>
        (isAdministrator || role !== 'ADMINISTRATOR') && (
          <ConfirmButton
            label={t('Revoke', 'Revogar')}
            work={() => request(REVOKE, { id })}
            warning={t(
              `Whatever uses ${name} is refused from now on.`,
              `Tudo o que usa ${name} passa a ser recusado.`,
            )}
          />
        ),
    },
  ];
}

export function Tokens(): ReactNode {
  const [secret, setSecret] = useState<string>();
  const columns = columnsOf(useIsAdministrator());
  return (
    <Card
      title="Tokens"
      about={t(
        'For scripts and other systems that call the API.',
        'Para scripts e outros sistemas que chamam a API.',
      )}
      actions={
        <HolderButton
          label={t('New token', 'Novo token')}
          save={async (holder) => setSecret((await request(CREATE, holder)).createApiToken.secret)}
        />
      }
    >
      {secret && (
        <Secret
          key={secret}
          secret={secret}
          about={t(
            'Send it as "Authorization: Bearer TOKEN". It is shown only now.',
            'Envie-o como "Authorization: Bearer TOKEN". Ele só aparece agora.',
          )}
        />
      )}
      <Loaded query={useQuery(TOKENS, {})} height={100}>
        {({ apiTokens }) => (
          <Table
            label="Tokens"
            columns={columns}
            rows={apiTokens}
            keyOf={byId}
            pageSize={20}
            empty={
              <Empty title={t('No tokens yet', 'Ainda não há tokens')}>
                {t(
                  'Make one for each system, so that it can be revoked on its own.',
                  'Crie um para cada sistema, para poder revogá-lo à parte.',
                )}
              </Empty>
            }
          />
        )}
      </Loaded>
    </Card>
  );
}
