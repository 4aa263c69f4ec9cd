'use client';

import { type ReactNode, useState } from 'react';
import { request } from '../../api/client.ts';
import { type Enum, graphql, type ResultOf } from '../../api/graphql.ts';
import { useQuery } from '../../api/hooks.ts';
import { t } from '../../language/language.ts';
import { formatPlain } from '../../language/numbers.ts';
import { said } from '../../language/said.ts';
import { formatMoment } from '../../language/times.ts';
import { ALERT_KINDS, WORD } from '../../language/words.ts';
import { ActionButton, ConfirmButton, Secret, Switch } from '../../ui/controls.tsx';
import { DialogButton } from '../../ui/dialog.tsx';
import { Badge, Empty, Only, Loaded } from '../../ui/feedback.tsx';
import { Form, type FormValues, Input, Ticks } from '../../ui/form.tsx';
import { Card } from '../../ui/layout.tsx';
import { byId, type Column, numeric, Table } from '../../ui/table.tsx';
import { AlertsHeading } from './heading.tsx';

const WEBHOOKS = graphql(`
  query Webhooks {
    webhooks {
      id
      name
      url
      enabled
      kinds
      changes
      deliveries(first: 5) {
        nodes {
          id
          createdAt
          deliveredAt
          nextAttemptAt
          attempts
          error
        }
      }
    }
  }
`);
const CREATE = graphql(`
  mutation CreateWebhook($input: CreateWebhookInput!) {
    createWebhook(input: $input) {
      secret
    }
  }
`);
const UPDATE = graphql(`
  mutation UpdateWebhook($id: ID!, $input: UpdateWebhookInput!) {
    updateWebhook(id: $id, input: $input) {
      id
    }
  }
`);
const TEST = graphql(`
  mutation TestWebhook($id: ID!) {
    testWebhook(id: $id) {
      id
    }
  }
`);
const REPLACE = graphql(`
  mutation ReplaceWebhookSecret($id: ID!) {
    replaceWebhookSecret(id: $id) {
      secret
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteWebhook($id: ID!) {
    deleteWebhook(id: $id)
  }
`);

type Webhook = ResultOf<typeof WEBHOOKS>['webhooks'][number];
type Delivery = Webhook['deliveries']['nodes'][number];
type OnSecret = (secret: string) => void;

const CHANGES: Record<Enum<'AlertChange'>, string> = {
  RAISED: t('It is raised', 'É gerado'),
  ACKNOWLEDGED: t('It is acknowledged', 'É reconhecido'),
  RESOLVED: t('It is over', 'É encerrado'),
  VERIFIED: t('Its outcome is known', 'Tem o desfecho conhecido'),
};

function Editor({ webhook, onSecret }: { webhook?: Webhook; onSecret: OnSecret }): ReactNode {
  const save = async ({ text, all }: FormValues): Promise<void> => {
    const kinds = all('kinds') as Enum<'AlertKind'>[];
    const input = {
      name: text('name') ?? '',
      url: text('url') ?? '',
      kinds: kinds.length > 0 ? kinds : null,
      changes: all('changes') as Enum<'AlertChange'>[],
    };
    if (webhook) await request(UPDATE, { id: webhook.id, input });
    else onSecret((await request(CREATE, { input })).createWebhook.secret);
  };
  return (
    <DialogButton
      label={webhook ? WORD.edit : t('New webhook', 'Novo webhook')}
      title={webhook?.name}
      kind={webhook ? undefined : 'primary'}
    >
      {(close) => (
        <Form label={WORD.save} submit={(values) => save(values).then(close)}>
          <Input label={WORD.name} name="name" defaultValue={webhook?.name} required />
          <Input
            label={t('Address', 'Endereço')}
            name="url"
            type="url"
            placeholder="https://"
            defaultValue={webhook?.url}
            required
          />
          <Ticks
            label={t('Only these alerts', 'Somente estes alertas')}
            hint={t('With no tick, all of them.', 'Sem marcar nenhum, todos.')}
            name="kinds"
            choices={ALERT_KINDS}
            initial={webhook?.kinds ?? []}
          />
          <Ticks
            label={t('Send an alert when', 'Enviar quando o alerta')}
            name="changes"
            choices={CHANGES}
            initial={webhook?.changes ?? ['RAISED']}
          />
        </Form>
      )}
    </DialogButton>
  );
}

function Outcome({ delivery: { deliveredAt, nextAttemptAt, error } }: { delivery: Delivery }): ReactNode {
  if (deliveredAt) return <Badge tone="good">{t('Delivered', 'Entregue')}</Badge>;
  return (
    <>
      {nextAttemptAt ? (
        <Badge>{t('To be sent', 'A enviar')}</Badge>
      ) : (
        <Badge tone="bad">{t('Given up', 'Não entregue')}</Badge>
      )}{' '}
      {said(error)}
    </>
  );
}

const DELIVERIES: Column<Delivery>[] = [
  { heading: t('Message of', 'Mensagem de'), cell: ({ createdAt }) => formatMoment(createdAt) },
  numeric(t('Attempts', 'Tentativas'), null, ({ attempts }) => formatPlain(attempts)),
  { heading: WORD.status, kind: 'prose', cell: (delivery) => <Outcome delivery={delivery} /> },
];

function WebhookCard({ webhook, onSecret }: { webhook: Webhook; onSecret: OnSecret }): ReactNode {
  const { id, name } = webhook;
  return (
    <Card
      title={name}
      about={webhook.url}
      actions={
        <Switch
          label={name}
          on={webhook.enabled}
          change={(enabled) => request(UPDATE, { id, input: { enabled } })}
        />
      }
    >
      <Table label={name} columns={DELIVERIES} rows={webhook.deliveries.nodes} keyOf={byId} />
      <div className="row">
        <ActionButton work={() => request(TEST, { id })}>{t('Send a test', 'Enviar um teste')}</ActionButton>
        <Editor webhook={webhook} onSecret={onSecret} />
        <ConfirmButton
          label={t('New secret', 'Novo segredo')}
          work={async () => onSecret((await request(REPLACE, { id })).replaceWebhookSecret.secret)}
          warning={t(
            'Messages are signed with the new one at once, so the receiver needs it too.',
            'As mensagens passam a ser assinadas com o novo de imediato, e o destino precisa dele.',
          )}
        />
        <ConfirmButton
          label={WORD.remove}
          work={() => request(DELETE, { id })}
          warning={t(`${name} gets no more alerts.`, `${name} deixa de receber alertas.`)}
        />
      </div>
    </Card>
  );
}

function List(): ReactNode {
  const [secret, setSecret] = useState<string>();
  const query = useQuery(
    WEBHOOKS,
    {},
    {
      isBusy: ({ webhooks }) =>
        webhooks.some(
          ({ enabled, deliveries }) =>
            enabled && deliveries.nodes.some(({ deliveredAt, error }) => !deliveredAt && !error),
        ),
    },
  );
  return (
    <>
      <div className="heading">
        <p className="muted">
          {t(
            'A webhook sends each alert, signed, to a system of yours.',
            'Um webhook envia cada alerta, assinado, a um sistema seu.',
          )}
        </p>
        <Editor onSecret={setSecret} />
      </div>
      {secret && (
        <Secret
          key={secret}
          secret={secret}
          about={t(
            'The receiver checks the signatures with this secret. It is shown only now.',
            'O destino confere as assinaturas com este segredo. Ele só aparece agora.',
          )}
        />
      )}
      <Loaded query={query}>
        {({ webhooks }) =>
          webhooks.length === 0 ? (
            <Empty title={t('No webhooks yet', 'Ainda não há webhooks')}>
              {t(
                'Add one to reach a chat, a pager or the control room.',
                'Crie um para avisar um chat, o plantão ou a sala de controle.',
              )}
            </Empty>
          ) : (
            webhooks.map((webhook) => <WebhookCard key={webhook.id} webhook={webhook} onSecret={setSecret} />)
          )
        }
      </Loaded>
    </>
  );
}

export function Webhooks(): ReactNode {
  return (
    <>
      <AlertsHeading />
      <Only for="ADMINISTRATOR">
        <List />
      </Only>
    </>
  );
}
