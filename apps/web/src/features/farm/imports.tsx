import Link from 'next/link';
import type { ReactNode } from 'react';
import { request } from '../../api/client.ts';
import { graphql } from '../../api/graphql.ts';
import { ActionButton } from '../../ui/controls.tsx';
import { Badge } from '../../ui/feedback.tsx';
import { formatCount, formatMoment, formatWhole } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/table.tsx';
import type { Farm, FarmData } from './queries.ts';

const WITHDRAW = graphql(`
  mutation WithdrawImport($id: ID!) {
    withdrawImport(id: $id) {
      id
    }
  }
`);

type Import = FarmData['imports']['nodes'][number];

function Undo({ entry: { id, fileName, columns, withdrawnAt } }: { entry: Import }): ReactNode {
  if (withdrawnAt) return <Badge tone="neutral">Undone</Badge>;
  const farms = new Set(columns.map(({ series }) => series.farm.id)).size;
  return (
    <ActionButton
      confirm={`Undo the import of ${fileName}, for ${formatCount(farms, 'farm')}?`}
      work={() => request(WITHDRAW, { id })}
    >
      Undo
    </ActionButton>
  );
}

export function Imports({ farm, imports }: { farm: Farm; imports: readonly Import[] }): ReactNode {
  const total =
    (kind: 'added' | 'changed') =>
    (entry: Import): string =>
      formatWhole(
        entry.columns.reduce(
          (sum, column) => sum + (column.series.farm.id === farm.id ? column[kind] : 0),
          0,
        ),
      );
  const columns: Column<Import>[] = [
    {
      heading: 'File',
      cell: ({ fileName, recordedAt }) => (
        <>
          {fileName} <small>{formatMoment(recordedAt, farm.timeZone)}</small>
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
