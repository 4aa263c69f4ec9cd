'use client';

import Link from 'next/link';
import { usePathname } from 'next/navigation';
import { type ReactNode, Suspense } from 'react';
import useSWR from 'swr';
import { call, SESSION } from '../api/client.ts';
import { ActionButton } from './controls.tsx';
import { Loaded } from './feedback.tsx';
import { SignIn } from './sign-in.tsx';

const PAGES = [
  ['/', 'Fleet'],
  ['/totals/', 'Totals'],
  ['/models/', 'Models'],
  ['/runs/', 'Runs'],
  ['/upload/', 'Upload'],
  ['/graphiql/', 'API'],
];

async function signOut(): Promise<void> {
  await call(SESSION, { method: 'DELETE' });
  // A full load drops every answer that the page still holds.
  window.location.assign('/');
  // Returning would refresh the page's queries, which have no session now.
  await new Promise<never>(() => undefined);
}

/** The frame of every page. Signed out, it shows the sign-in form in the page's place. */
export function Shell({ children }: { children: ReactNode }): ReactNode {
  const session = useSWR<{ signedIn: boolean }, Error>(SESSION, (path: string) =>
    call<{ signedIn: boolean }>(path),
  );
  const path = usePathname();
  const current = path === '/farm/' ? '/' : path;
  const signedIn = session.data?.signedIn;
  return (
    <>
      <header className="masthead">
        <Link href="/" className="brand">
          <img src="/icon.svg" alt="" width={26} height={26} /> Alísio
        </Link>
        {signedIn && (
          <>
            <nav aria-label="Main">
              {PAGES.map(([href, name]) => (
                <Link
                  key={href}
                  href={href}
                  prefetch={false}
                  aria-current={href === current ? 'page' : undefined}
                >
                  {name}
                </Link>
              ))}
            </nav>
            <ActionButton work={signOut}>Sign out</ActionButton>
          </>
        )}
      </header>
      <main className={signedIn && path === '/graphiql/' ? 'full' : 'page'}>
        <Suspense>
          <Loaded query={session}>{() => (signedIn ? children : <SignIn />)}</Loaded>
        </Suspense>
      </main>
    </>
  );
}
