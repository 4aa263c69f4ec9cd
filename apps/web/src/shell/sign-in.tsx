import { type ReactNode, useState } from 'react';
import { useAddress } from '../api/address.ts';
import { call, jsonPost, SESSION } from '../api/client.ts';
import { t } from '../language/language.ts';
import { Segments } from '../ui/controls.tsx';
import { Notice } from '../ui/feedback.tsx';
import { Form, Input } from '../ui/form.tsx';
import { PageHeading } from '../ui/layout.tsx';
import { Brand } from './navigation.tsx';
import { Preferences } from './preferences.tsx';

const WAYS = { password: t('With a password', 'Com senha'), token: t('With a token', 'Com token') };

export function SignIn(): ReactNode {
  const [way, setWay] = useState<keyof typeof WAYS>('password');
  const spent = useAddress().get('link') === 'spent';
  const signIn = t('Sign in', 'Entrar');
  return (
    <main className="door">
      <Brand />
      <section className="card">
        <PageHeading
          title={signIn}
          about={t('Wind forecasts for your farms.', 'Previsões eólicas para os seus parques.')}
        />
        {spent && (
          <Notice tone="warning">
            {t(
              'That link has been used or has expired. Ask for another.',
              'Esse link já foi usado ou expirou. Peça outro.',
            )}
          </Notice>
        )}
        <Segments label={t('How to sign in', 'Como entrar')} choices={WAYS} value={way} onChange={setWay} />
        <Form
          key={way}
          label={signIn}
          submit={({ text }) => call(SESSION, jsonPost({ name: text('name'), [way]: text(way) ?? '' }))}
        >
          {way === 'password' && (
            <Input label={t('Name', 'Nome')} name="name" autoComplete="username" required />
          )}
          <Input
            label={
              way === 'password'
                ? t('Password', 'Senha')
                : t('Token or sign-in link', 'Token ou link de acesso')
            }
            name={way}
            type="password"
            autoComplete="current-password"
            required
          />
        </Form>
        <p className="muted">
          {t(
            'No password yet, or forgotten it? An administrator can send you a link. Whoever runs the server gets one with',
            'Ainda sem senha, ou a esqueceu? Um administrador pode lhe enviar um link. Quem cuida do servidor obtém um com',
          )}{' '}
          <code>npx alisio sign-in-link</code>.
        </p>
      </section>
      <div className="row">
        <Preferences />
      </div>
    </main>
  );
}
