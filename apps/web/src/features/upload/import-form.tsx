import { type ReactNode, useState } from 'react';
import { ActionForm, Field, type FormValues, TimeZoneInput } from '../../ui/controls.tsx';
import type { FileColumn } from './send.ts';

interface ImportFormProps {
  readonly columns: readonly FileColumn[];
  readonly farm: string;
  readonly submit: (values: FormValues) => Promise<unknown>;
}

function Choice({
  label,
  name,
  options,
}: {
  label: string;
  name: string;
  options: Record<string, string>;
}): ReactNode {
  return (
    <Field label={label}>
      <select name={name}>
        {Object.entries(options).map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </Field>
  );
}

const FROM_FILE = { '': 'As the file shows' };

export function ImportForm({ columns, farm, submit }: ImportFormProps): ReactNode {
  const [ticked, setTicked] = useState(() =>
    columns.filter(({ suggested }) => suggested).map(({ header }) => header),
  );
  const toggle = (header: string): void =>
    setTicked(ticked.includes(header) ? ticked.filter((other) => other !== header) : [...ticked, header]);
  const several = ticked.length > 1;
  return (
    <ActionForm label="Import and forecast" submit={submit}>
      <fieldset>
        <legend>Which columns hold generation?</legend>
        <p className="muted">
          Each is one farm&apos;s. Values are taken as MW unless the header states another unit.
        </p>
        <div className="ticks">
          {columns.map(({ header }, index) => (
            <label key={index}>
              <input
                type="checkbox"
                name="target"
                value={header}
                checked={ticked.includes(header)}
                onChange={() => toggle(header)}
              />{' '}
              {header}
            </label>
          ))}
        </div>
      </fieldset>
      <div className="fields">
        <Field
          label="Farm"
          hint={
            several ? 'Each farm is named after its column.' : "An existing farm's name adds to its history."
          }
        >
          <input
            name="farm"
            defaultValue={farm}
            placeholder="Named after the file or column"
            disabled={several}
          />
        </Field>
        <Field label="Capacity (MW)" hint="Optional. Forecasts stay below it.">
          <input name="capacityMw" type="number" min="0" step="any" disabled={several} />
        </Field>
        <Field label="Time zone" hint="Of the file's times, such as America/Sao_Paulo.">
          <TimeZoneInput placeholder="The farm's; UTC for a new one" />
        </Field>
      </div>
      <details>
        <summary>More options</summary>
        <div className="fields">
          <Choice
            label="Date order"
            name="dateOrder"
            options={{ ...FROM_FILE, 'day-first': 'Day first', 'month-first': 'Month first' }}
          />
          <Choice
            label="Decimal mark"
            name="decimalMark"
            options={{ ...FROM_FILE, point: 'Point: 1,234.5', comma: 'Comma: 1.234,5' }}
          />
          <Choice
            label="Times mark"
            name="stamps"
            options={{ '': 'Interval starts', end: 'Interval ends' }}
          />
          <Choice
            label="Step"
            name="step"
            options={{
              ...FROM_FILE,
              '1min': '1 minute',
              '5min': '5 minutes',
              '10min': '10 minutes',
              '15min': '15 minutes',
              '30min': '30 minutes',
              hour: 'Hour',
              day: 'Day',
              week: 'Week',
            }}
          />
          <Field label="Series name">
            <input name="series" placeholder="Named after the column" disabled={several} />
          </Field>
        </div>
      </details>
    </ActionForm>
  );
}
