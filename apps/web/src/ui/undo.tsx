import type { ReactNode } from 'react';
import { request } from '../api/client.ts';
import { graphql } from '../api/graphql.ts';
import { ActionButton } from './controls.tsx';
import { Badge } from './feedback.tsx';
import { formatCount } from './format.ts';

const WITHDRAW = graphql(`
  mutation WithdrawImport($id: ID!) {
    withdrawImport(id: $id) {
      id
    }
  }
`);

interface Import {
  readonly id: string;
  readonly fileName: string;
  readonly withdrawnAt: string | null;
  readonly columns: readonly { series: { farm: { id: string } } }[];
}

export function Undo({ entry: { id, fileName, columns, withdrawnAt } }: { entry: Import }): ReactNode {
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
