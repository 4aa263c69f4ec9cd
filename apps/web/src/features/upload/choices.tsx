import type { ReactNode } from 'react';
import { Field, TimeZoneInput } from '../../ui/controls.tsx';
import type { Options, Preview } from './queries.ts';

export interface Editing {
  readonly options: Options;
  readonly change: (changes: Options) => void;
}

export const STEPS = {
  MINUTE: '1 minute',
  FIVE_MINUTES: '5 minutes',
  TEN_MINUTES: '10 minutes',
  FIFTEEN_MINUTES: '15 minutes',
  THIRTY_MINUTES: '30 minutes',
  HOUR: 'Hour',
  DAY: 'Day',
  WEEK: 'Week',
} as const;

export const LAYOUTS = {
  WIDE: 'A column per series',
  LONG: 'A row per farm and time',
  DAY_ROWS: 'A row per day',
} as const;

type Named<Value> = {
  [Name in keyof Options]-?: Options[Name] extends Value | null | undefined ? Name : never;
}[keyof Options];

interface ChoiceProps extends Editing {
  readonly label: string;
  readonly name: Named<string>;
  readonly choices: Record<string, string>;
  readonly unset?: string;
}

export function Choice({
  label,
  name,
  choices,
  unset = 'As the file shows',
  options,
  change,
}: ChoiceProps): ReactNode {
  return (
    <Field label={label}>
      <select
        value={options[name] ?? ''}
        onChange={({ target }) => change({ [name]: target.value || undefined })}
      >
        <option value="">{unset}</option>
        {Object.entries(choices).map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </Field>
  );
}

interface TextProps extends Editing {
  readonly label: string;
  readonly name: Named<string> | Named<string[]>;
  readonly hint?: string;
  /** Whether it takes several, between semicolons. */
  readonly list?: boolean;
}

function Text({ label, name, hint, list = false, options, change }: TextProps): ReactNode {
  const valueOf = (text: string): string | string[] =>
    list ? text.split(';').flatMap((item) => item.trim() || []) : text;
  return (
    <Field label={label} hint={hint}>
      <input
        name={name}
        defaultValue={[options[name] ?? []].flat().join('; ')}
        onChange={({ target: { value } }) =>
          change({ [name]: value.trim() ? valueOf(value.trim()) : undefined })
        }
      />
    </Field>
  );
}

export function sameNames(names: readonly string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, name]));
}

/** All that a user can say of a file, besides its columns' parts and units. */
export function Choices({ preview, ...editing }: Editing & { readonly preview?: Preview }): ReactNode {
  const { change } = editing;
  const columns = sameNames(preview?.file?.columns.map(({ name }) => name) ?? []);
  return (
    <>
      <div className="fields">
        <Text
          label="Farm"
          name="farm"
          hint="For a file of one farm. An existing name adds to its history."
          {...editing}
        />
        <Field label="Capacity (MW)" hint="Optional. Forecasts stay below it.">
          <input
            type="number"
            min="0"
            step="any"
            onChange={({ target: { value } }) => change({ capacityMw: value ? Number(value) : undefined })}
          />
        </Field>
        <Field label="Time zone" hint="Of the file's times, such as America/Sao_Paulo.">
          <TimeZoneInput
            placeholder="As the file or the farm has it"
            onChange={(zone) => change({ timeZone: zone || undefined })}
          />
        </Field>
      </div>
      <details open={preview?.fault ? true : undefined}>
        <summary>More options</summary>
        <div className="fields">
          <Choice
            label="Date order"
            name="dateOrder"
            choices={{ DAY_FIRST: 'Day first', MONTH_FIRST: 'Month first', YEAR_FIRST: 'Year first' }}
            {...editing}
          />
          <Choice
            label="Decimal mark"
            name="decimalMark"
            choices={{ POINT: 'Point: 1,234.5', COMMA: 'Comma: 1.234,5' }}
            {...editing}
          />
          <Choice
            label="Stamps"
            name="stamps"
            choices={{ START: 'Start their intervals', END: 'End their intervals' }}
            {...editing}
          />
          <Choice label="Step" name="step" choices={STEPS} {...editing} />
          <Choice label="Layout" name="layout" choices={LAYOUTS} {...editing} />
          <Choice
            label="Repeats"
            name="repeats"
            unset="Must agree"
            choices={{ FIRST: 'Take the first', LAST: 'Take the last', MEAN: 'Take the mean' }}
            {...editing}
          />
          <Choice
            label="Epoch of serial dates"
            name="epoch"
            unset="Excel"
            choices={{ MATLAB: 'MATLAB' }}
            {...editing}
          />
          <Choice
            label="Wind speed"
            name="speedColumn"
            unset="The one that fits best"
            choices={columns}
            {...editing}
          />
          <Choice
            label="Curtailment flags"
            name="curtailmentColumn"
            unset="As usual"
            choices={columns}
            {...editing}
          />
          <Choice
            label="Reference generation"
            name="referenceColumn"
            unset="As usual"
            choices={columns}
            {...editing}
          />
          <Text label="Series name" name="series" {...editing} />
          <Text label="Sheet" name="sheet" {...editing} />
          <Text label="Time column" name="timeColumn" {...editing} />
          <Text label="Encoding" name="encoding" {...editing} />
          <Text label="Missing values" name="missing" hint="Such as -1; Bad" list {...editing} />
          <Text
            label="Columns that name the farm"
            name="farmColumns"
            hint="Several between semicolons"
            list
            {...editing}
          />
          <Text
            label="Only these farms"
            name="only"
            hint="Names or codes, between semicolons"
            list
            {...editing}
          />
          <Text label="Only these subsystems" name="subsystems" hint="Such as NE; S" list {...editing} />
        </div>
      </details>
    </>
  );
}
