import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { request } from '../../api/client.ts';
import { graphql } from '../../api/graphql.ts';
import { ActionButton, ActionForm, Field, type FormValues } from '../../ui/controls.tsx';
import { Notice } from '../../ui/feedback.tsx';
import type { Farm } from './queries.ts';

const UPDATE = graphql(`
  mutation UpdateFarm($id: ID!, $input: UpdateFarmInput!) {
    updateFarm(id: $id, input: $input) {
      id
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteFarm($id: ID!) {
    deleteFarm(id: $id)
  }
`);

const isPower = ({ quantity, unit }: Farm['series'][number]): boolean =>
  quantity === 'POWER' || unit === null;

function SeriesChoice({
  label,
  name,
  series,
  chosen,
}: {
  label: string;
  name: string;
  series: Farm['series'];
  chosen: { id: string } | null;
}): ReactNode {
  return (
    <Field label={label}>
      <select name={name} defaultValue={chosen?.id ?? ''}>
        <option value="">None</option>
        {series.map((option) => (
          <option key={option.id} value={option.id}>
            {option.name}
          </option>
        ))}
      </select>
    </Field>
  );
}

function parseCapacityHistory(text: string = ''): { date: string; capacityMw: number }[] {
  return text
    .split('\n')
    .filter((line) => line.trim())
    .map((line) => {
      const [, date = '', capacity = ''] = /^\s*(\S+)\s+(\d+(?:[.,]\d+)?)\s*$/.exec(line) ?? [];
      if (!date) throw new Error(`"${line.trim()}" is not a date and a capacity, such as 2024-04-27 120.`);
      return { date, capacityMw: Number(capacity.replace(',', '.')) };
    });
}

export function Details({ farm }: { farm: Farm }): ReactNode {
  const router = useRouter();
  const [saved, setSaved] = useState(false);
  const save = async (values: FormValues): Promise<void> => {
    setSaved(false);
    const capacity = values.text('capacity');
    const input = {
      name: values.text('name'),
      capacityMw: capacity === undefined ? null : Number(capacity),
      capacityHistory: parseCapacityHistory(values.text('capacityHistory')),
      state: values.text('state') ?? null,
      subsystem: values.text('subsystem') ?? null,
      generationSeriesId: values.text('generation') ?? null,
      curtailmentFlagsSeriesId: values.text('flags') ?? null,
      referenceSeriesId: values.text('reference') ?? null,
      windSpeedSeriesId: values.text('speed') ?? null,
      cleaning: values.text('cleaning') === 'on',
    };
    await request(UPDATE, { id: farm.id, input });
    setSaved(true);
  };
  return (
    <section className="card">
      <header className="heading">
        <h2>Details</h2>
        <ActionButton
          kind="danger"
          confirm={`Delete ${farm.name} for good, with its data and forecasts?`}
          work={() => request(DELETE, { id: farm.id }).then(() => router.push('/'))}
        >
          Delete farm
        </ActionButton>
      </header>
      <ActionForm label="Save" submit={save}>
        <div className="fields">
          <Field label="Name">
            <input name="name" defaultValue={farm.name} required />
          </Field>
          <Field label="Capacity (MW)">
            <input
              name="capacity"
              type="number"
              min="0"
              step="any"
              readOnly={farm.capacityHistory.length > 0}
              defaultValue={farm.capacityMw ?? ''}
            />
          </Field>
          <Field label="Subsystem">
            <input name="subsystem" defaultValue={farm.subsystem ?? ''} />
          </Field>
          <Field label="State">
            <input name="state" defaultValue={farm.state ?? ''} />
          </Field>
          <SeriesChoice
            label="Series to forecast"
            name="generation"
            series={farm.series.filter(isPower)}
            chosen={farm.generationSeries}
          />
          <SeriesChoice
            label="Curtailment flags"
            name="flags"
            series={farm.series}
            chosen={farm.curtailmentFlagsSeries}
          />
          <SeriesChoice
            label="Reference generation"
            name="reference"
            series={farm.series.filter(isPower)}
            chosen={farm.referenceSeries}
          />
          <SeriesChoice
            label="Wind speed"
            name="speed"
            series={farm.series.filter(({ quantity, unit }) => quantity === 'SPEED' || unit === null)}
            chosen={farm.windSpeedSeries}
          />
          <Field label="Models learn from">
            <select name="cleaning" defaultValue={farm.cleaning ? 'on' : 'off'}>
              <option value="on">Cleaned values</option>
              <option value="off">The values as measured</option>
            </select>
          </Field>
          <Field
            label="Capacity by date"
            hint="A date and MW on each line. It takes the place of the one capacity."
          >
            <textarea
              name="capacityHistory"
              rows={2}
              placeholder="2024-04-27 120"
              defaultValue={farm.capacityHistory
                .map(({ date, capacityMw }) => `${date} ${capacityMw}`)
                .join('\n')}
            />
          </Field>
        </div>
      </ActionForm>
      {saved && <Notice tone="good">Saved. It applies from the next forecast on.</Notice>}
    </section>
  );
}
