import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { call, jsonPost, SESSION } from '../api/client.ts';
import { ActionForm, Field } from './controls.tsx';
import { Notice } from './feedback.tsx';

export function SignIn(): ReactNode {
  const spent = useSearchParams().get('link') === 'spent';
  return (
    <section className="card narrow">
      <h1>Sign in</h1>
      {spent && <Notice tone="warning">That link has been used or has expired.</Notice>}
      <ActionForm
        label="Sign in"
        submit={(values) => call(SESSION, jsonPost({ token: values.text('token') }))}
      >
        <Field label="Token or sign-in link">
          <input name="token" type="password" autoComplete="current-password" required />
        </Field>
      </ActionForm>
      <p className="muted">
        The server prints a link when it first starts. For another, run <code>npx alisio sign-in-link</code>{' '}
        on its machine.
      </p>
    </section>
  );
}
