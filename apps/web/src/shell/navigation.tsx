import Link from 'next/link';
import { usePathname } from 'next/navigation';
import { type ReactNode, use, useState } from 'react';
import { call, SESSION } from '../api/client.ts';
import { useMayChange, ViewerContext } from '../api/viewer.ts';
import { t } from '../language/language.ts';
import { formatPlain } from '../language/numbers.ts';
import { OWN_ZONE, zoneName } from '../language/times.ts';
import { ActionButton } from '../ui/controls.tsx';
import { Icon, type IconName } from '../ui/icons.tsx';
import { Preferences } from './preferences.tsx';

/** Each with the other pages that belong to it. */
const SECTIONS: readonly (readonly [href: string, icon: IconName, name: string, ...others: string[]])[] = [
  ['/', 'fleet', t('Fleet', 'Frota'), '/farm/', '/portfolios/'],
  ['/totals/', 'totals', t('Totals', 'Totais')],
  ['/alerts/', 'alerts', t('Alerts', 'Alertas'), '/ramps/', '/webhooks/'],
  ['/upload/', 'data', t('Data', 'Dados'), '/imports/', '/ons/'],
  ['/models/', 'models', t('Models', 'Modelos')],
  ['/runs/', 'runs', t('Runs', 'Execuções'), '/schedules/'],
  ['/access/', 'access', t('Access', 'Acesso'), '/audit/', '/retention/'],
  ['/graphiql/', 'code', 'API'],
];

async function signOut(): Promise<void> {
  await call(SESSION, { method: 'DELETE' });
  // A full load drops every answer that the page still holds.
  window.location.assign('/');
}

export function Brand(): ReactNode {
  return (
    <Link href="/" className="brand" prefetch={false}>
      <img src="/icon.svg" alt="" width={28} height={28} /> Alísio
    </Link>
  );
}

export function Navigation(): ReactNode {
  const path = usePathname();
  const viewer = use(ViewerContext);
  const mayChange = useMayChange();
  const [open, setOpen] = useState(false);
  const unseen = viewer?.unseen.totalCount ?? 0;
  const badge = unseen > 0 && (
    <span className="count">
      {formatPlain(unseen)} <span className="unseen">{t('not acknowledged', 'sem reconhecimento')}</span>
    </span>
  );
  return (
    <header className="sidebar" data-open={open}>
      <Brand />
      <small className="zone">
        {t('Your time zone', 'Seu fuso')}: {zoneName(OWN_ZONE)}
      </small>
      <button type="button" className="quiet menu" aria-expanded={open} onClick={() => setOpen(!open)}>
        <span className="unseen">Menu</span> {badge} <Icon name={open ? 'close' : 'menu'} />
      </button>
      <nav aria-label={t('Main', 'Principal')}>
        {SECTIONS.map(([href, icon, name, ...others]) => (
          <Link
            key={href}
            href={href === '/upload/' && !mayChange ? '/imports/' : href}
            prefetch={false}
            onClick={() => setOpen(false)}
            aria-current={
              href === path || others.some((other) => path.startsWith(other)) ? 'page' : undefined
            }
          >
            <Icon name={icon} /> {name} {icon === 'alerts' && badge}
          </Link>
        ))}
      </nav>
      <div className="account">
        <Preferences />
        {viewer?.me && <small>{viewer.me.name}</small>}
        <ActionButton refreshes={false} work={signOut}>
          {t('Sign out', 'Sair')}
        </ActionButton>
      </div>
    </header>
  );
}
