import Link from 'next/link';
import { usePathname } from 'next/navigation';
import { type ReactNode, useEffect, useRef } from 'react';
import { useMayChange } from '../api/viewer.ts';
import type { Tone } from './feedback.tsx';

interface HeadingProps {
  readonly title: string;
  readonly badges?: ReactNode;
  readonly about?: ReactNode;
  readonly actions?: ReactNode;
}

function Heading({
  level: Level,
  title,
  badges,
  about,
  actions,
}: HeadingProps & { level: 'h1' | 'h2' }): ReactNode {
  return (
    <div className="heading">
      <div>
        <Level>
          {title} {badges}
        </Level>
        {about && <p className="muted">{about}</p>}
      </div>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

export function PageHeading(props: HeadingProps): ReactNode {
  return (
    <>
      <title>{`${props.title} · Alísio`}</title>
      <Heading level="h1" {...props} />
    </>
  );
}

interface CardProps extends HeadingProps {
  readonly id?: string;
  readonly children: ReactNode;
}

export function Card({ id, children, ...heading }: CardProps): ReactNode {
  return (
    <section id={id} className="card">
      <Heading level="h2" {...heading} />
      {children}
    </section>
  );
}

export type Tab = readonly [href: string, name: string];

/** Links to the sibling pages of a section. */
export function Tabs({
  label,
  tabs,
  current,
}: {
  label: string;
  tabs: readonly Tab[];
  current?: string;
}): ReactNode {
  const path = usePathname();
  const bar = useRef<HTMLElement>(null);
  // On a phone the current one may lie past the edge.
  useEffect(() => {
    const left = bar.current?.querySelector<HTMLElement>('[aria-current]')?.offsetLeft ?? 0;
    bar.current?.scrollTo({ left: left - 120 });
  }, []);
  return (
    <nav ref={bar} className="tabs" aria-label={label}>
      {tabs.map(([href, name]) => (
        <Link
          key={href}
          href={href}
          prefetch={false}
          aria-current={href.split('?')[0] === (current ?? path) ? 'page' : undefined}
        >
          {name}
        </Link>
      ))}
    </nav>
  );
}

/** The top of a page that is one of a section's tabs. */
export function SectionHeading({ tabs, actions }: { tabs: readonly Tab[]; actions?: ReactNode }): ReactNode {
  const path = usePathname();
  const [, title] = tabs.find(([href]) => href === path) ?? tabs[0];
  return (
    <>
      <PageHeading title={title} actions={actions} />
      <Tabs label={title} tabs={tabs} />
    </>
  );
}

interface GoProps {
  readonly to: string;
  readonly as?: 'button' | 'button primary';
  /** Whether it leads to a page that refuses viewers. */
  readonly forAnalysts?: boolean;
  readonly children: ReactNode;
}

/** A link within the app. A table of them would fetch every page ahead, were that not turned off. */
export function Go({ to, as, forAnalysts, children }: GoProps): ReactNode {
  if (!useMayChange() && forAnalysts) return null;
  return (
    <Link href={to} className={as} prefetch={false}>
      {children}
    </Link>
  );
}

export interface Stat {
  readonly label: string;
  readonly value: ReactNode;
  readonly unit?: string | null;
  readonly note?: ReactNode;
  readonly tone?: Tone;
}

export function Stats({ stats }: { stats: readonly Stat[] }): ReactNode {
  return (
    <dl className="stats">
      {stats.map(({ label, value, unit, note, tone }) => (
        <div key={label} className={tone}>
          <dt>{label}</dt>
          <dd>
            <strong>{value}</strong> {unit}
            {note && <small>{note}</small>}
          </dd>
        </div>
      ))}
    </dl>
  );
}
