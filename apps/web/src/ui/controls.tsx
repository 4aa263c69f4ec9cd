import { type ReactNode, type SubmitEvent, useId } from 'react';
import { useAction } from '../api/hooks.ts';
import { ErrorNotice } from './feedback.tsx';

interface ActionButtonProps {
  readonly work: () => Promise<unknown>;
  readonly kind?: 'primary' | 'danger';
  /** A question that must be answered with yes first. */
  readonly confirm?: string;
  readonly disabled?: boolean;
  readonly children: ReactNode;
}

/** A button that calls the API, and shows beside itself why that failed. */
export function ActionButton({
  work,
  kind,
  confirm,
  disabled = false,
  children,
}: ActionButtonProps): ReactNode {
  const { pending, error, run } = useAction();
  const start = (): void => {
    if (confirm === undefined || window.confirm(confirm)) run(work);
  };
  return (
    <>
      <button
        type="button"
        className={kind}
        disabled={disabled || pending}
        aria-busy={pending}
        onClick={start}
      >
        {children}
      </button>
      <ErrorNotice error={error} />
    </>
  );
}

/** A form's text fields by name; an empty one is undefined. */
export interface FormValues {
  text(name: string): string | undefined;
  all(name: string): string[];
}

interface ActionFormProps {
  readonly submit: (values: FormValues) => Promise<unknown>;
  readonly label: string;
  readonly className?: string;
  readonly disabled?: boolean;
  readonly children: ReactNode;
}

export function ActionForm({
  submit,
  label,
  className,
  disabled = false,
  children,
}: ActionFormProps): ReactNode {
  const { pending, error, run } = useAction();
  const onSubmit = (event: SubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const data = new FormData(event.currentTarget);
    const all = (name: string): string[] =>
      data.getAll(name).flatMap((value) => (typeof value === 'string' && value.trim() ? [value.trim()] : []));
    run(() => submit({ all, text: (name) => all(name).at(0) }));
  };
  return (
    <form className={className ?? 'stack'} onSubmit={onSubmit}>
      {children}
      <button className="primary" disabled={disabled || pending} aria-busy={pending}>
        {label}
      </button>
      <ErrorNotice error={error} />
    </form>
  );
}

export function Field({
  label,
  hint,
  children,
}: {
  label: string;
  hint?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <label className="field">
      <span>{label}</span>
      {children}
      {hint && <small>{hint}</small>}
    </label>
  );
}

interface ChoiceProps<Value> {
  readonly label: string;
  readonly options: readonly (readonly [Value, string])[];
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

export function Segments<Value>({ label, options, value, onChange }: ChoiceProps<Value>): ReactNode {
  return (
    <div className="segments" role="group" aria-label={label}>
      {options.map(([option, text]) => (
        <button key={text} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </button>
      ))}
    </div>
  );
}

export function TimeZoneInput({
  placeholder,
  onChange,
}: {
  placeholder: string;
  onChange?: (zone: string) => void;
}): ReactNode {
  const list = useId();
  return (
    <>
      <input
        name="timeZone"
        list={list}

        placeholder={placeholder}
        autoComplete="off"
        onChange={({ target }) => onChange?.(target.value.trim())}
      />
      <datalist id={list}>
        {['UTC', ...Intl.supportedValuesOf('timeZone')].map((zone) => (
          <option key={zone} value={zone} />
        ))}
      </datalist>
    </>
  );
}

interface PagerProps {
  /** The cursors of the pages passed so far. */
  readonly trail: readonly string[];
  readonly pageInfo: { hasNextPage: boolean; endCursor: string | null };
  readonly onChange: (trail: string[]) => void;
}

export function Pager({ trail, pageInfo: { hasNextPage, endCursor }, onChange }: PagerProps): ReactNode {
  if (trail.length === 0 && !hasNextPage) return null;
  return (
    <nav className="row" aria-label="Pages">
      <button type="button" disabled={trail.length === 0} onClick={() => onChange(trail.slice(0, -1))}>
        Previous
      </button>
      <span className="muted">Page {trail.length + 1}</span>
      <button
        type="button"
        disabled={!hasNextPage || endCursor === trail.at(-1)}
        onClick={() => onChange([...trail, endCursor ?? ''])}
      >
        Next
      </button>
    </nav>
  );
}
