import type { ReactNode } from 'react';
import type { Query } from '../api/hooks.ts';

type Tone = 'neutral' | 'good' | 'warning' | 'bad' | 'simulated';

export function Badge({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return <span className={`badge ${tone}`}>{children}</span>;
}

export function SimulatedBadge({ farm }: { farm: { simulated: boolean } }): ReactNode {
  return farm.simulated && <Badge tone="simulated">Simulated</Badge>;
}

const STATUSES = {
  QUEUED: ['neutral', 'Queued'],
  RUNNING: ['neutral', 'Running'],
  SUCCEEDED: ['good', 'Succeeded'],
  PARTLY_FAILED: ['warning', 'Partly failed'],
  FAILED: ['bad', 'Failed'],
  CANCELLED: ['neutral', 'Cancelled'],
} as const;

export function StatusBadge({ status }: { status: keyof typeof STATUSES }): ReactNode {
  const [tone, label] = STATUSES[status];
  return <Badge tone={tone}>{label}</Badge>;
}

export function Notice({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      {children}
    </div>
  );
}

export function ErrorNotice({ error }: { error: Error | undefined }): ReactNode {
  return error && <Notice tone="bad">{error.message}</Notice>;
}

export function Notes({ notes }: { notes: readonly string[] }): ReactNode {
  return (
    notes.length > 0 && (
      <ul className="notes">
        {notes.map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
    )
  );
}

export function Empty({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="card empty">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** Shows a query's answer once it is there. The last answer stays up beside an error. */
export function Loaded<Data>({
  query,
  children,
}: {
  query: Query<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  return (
    <>
      <ErrorNotice error={query.error} />
      {query.data !== undefined ? children(query.data) : !query.error && <p className="muted">Loading…</p>}
    </>
  );
}
