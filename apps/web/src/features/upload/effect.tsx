import type { ReactNode } from 'react';
import { Badge, Notes, Notice } from '../../ui/feedback.tsx';
import { formatCount, formatDay, formatMoment, formatNumber, formatWhole, NONE } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/table.tsx';
import { LAYOUTS, STEPS } from './choices.tsx';
import type { Preview } from './queries.ts';

type Row = NonNullable<Preview['effect']>['series'][number];

const ROLES = {
  GENERATION: 'generation',
  CURTAILMENT_FLAGS: 'curtailment',
  REFERENCE: 'reference',
  WIND_SPEED: 'wind speed',
};

function Example({ row: { examples, timeZone, unit } }: { row: Row }): ReactNode {
  const [{ time, value, stored }] = examples;
  return (
    <>
      {stored !== null && `${formatNumber(stored)} → `}
      {formatNumber(value)} {unit} <small>{formatMoment(time, timeZone)}</small>
    </>
  );
}

const COLUMNS: Column<Row>[] = [
  {
    heading: 'Farm',
    cell: ({ farm, newFarm }) => (
      <>
        {farm} {newFarm && <Badge tone="neutral">New</Badge>}
      </>
    ),
  },
  {
    heading: 'Series',
    cell: ({ series, role }) => (
      <>
        {series} {role && <small>{ROLES[role]}</small>}
      </>
    ),
  },
  {
    heading: 'Step',
    cell: ({ resolution, timeZone }) => (
      <>
        {STEPS[resolution]} <small>{timeZone}</small>
      </>
    ),
  },
  {
    heading: 'Period',
    cell: ({ start, end, timeZone }) =>
      `${formatDay(start, timeZone)} to ${formatDay(new Date(Date.parse(end) - 1).toISOString(), timeZone)}`,
  },
  {
    heading: 'Gaps',
    numeric: true,
    cell: ({ gaps, missing }) =>
      gaps === 0 ? (
        NONE
      ) : (
        <>
          {formatWhole(gaps)} <small>{formatCount(missing, 'value')}</small>
        </>
      ),
  },
  { heading: 'New', numeric: true, cell: ({ added }) => formatWhole(added) },
  { heading: 'Changed', numeric: true, cell: ({ changed }) => formatWhole(changed) },
  { heading: 'First value or change', numeric: true, cell: (row) => <Example row={row} /> },
];

function summaryOf({
  added,
  changed,
  repeated,
  farmCount,
  newFarmCount,
}: NonNullable<Preview['effect']>): string {
  if (repeated) return 'This has been imported already. Importing it again changes nothing.';
  const farms =
    formatCount(farmCount, 'farm') + (newFarmCount > 0 ? ` (${formatWhole(newFarmCount)} new)` : '');
  return `This would add ${formatCount(added, 'value')} and change ${formatWhole(changed)}, for ${farms}.`;
}

/** What was understood of the file, and what importing it would do. */
export function Effect({ preview: { file, effect, fault, warnings } }: { preview: Preview }): ReactNode {
  return (
    <>
      {fault && <Notice tone="bad">{fault.message}</Notice>}
      {effect && <Notice tone={effect.changed > 0 ? 'warning' : 'good'}>{summaryOf(effect)}</Notice>}
      {file && (
        <p className="muted">
          {[
            file.source,
            file.format,
            file.sheets.length > 1 && `${file.sheets.length} parts`,
            LAYOUTS[file.layout],
          ]
            .filter(Boolean)
            .join(' · ')}{' '}
          · Times from {file.timeColumns.join(' and ')}, at the {file.stamps === 'END' ? 'end' : 'start'} of
          each interval
        </p>
      )}
      {effect && (
        <Table
          label="Preview"
          columns={COLUMNS}
          rows={effect.series}
          keyOf={({ farm, series }) => `${farm}\t${series}`}
        />
      )}
      {effect && effect.seriesCount > effect.series.length && (
        <p className="muted">And {formatWhole(effect.seriesCount - effect.series.length)} more series.</p>
      )}
      <Notes notes={warnings} />
    </>
  );
}
