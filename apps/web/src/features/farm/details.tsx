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

export function Details({ farm }: { farm: Farm }): ReactNode {
  const router = useRouter();
  const [saved, setSaved] = useState(false);
  const save = async (values: FormValues): Promise<void> => {
    setSaved(false);
    const capacity = values.text('capacity');
    const input = {
      name: values.text('name'),
      capacityMw: capacity === undefined ? null : Number(capacity),
      subsystem: values.text('subsystem') ?? null,
      generationSeriesId: values.text('generation') ?? null,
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
            <input name="capacity" type="number" min="0" step="any" defaultValue={farm.capacityMw ?? ''} />
          </Field>
          <Field label="Subsystem">
            <input name="subsystem" defaultValue={farm.subsystem ?? ''} />
          </Field>
          <Field label="Series to forecast">
            <select name="generation" defaultValue={farm.generationSeries?.id ?? ''}>
              <option value="">None</option>
              {farm.series
                .filter(({ quantity, unit }) => quantity === 'POWER' || unit === null)
                .map(({ id, name }) => (
                  <option key={id} value={id}>
                    {name}
                  </option>
                ))}
            </select>
          </Field>
        </div>
      </ActionForm>
      {saved && <Notice tone="good">Saved. It applies from the next forecast on.</Notice>}
    </section>
  );
}
