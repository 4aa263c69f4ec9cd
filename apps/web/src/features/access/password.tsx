import { type ReactNode, useState } from 'react';
import { request } from '../../api/client.ts';
import { graphql } from '../../api/graphql.ts';
import type { Viewer } from '../../api/viewer.ts';
import { t } from '../../language/language.ts';
import { Form, type FormValues, Input } from '../../ui/form.tsx';
import { Card } from '../../ui/layout.tsx';

const SET = graphql(`
  mutation SetPassword($password: String!, $current: String) {
    setPassword(password: $password, currentPassword: $current) {
      id
    }
  }
`);

export function Password({ user: { name, hasPassword } }: { user: NonNullable<Viewer['me']> }): ReactNode {
  const [saves, setSaves] = useState(0);
  async function save({ text }: FormValues): Promise<void> {
    const password = text('password') ?? '';
    if (password !== text('again'))
      throw new Error(t('The two passwords differ.', 'As duas senhas são diferentes.'));
    await request(SET, { password, current: text('current') });
    setSaves(saves + 1);
  }
  const secret = { type: 'password', required: true, autoComplete: 'new-password' };
  return (
    <Card
      title={t('Your password', 'Sua senha')}
      about={t(`You sign in as ${name}.`, `Você entra como ${name}.`)}
    >
      <Form
        forViewers
        label={t('Set the password', 'Definir a senha')}
        done={t(
          'Saved. Your other browsers are signed out.',
          'Salva. Seus outros navegadores foram desconectados.',
        )}
        submit={save}
      >
        {/* It tells a password manager whose password this is. */}
        <input hidden readOnly autoComplete="username" value={name} />
        <div className="fields" key={saves}>
          {hasPassword && (
            <Input
              {...secret}
              label={t('Current password', 'Senha atual')}
              name="current"
              autoComplete="current-password"
            />
          )}
          <Input
            {...secret}
            label={t('New password', 'Nova senha')}
            hint={t('At least 12 characters.', 'Ao menos 12 caracteres.')}
            name="password"
          />
          <Input {...secret} label={t('The same again', 'Repita a senha')} name="again" />
        </div>
      </Form>
    </Card>
  );
}
