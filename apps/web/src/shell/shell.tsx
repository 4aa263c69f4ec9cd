'use client';

import { usePathname } from 'next/navigation';
import { type ReactNode, Suspense } from 'react';
import useSWR from 'swr';
import { call, SESSION } from '../api/client.ts';
import { useQuery } from '../api/hooks.ts';
import { useLiveAlerts } from '../api/live.ts';
import { VIEWER, ViewerContext } from '../api/viewer.ts';
import { t } from '../language/language.ts';
import { loadServerTexts } from '../language/said.ts';
import { Loaded, Notice } from '../ui/feedback.tsx';
import { Go } from '../ui/layout.tsx';
import { Navigation } from './navigation.tsx';
import { applyPreferences } from './preferences.tsx';
import { SignIn } from './sign-in.tsx';

async function isSignedIn(): Promise<boolean> {
  applyPreferences();
  const [{ signedIn }] = await Promise.all([call<{ signedIn: boolean }>(SESSION), loadServerTexts()]);
  return signedIn;
}

function SignedIn({ children }: { children: ReactNode }): ReactNode {
  const { data } = useQuery(VIEWER, {});
  const path = usePathname();
  const isFull = path === '/graphiql/';
  useLiveAlerts();
  return (
    <ViewerContext value={data}>
      <a className="skip" href="#page">
        {t('Skip to the content', 'Pular para o conteúdo')}
      </a>
      <div className="app">
        <Navigation />
        <main id="page" className={isFull ? 'full' : 'page'} tabIndex={-1}>
          {path === '/' && data?.me?.hasPassword === false && (
            <Notice
              action={
                <Go to="/access/" as="button">
                  {t('Set a password', 'Definir uma senha')}
                </Go>
              }
            >
              {t(
                'Without a password, you need a new link each time that you sign in.',
                'Sem senha, você precisa de um novo link cada vez que entrar.',
              )}
            </Notice>
          )}
          {children}
        </main>
      </div>
    </ViewerContext>
  );
}

/** The frame of every page. The built pages are empty, since only the browser knows the language. */
export function Shell({ children }: { children: ReactNode }): ReactNode {
  const { data: signedIn, error } = useSWR<boolean, Error>(SESSION, isSignedIn);
  if (signedIn === undefined)
    return (
      error && (
        <main className="door">
          <Loaded query={{ error }}>{() => null}</Loaded>
        </main>
      )
    );
  return <Suspense>{signedIn ? <SignedIn>{children}</SignedIn> : <SignIn />}</Suspense>;
}
