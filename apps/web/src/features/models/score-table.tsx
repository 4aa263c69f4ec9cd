import type { ReactNode } from 'react';
import { Badge } from '../../ui/feedback.tsx';
import { formatNumber, formatShare } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/table.tsx';
import type { Evaluation, Scores } from './queries.ts';

type Measure = readonly [heading: string, unit: string | undefined, show: (scores: Scores) => string];

const OF_QUANTILES: Measure[] = [
  ['Pinball', 'MW', ({ pinball }) => formatNumber(pinball)],
  ['Skill', undefined, ({ pinballSkill }) => formatShare(pinballSkill, true)],
  ['Coverage', 'aim: 80%', ({ coverage }) => formatShare(coverage)],
];
const OF_MEANS: Measure[] = [
  ['MAE', 'MW', ({ mae }) => formatNumber(mae)],
  ['MAE', 'of capacity', ({ maeShareOfCapacity }) => formatShare(maeShareOfCapacity)],
  ['RMSE', 'MW', ({ rmse }) => formatNumber(rmse)],
  ['Bias', 'MW', ({ bias }) => formatNumber(bias)],
  ['MAPE', '%', ({ mape }) => formatNumber(mape)],
  ['SMAPE', '%', ({ smape }) => formatNumber(smape)],
  ['Rvar', undefined, ({ rvar }) => formatNumber(rvar)],
  ['R²', undefined, ({ r2 }) => formatNumber(r2)],
  ['AIC', undefined, ({ aic }) => formatNumber(aic)],
  ['BIC', undefined, ({ bic }) => formatNumber(bic)],
];
const COUNT: Measure = ['Weeks', undefined, ({ count }) => String(count)];

interface ScoreTableProps {
  readonly evaluations: readonly Evaluation[];
  readonly sample: 'overall' | 'inSample';
  readonly publishedModelId: string | undefined;
}

export function ScoreTable({ evaluations, sample, publishedModelId }: ScoreTableProps): ReactNode {
  const measures = sample === 'overall' ? [...OF_QUANTILES, ...OF_MEANS] : [COUNT, ...OF_MEANS];
  const columns: Column<Evaluation>[] = [
    {
      heading: 'Model',
      unit: sample === 'overall' ? 'and its last fit in the backtest' : undefined,
      cell: ({ model, summary }) => (
        <>
          {model.type} {model.id === publishedModelId && <Badge tone="good">Published</Badge>}
          {sample === 'overall' && <small>{summary}</small>}
        </>
      ),
    },
    ...measures.map(([heading, unit, show]): Column<Evaluation> => ({
      heading,
      unit,
      numeric: true,
      cell: (row) => show(row[sample]),
    })),
  ];
  return (
    <Table
      label={sample === 'overall' ? 'Scores out of sample' : 'Scores in sample'}
      columns={columns}
      rows={evaluations}
      keyOf={({ id }) => id}
    />
  );
}
