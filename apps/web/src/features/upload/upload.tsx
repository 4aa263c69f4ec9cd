'use client';

import Link from 'next/link';
import { useSearchParams } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { useAction } from '../../api/hooks.ts';
import { ErrorNotice, Notes, Notice } from '../../ui/feedback.tsx';
import { formatDay, formatWhole, NONE } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/table.tsx';
import { ImportForm } from './import-form.tsx';
import { columnsOf, type FileColumn, importAndForecast, type Imported } from './send.ts';

type Row = Imported['columns'][number];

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

export function Upload(): ReactNode {
  const [chosen, setChosen] = useState<{ file: File; columns: FileColumn[] } | null>(null);
  const [imported, setImported] = useState<Imported | null>(null);
  const reading = useAction();
  const farm = useSearchParams().get('farm');
  const choose = (input: HTMLInputElement): void => {
    const file = input.files?.item(0);
    if (!file) return;
    // So that choosing the same file again, once mended, is a change.
    input.value = '';
    setChosen(null);
    setImported(null);
    reading.run(async () => setChosen({ file, columns: await columnsOf(file, farm) }));
  };
  return (
    <>
      <h1>Upload a file</h1>
      <section className="card">
        <label className="drop">
          <input
            type="file"
            aria-label="File"
            disabled={reading.pending}
            onChange={(event) => choose(event.target)}
          />
          <strong>
            {reading.pending ? 'Reading…' : (chosen?.file.name ?? 'Drop a file here, or choose one')}
          </strong>
          <span className="muted">
            CSV or other delimited text, with a header and one row per time: every few minutes, hour, day or
            week.
          </span>
        </label>
        <ErrorNotice error={reading.error} />
        {chosen && !imported && (
          <ImportForm
            columns={chosen.columns}
            farm={farm ?? ''}
            submit={(values) => importAndForecast(chosen.file, values).then(setImported)}
          />
        )}
        {imported && (
          <>
            <Notice tone={imported.columns.some(({ changed }) => changed > 0) ? 'warning' : 'good'}>
              {imported.fileName} is imported, and its forecast is on the way. Open a farm to see it.
            </Notice>
            <Table
              label="Imported columns"
              columns={COLUMNS}
              rows={imported.columns}
              keyOf={({ series }) => series.id}
            />
            <Notes notes={imported.warnings} />
          </>
        )}
      </section>
    </>
  );
}
