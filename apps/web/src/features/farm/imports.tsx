import Link from 'next/link';
import type { ReactNode } from 'react';
import { formatMoment, formatWhole } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/table.tsx';
import { Undo } from '../../ui/undo.tsx';
import type { Farm, FarmData } from './queries.ts';

type Import = FarmData['imports']['nodes'][number];

export function Imports({ farm, imports }: { farm: Farm; imports: readonly Import[] }): ReactNode {
  const total =
    (kind: 'added' | 'changed') =>
    (entry: Import): string =>
      entry.feeds.length > 0
        ? '–'
        : formatWhole(
            entry.columns.reduce(
              (sum, column) => sum + (column.series.farm.id === farm.id ? column[kind] : 0),
              0,
            ),
          );
  const columns: Column<Import>[] = [
    {
      heading: 'File',
      cell: ({ fileName, recordedAt, feeds }) => (
        <>
          {fileName}{' '}
          <small>
            {formatMoment(recordedAt, farm.timeZone)}
            {feeds.length > 0 && `, forecasts from ${feeds[0].name}`}
          </small>
        </>
      ),
    },
    { heading: 'Added', numeric: true, cell: total('added') },
    { heading: 'Changed', numeric: true, cell: total('changed') },
    { heading: 'Undo', numeric: true, cell: (entry) => <Undo entry={entry} /> },
  ];
  return (
    <section className="card">
      <header className="heading">
        <h2>Latest imports</h2>
        {!farm.simulated && (
          <Link href={`/upload/?farm=${encodeURIComponent(farm.name)}`} className="button">
            Add data
          </Link>
        )}
      </header>
      <Table label="Imports" columns={columns} rows={imports} keyOf={({ id }) => id} />
    </section>
  );
}
