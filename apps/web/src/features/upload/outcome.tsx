import Link from 'next/link';
import { type ReactNode, useEffect } from 'react';
import { useQuery } from '../../api/hooks.ts';
import { Loaded, Notes, Notice } from '../../ui/feedback.tsx';
import { formatDay, formatWhole, NONE } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/table.tsx';
import { Undo } from '../../ui/undo.tsx';
import { JOB, type Job } from './queries.ts';

type Row = NonNullable<Job['import']>['columns'][number];

const SHOWN = 100;
const STAGES: Partial<Record<Job['status'], string>> = {
  QUEUED: 'Waiting for other imports',
  READING: 'Reading',
  STORING: 'Storing',
};

const COLUMNS: Column<Row>[] = [
  { heading: 'Farm', cell: ({ series: { farm } }) => <Link href={`/farm/?id=${farm.id}`}>{farm.name}</Link> },
  { heading: 'Column', cell: ({ column }) => column },
  {
    heading: 'History',
    cell: ({ series: { start, end, farm } }) =>
      start && end ? `${formatDay(start, farm.timeZone)} to ${formatDay(end, farm.timeZone)}` : NONE,
  },
  { heading: 'Added', numeric: true, cell: ({ added }) => formatWhole(added) },
  { heading: 'Changed', numeric: true, cell: ({ changed }) => formatWhole(changed) },
  { heading: 'Unchanged', numeric: true, cell: ({ unchanged }) => formatWhole(unchanged) },
];

function Finished({ job: { fileName, repeated, run, import: stored } }: { job: Job }): ReactNode {
  if (!stored) return null;
  if (repeated) return <Notice tone="good">{fileName} had been imported already, so nothing changed.</Notice>;
  return (
    <>
      {!stored.withdrawnAt && (
        <Notice tone={stored.columns.some(({ changed }) => changed > 0) ? 'warning' : 'good'}>
          {fileName} is imported{run ? ', and its forecast is on the way. Open a farm to see it.' : '.'}
        </Notice>
      )}
      <Table
        label="Imported columns"
        columns={COLUMNS}
        rows={stored.columns.slice(0, SHOWN)}
        keyOf={({ series }) => series.id}
      />
      {stored.columns.length > SHOWN && (
        <p className="muted">And {formatWhole(stored.columns.length - SHOWN)} more series.</p>
      )}
      <Notes notes={stored.warnings} />
      <div className="row">
        <Undo entry={{ ...stored, fileName }} />
      </div>
    </>
  );
}

/** Follows an import's job to its end. */
export function Outcome({ id, onFailure }: { id: string; onFailure: (cause: string) => void }): ReactNode {
  const query = useQuery(JOB, { id }, ({ upload }) => upload !== null && upload.status in STAGES);
  const failure = query.data?.upload?.errorMessage;
  useEffect(() => {
    if (failure) onFailure(failure);
  }, [failure, onFailure]);
  return (
    <Loaded query={query}>
      {({ upload }) =>
        upload &&
        (upload.status in STAGES ? (
          <label className="field">
            <span>{STAGES[upload.status]}…</span>
            <progress value={upload.progress} />
          </label>
        ) : (
          <Finished job={upload} />
        ))
      }
    </Loaded>
  );
}
