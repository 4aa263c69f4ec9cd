import type { ComponentProps, ReactNode, SubmitEvent } from 'react';
import { useId } from 'react';
import { useAction } from '../api/hooks.ts';
import { useMayChange } from '../api/viewer.ts';
import { t } from '../language/language.ts';
import { numberToEdit, parseNumber } from '../language/numbers.ts';
import { ErrorNotice, Notice } from './feedback.tsx';

/** A form's fields by name; an empty one is undefined. */
export interface FormValues {
  readonly text: (name: string) => string | undefined;
  readonly number: (name: string) => number | undefined;
  readonly all: (name: string) => string[];
  /** Of a field that takes several, between semicolons. */
  readonly list: (name: string) => string[];
}

export function splitList(text: string = ''): string[] {
  return text.split(';').flatMap((item) => item.trim() || []);
}

export function valuesOf(form: HTMLFormElement): FormValues {
  const data = new FormData(form);
  const all = (name: string): string[] =>
    data.getAll(name).flatMap((value) => (typeof value === 'string' && value.trim()) || []);
  const text = (name: string): string | undefined => all(name).at(0);
  return {
    all,
    text,
    number: (name) => all(name).map(parseNumber).at(0),
    list: (name) => splitList(text(name)),
  };
}

interface FormProps {
  readonly submit: (values: FormValues) => Promise<unknown>;
  readonly label: string;
  /** Shown once it has worked. */
  readonly done?: string;
  readonly danger?: boolean;
  readonly disabled?: boolean;
  /** For one that a viewer may send. */
  readonly forViewers?: boolean;
  readonly beside?: ReactNode;
  readonly children: ReactNode;
}

export function Form({
  submit,
  label,
  done,
  danger = false,
  disabled = false,
  forViewers = false,
  beside,
  children,
}: FormProps): ReactNode {
  const action = useAction();
  const isAllowed = useMayChange() || forViewers;
  const onSubmit = (event: SubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    // React would hand it on to a form around this one's dialog.
    event.stopPropagation();
    const values = valuesOf(event.currentTarget);
    if (!action.pending) action.run(() => submit(values));
  };
  return (
    <form className="stack" onSubmit={onSubmit}>
      {children}
      <ErrorNotice error={action.error} />
      {action.done && done && <Notice tone="good">{done}</Notice>}
      <div className="row">
        <button
          className={danger ? 'primary danger' : 'primary'}
          disabled={disabled || !isAllowed}
          aria-busy={action.pending}
        >
          {label}
        </button>
        {beside}
        {!isAllowed && <small>{t('A viewer cannot change this.', 'Um leitor não pode alterar isto.')}</small>}
      </div>
    </form>
  );
}

interface Labelled {
  readonly label: string;
  readonly hint?: string;
}

interface Described {
  readonly id: string;
  readonly 'aria-describedby'?: string;
}

export function Field({
  label,
  hint,
  children,
}: Labelled & { children: (control: Described) => ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-describedby': hint && `${id}-hint` })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

type InputProps = Labelled & ComponentProps<'input'> & { readonly suggestions?: readonly string[] };

export function Input({ label, hint, suggestions, ...input }: InputProps): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <>
          <input autoComplete="off" list={suggestions && `${control.id}-list`} {...control} {...input} />
          {suggestions && (
            <datalist id={`${control.id}-list`}>
              {suggestions.map((text) => (
                <option key={text} value={text} />
              ))}
            </datalist>
          )}
        </>
      )}
    </Field>
  );
}

/** Not of the type "number", whose decimal mark follows the browser's language and not the page's. */
export function NumberInput({ initial, ...input }: InputProps & { initial?: number | null }): ReactNode {
  return <Input inputMode="decimal" defaultValue={numberToEdit(initial)} {...input} />;
}

export function TimeZoneInput(input: InputProps): ReactNode {
  return <Input name="timeZone" suggestions={['UTC', ...Intl.supportedValuesOf('timeZone')]} {...input} />;
}

/** Each value with its name. A list keeps its order, which an object does not for whole numbers. */
export type Choices = Readonly<Record<string, string>> | readonly (readonly [string, string])[];

export function entriesOf(choices: Choices): readonly (readonly [string, string])[] {
  return Array.isArray(choices) ? (choices as [string, string][]) : Object.entries(choices);
}

export function namesOf(items: readonly { id: string; name: string }[]): Choices {
  return items.map(({ id, name }) => [id, name] as const);
}

export function themselves(names: readonly string[]): Choices {
  return names.map((name) => [name, name] as const);
}

interface SelectProps extends Labelled, Omit<ComponentProps<'select'>, 'onChange'> {
  readonly choices: Choices;
  /** The name of the empty choice, where there is one. */
  readonly unset?: string;
  readonly onChange?: (value: string) => void;
  /** In a toolbar, where its value speaks for it. */
  readonly bare?: boolean;
}

export function Select({
  label,
  hint,
  choices,
  unset,
  onChange,
  bare = false,
  ...select
}: SelectProps): ReactNode {
  const control = (naming: object): ReactNode => (
    <select {...naming} {...select} onChange={({ target }) => onChange?.(target.value)}>
      {unset !== undefined && <option value="">{unset}</option>}
      {entriesOf(choices).map(([value, name]) => (
        <option key={value} value={value}>
          {name}
        </option>
      ))}
    </select>
  );
  return bare ? (
    control({ 'aria-label': label })
  ) : (
    <Field label={label} hint={hint}>
      {control}
    </Field>
  );
}

export function Tick({ label, ...input }: { label: ReactNode } & ComponentProps<'input'>): ReactNode {
  return (
    <label className="tick">
      <input type="checkbox" {...input} /> <span>{label}</span>
    </label>
  );
}

interface TicksProps extends Labelled {
  readonly name: string;
  readonly choices: Choices;
  readonly initial?: readonly string[];
}

export function Ticks({ label, hint, name, choices, initial = [] }: TicksProps): ReactNode {
  return (
    <fieldset>
      <legend>{label}</legend>
      <div className="ticks">
        {entriesOf(choices).map(([value, text]) => (
          <Tick key={value} label={text} name={name} value={value} defaultChecked={initial.includes(value)} />
        ))}
      </div>
      {hint && <small>{hint}</small>}
    </fieldset>
  );
}
