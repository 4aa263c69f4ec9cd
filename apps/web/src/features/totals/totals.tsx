'use client';

import { useRouter, useSearchParams } from 'next/navigation';
import { Fragment, type ReactNode } from 'react';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { useQuery } from '../../api/hooks.ts';
import { FORECAST_POINT } from '../../api/points.ts';
import { Export } from '../../ui/export.tsx';
import { FarmLink } from '../../ui/farm.tsx';
import { Badge, Empty, Loaded, SimulatedBadge } from '../../ui/feedback.tsx';
import { formatCount } from '../../ui/format.ts';
import { Headline, WeeksTable } from '../../ui/weeks.tsx';

const TOTALS = graphql(
  `
    query Totals($group: FarmGroup) {
      farms(first: 1000) {
        nodes {
          subsystem
          state
        }
      }
      portfolios(first: 1000) {
        nodes {
          id
          name
        }
      }
      total(group: $group) {
        simulated
        stale
        points {
          ...ForecastWeek
        }
        farms {
          id
          name
          simulated
        }
        leftOut {
          reason
          farm {
            id
            name
            simulated
          }
        }
        backtest {
          origins
          overall {
            mae
            coverage
          }
        }
      }
    }
  `,
  [FORECAST_POINT],
);

type Data = ResultOf<typeof TOTALS>;
type Group = Record<string, string>;

const CONDITIONS = ['subsystem', 'state', 'portfolioId'];
const keyOf = (group: Group): string => new URLSearchParams(group).toString();

function choicesOf({ farms, portfolios }: Data): [string, Group][] {
  const by = (field: 'subsystem' | 'state', label: string): [string, Group][] =>
    [...new Set(farms.nodes.flatMap((farm) => farm[field] ?? []))]
      .sort()
      .map((value) => [`${label} ${value}`, { [field]: value }]);
  return [
    ['All farms', {}],
    ...by('subsystem', 'Subsystem'),
    ...by('state', 'State'),
    ...portfolios.nodes.map(({ id, name }): [string, Group] => [`Portfolio ${name}`, { portfolioId: id }]),
  ];
}

function TotalView({ total, group }: { total: NonNullable<Data['total']>; group: Group }): ReactNode {
  const { points, farms, leftOut, backtest } = total;
  return (
    <>
      <section className="card">
        <Headline points={points} backtest={backtest} />
        <header className="heading">
          <h2>
            Total by operating week, in MW <SimulatedBadge farm={total} />{' '}
            {total.stale && <Badge tone="warning">Stale</Badge>}
          </h2>
          <Export table="total" selection={group} />
        </header>
        <WeeksTable label="Total" points={points} />
        <p className="muted">
          The means are the sums of the farms&apos;. The range is narrower than the sum of theirs, as far as
          their errors have tended to cancel.
        </p>
      </section>
      <section className="card">
        <header className="heading">
          <h2>{formatCount(farms.length, 'farm')} in this total</h2>
          <Export table="forecasts" selection={group} label="Their forecasts" />
        </header>
        <p>
          {farms.map((farm, index) => (
            <Fragment key={farm.id}>
              {index > 0 && ' · '}
              <FarmLink farm={farm} />
            </Fragment>
          ))}
        </p>
        {leftOut.length > 0 && (
          <ul className="notes" aria-label="Left out">
            {leftOut.map(({ farm, reason }) => (
              <li key={farm.id}>
                <FarmLink farm={farm} /> is left out. {reason}
              </li>
            ))}
          </ul>
        )}
      </section>
    </>
  );
}

export function Totals(): ReactNode {
  const router = useRouter();
  const group = Object.fromEntries([...useSearchParams()].filter(([name]) => CONDITIONS.includes(name)));
  const query = useQuery(TOTALS, { group });
  return (
    <Loaded query={query}>
      {(data) => (
        <>
          <header className="heading">
            <h1>Totals</h1>
            <select
              aria-label="Group"
              value={keyOf(group)}
              onChange={(event) => router.replace(`/totals/?${event.target.value}`)}
            >
              {choicesOf(data).map(([label, choice]) => (
                <option key={keyOf(choice)} value={keyOf(choice)}>
                  {label}
                </option>
              ))}
            </select>
          </header>
          {data.total ? (
            <TotalView total={data.total} group={group} />
          ) : (
            <Empty title="No total yet">
              <p>No farm of this group has a weekly forecast.</p>
            </Empty>
          )}
        </>
      )}
    </Loaded>
  );
}
