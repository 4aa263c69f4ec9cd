import { createContext, type ReactNode, use } from 'react';
import { Refused } from '../api/client.ts';
import { type Query, refreshAll, type Source } from '../api/hooks.ts';
import { ViewerContext } from '../api/viewer.ts';
import { t } from '../language/language.ts';
import { said } from '../language/said.ts';
import { Icon } from './icons.tsx';

export type Tone = 'neutral' | 'good' | 'warning' | 'bad' | 'simulated';

/** A tone has a shape as well as a colour. */
function ToneIcon({ tone }: { tone: Tone }): ReactNode {
  return tone !== 'neutral' && tone !== 'simulated' && <Icon name={tone} />;
}

export function Badge({ tone = 'neutral', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <span className={`badge ${tone}`}>
      <ToneIcon tone={tone} />
      {children}
    </span>
  );
}

export function SimulatedBadge({ of }: { of: { simulated: boolean } }): ReactNode {
  return of.simulated && <Badge tone="simulated">{t('Simulated', 'Simulado')}</Badge>;
}

interface NoticeProps {
  readonly tone?: Tone;
  readonly action?: ReactNode;
  readonly children: ReactNode;
}

export function Notice({ tone = 'neutral', action, children }: NoticeProps): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      <ToneIcon tone={tone} />
      <div>{children}</div>
      {action}
    </div>
  );
}

export function ErrorNotice({ error }: { error: Error | undefined }): ReactNode {
  return error && <Notice tone="bad">{error.message}</Notice>;
}

/** The server's remarks. */
export function Notes({ notes }: { notes: readonly string[] }): ReactNode {
  return (
    notes.length > 0 && (
      <ul className="notes">
        {[...new Set(notes)].map((note) => (
          <li key={note}>{said(note)}</li>
        ))}
      </ul>
    )
  );
}

interface EmptyProps {
  readonly title: string;
  /** What to do next. */
  readonly children: ReactNode;
  readonly action?: ReactNode;
}

export function Empty({ title, action, children }: EmptyProps): ReactNode {
  return (
    <div className="empty">
      <strong>{title}</strong>
      <p>{children}</p>
      {action && <div className="row">{action}</div>}
    </div>
  );
}

export function Loading({ height = 160 }: { height?: number }): ReactNode {
  return (
    <div className="skeleton" style={{ height }} role="status" aria-busy>
      <span className="unseen">{t('Loading…', 'Carregando…')}</span>
    </div>
  );
}

const RESERVED = {
  ANALYST: t('This is for analysts', 'Isto é para analistas'),
  ADMINISTRATOR: t('This is for administrators', 'Isto é para administradores'),
};

export function Only({
  for: needed,
  children,
}: {
  for: keyof typeof RESERVED;
  children: ReactNode;
}): ReactNode {
  const role = use(ViewerContext)?.myRole;
  if (!role) return <Loading />;
  return role === needed || role === 'ADMINISTRATOR' ? (
    children
  ) : (
    <Empty title={RESERVED[needed]}>
      {t(
        'Ask one of them to make the change, or an administrator for that role.',
        'Peça a mudança a um deles, ou esse papel a um administrador.',
      )}
    </Empty>
  );
}

export function Progress({ label, share }: { label: string; share?: number }): ReactNode {
  return <progress aria-label={label} value={share} />;
}

/** The query whose answer is on show, for the charts within to offer. */
export const SourceContext = createContext<Source | undefined>(undefined);

interface LoadedProps<Data> {
  readonly query: Query<Data>;
  /** Of the place that it holds while it loads. */
  readonly height?: number;
  readonly children: (data: Data) => ReactNode;
}

/** Shows a query's answer once it is there. The last answer stays up while the server cannot be reached. */
export function Loaded<Data>({
  query: { data, error, source, outdated },
  height,
  children,
}: LoadedProps<Data>): ReactNode {
  const retry = (
    <button type="button" onClick={refreshAll}>
      {t('Try again', 'Tentar de novo')}
    </button>
  );
  // Asking again cannot mend an address that names nothing.
  const isLost = error instanceof Refused && (error.code === 'NOT_FOUND' || /\bid\.$/.test(error.message));
  const home = (
    <a className="button" href="/">
      {t('Back to the fleet', 'Voltar à frota')}
    </a>
  );
  const isLack = error instanceof Refused && error.code === 'NOT_ENOUGH_DATA';
  return (
    <SourceContext value={source}>
      {error && (
        <Notice tone={isLack ? 'neutral' : 'bad'} action={isLost ? home : !isLack && retry}>
          {error.message}
        </Notice>
      )}
      {data === undefined ? (
        !error && <Loading height={height} />
      ) : (
        <div className="loaded" aria-busy={outdated && !error}>
          {children(data)}
        </div>
      )}
    </SourceContext>
  );
}
