import { type ReactNode, useState } from 'react';
import { request } from '../../api/client.ts';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { useQuery } from '../../api/hooks.ts';
import { t } from '../../language/language.ts';
import { formatMoment } from '../../language/times.ts';
import { WORD } from '../../language/words.ts';
import { ActionButton, ConfirmButton, Secret } from '../../ui/controls.tsx';
import { Empty, Loaded } from '../../ui/feedback.tsx';
import { Card } from '../../ui/layout.tsx';
import { byId, type Column, Table } from '../../ui/table.tsx';
import { HolderButton, ROLE, ROLES } from './roles.tsx';

const USERS = graphql(`
  query Users {
    users {
      id
      name
      role
      hasPassword
      signedInAt
    }
  }
`);
const CREATE = graphql(`
  mutation CreateUser($input: CreateUserInput!) {
    createUser(input: $input) {
      link
      user {
        name
      }
    }
  }
`);
const INVITE = graphql(`
  mutation InviteUser($id: ID!) {
    inviteUser(id: $id) {
      link
      user {
        name
      }
    }
  }
`);
const RESET = graphql(`
  mutation ResetPassword($id: ID!) {
    resetPassword(id: $id) {
      link
      user {
        name
      }
    }
  }
`);
const UPDATE = graphql(`
  mutation UpdateUser($id: ID!, $input: UpdateUserInput!) {
    updateUser(id: $id, input: $input) {
      id
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteUser($id: ID!) {
    deleteUser(id: $id)
  }
`);

type User = ResultOf<typeof USERS>['users'][number];
type Invitation = ResultOf<typeof INVITE>['inviteUser'];

const TITLE = t('Users', 'Usuários');

function columnsOf(show: (invitation: Invitation) => void): Column<User>[] {
  return [
    { heading: WORD.name, kind: 'prose', cell: ({ name }) => name },
    { heading: ROLE, cell: ({ role }) => ROLES[role] },
    {
      heading: t('Last signed in', 'Último acesso'),
      cell: ({ signedInAt }) => (signedInAt ? formatMoment(signedInAt) : t('Never', 'Nunca')),
    },
    {
      heading: WORD.actions,
      kind: 'actions',
      cell: ({ id, name, role, hasPassword }) => (
        <>
          {hasPassword ? (
            <ConfirmButton
              label={t('Reset the password', 'Redefinir a senha')}
              work={async () => show((await request(RESET, { id })).resetPassword)}
              warning={t(
                `${name} is signed out, and you get a link with which they set a new password.`,
                `${name} perde a sessão, e você recebe um link para que defina uma nova senha.`,
              )}
            />
          ) : (
            <ActionButton work={async () => show((await request(INVITE, { id })).inviteUser)}>
              {t('New sign-in link', 'Novo link de acesso')}
            </ActionButton>
          )}
          <HolderButton
            label={WORD.edit}
            initial={{ name, role }}
            save={(input) => request(UPDATE, { id, input })}
          />
          <ConfirmButton
            label={t('Remove', 'Remover')}
            work={() => request(DELETE, { id })}
            warning={t(
              `${name} is signed out at once, and the tokens that they made stop working.`,
              `${name} perde o acesso na hora, e os tokens que criou param de funcionar.`,
            )}
          />
        </>
      ),
    },
  ];
}

export function Users(): ReactNode {
  const [invitation, setInvitation] = useState<Invitation>();
  const name = invitation?.user.name;
  return (
    <Card
      title={TITLE}
      about={t(
        'A viewer reads. An analyst also uploads, trains and schedules. An administrator also manages users, webhooks and retention.',
        'Um leitor consulta. Um analista também envia, treina e agenda. Um administrador também gere usuários, webhooks e retenção.',
      )}
      actions={
        <HolderButton
          label={t('New user', 'Novo usuário')}
          save={async (input) => setInvitation((await request(CREATE, { input })).createUser)}
        />
      }
    >
      {invitation && (
        <Secret
          key={invitation.link}
          secret={invitation.link}
          about={t(
            `Send ${name} this link. It lets them in to set a password, and works once, within 24 hours.`,
            `Envie este link para ${name}. Ele dá acesso para definir uma senha e funciona uma vez, em até 24 horas.`,
          )}
        />
      )}
      <Loaded query={useQuery(USERS, {})} height={100}>
        {({ users }) => (
          <Table
            label={TITLE}
            columns={columnsOf(setInvitation)}
            rows={users}
            keyOf={byId}
            pageSize={20}
            empty={
              <Empty title={t('No users yet', 'Ainda não há usuários')}>
                {t(
                  'Add a colleague, and you get a link to send them. Their access can then be ended on its own.',
                  'Inclua um colega e você recebe um link para enviar. O acesso dele pode depois ser encerrado à parte.',
                )}
              </Empty>
            }
          />
        )}
      </Loaded>
    </Card>
  );
}
