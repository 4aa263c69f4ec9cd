'use client';

import Link from 'next/link';
import { useSearchParams } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { useQuery } from '../../api/hooks.ts';
import { isUnfinished } from '../../api/runs.ts';
import { Pager } from '../../ui/controls.tsx';
import { Loaded, StatusBadge } from '../../ui/feedback.tsx';
import { formatMoment } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/table.tsx';
import { KIND_NAMES, RunDetails, secondsBetween } from './run.tsx';
import { SCHEDULE, ScheduleCard } from './schedule.tsx';

const RUNS = graphql(
  `
    query Runs($after: String) {
      schedules {
        nodes {
          ...ScheduleCard
        }
      }
      runs(first: 25, after: $after) {
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          id
          kind
          status
          scheduledFor
          asOf
          createdAt
          finishedAt
          taskCounts {
            total
            succeeded
            failed
          }
          tasks(status: FAILED, first: 1) {
            nodes {
              errorMessage
              farm {
                name
              }
            }
          }
        }
      }
    }
  `,
  [SCHEDULE],
);

type Run = ResultOf<typeof RUNS>['runs']['nodes'][number];

function failures({ tasks, taskCounts: { failed } }: Run): string {
  const task = tasks.nodes.at(0);
  return task
    ? `${task.farm.name}: ${task.errorMessage ?? ''}${failed > 1 ? ` And ${failed - 1} more.` : ''}`
    : '';
}

const COLUMNS: Column<Run>[] = [
  {
    heading: 'Run',
    cell: (run) => (
      <>
        <Link href={`/runs/?id=${run.id}`} prefetch={false}>
          {KIND_NAMES[run.kind]}
        </Link>{' '}
        <small>{run.scheduledFor ? 'On schedule' : 'By hand'}</small>
      </>
    ),
  },
  { heading: 'Started', cell: ({ createdAt }) => <time>{formatMoment(createdAt)}</time> },
  { heading: 'As of', cell: ({ asOf }) => <time>{formatMoment(asOf)}</time> },
  {
    heading: 'Tasks done',
    numeric: true,
    cell: ({ taskCounts }) => `${taskCounts.succeeded} of ${taskCounts.total}`,
  },
  {
    heading: 'Took',
    unit: 'seconds',
    numeric: true,
    cell: ({ createdAt, finishedAt }) => secondsBetween(createdAt, finishedAt),
  },
  {
    heading: 'Status',
    cell: (run) => (
      <>
        <StatusBadge status={run.status} /> <small>{failures(run)}</small>
      </>
    ),
  },
];

function RunList(): ReactNode {
  const [trail, setTrail] = useState<string[]>([]);
  const query = useQuery(RUNS, { after: trail.at(-1) }, ({ runs }) => runs.nodes.some(isUnfinished));
  return (
    <Loaded query={query}>
      {({ schedules, runs }) => (
        <>
          <h1>Runs</h1>
          {schedules.nodes.toReversed().map((schedule) => (
            <ScheduleCard key={schedule.id} schedule={schedule} />
          ))}
          <section className="card">
            {runs.nodes.length > 0 ? (
              <Table label="Runs" columns={COLUMNS} rows={runs.nodes} keyOf={({ id }) => id} />
            ) : (
              <p className="muted">Nothing has run yet.</p>
            )}
            <Pager trail={trail} pageInfo={runs.pageInfo} onChange={setTrail} />
          </section>
        </>
      )}
    </Loaded>
  );
}

export function Runs(): ReactNode {
  const id = useSearchParams().get('id');
  return id === null ? <RunList /> : <RunDetails key={id} id={id} />;
}
