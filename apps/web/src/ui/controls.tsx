import { type ReactNode, useState } from 'react';
import { useAction } from '../api/hooks.ts';
import { useMayChange } from '../api/viewer.ts';
import { t } from '../language/language.ts';
import { WORD } from '../language/words.ts';
import { DialogButton } from './dialog.tsx';
import { ErrorNotice, Notice } from './feedback.tsx';
import { type Choices, entriesOf, Form } from './form.tsx';

interface ActionButtonProps {
  readonly work: () => Promise<unknown>;
  readonly kind?: 'primary';
  readonly disabled?: boolean;
  /** False for work that changes nothing, such as a download, which a viewer is offered too. */
  readonly refreshes?: boolean;
  readonly children: ReactNode;
}

/** A button that calls the API, and shows beside itself why that failed. It keeps the focus while it waits. */
export function ActionButton({
  work,
  kind,
  disabled,
  refreshes = true,
  children,
}: ActionButtonProps): ReactNode {
  const { pending, error, run } = useAction(refreshes);
  if (!useMayChange() && refreshes) return null;
  return (
    <>
      <button
        type="button"
        className={kind}
        disabled={disabled}
        aria-busy={pending}
        onClick={() => !pending && run(work)}
      >
        {children}
      </button>
      <ErrorNotice error={error} />
    </>
  );
}

interface ConfirmProps {
  readonly label: string;
  /** What will be lost. */
  readonly warning: string;
  readonly work: () => Promise<unknown>;
}

export function ConfirmButton({ label, warning, work }: ConfirmProps): ReactNode {
  return (
    <DialogButton label={label} kind="danger">
      {(close) => (
        <Form
          danger
          label={label}
          submit={() => work().then(close)}
          beside={
            <button type="button" onClick={close}>
              {WORD.cancel}
            </button>
          }
        >
          <p>{warning}</p>
        </Form>
      )}
    </DialogButton>
  );
}

interface SegmentsProps<Value extends string> {
  readonly label: string;
  readonly choices: Choices;
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

export function Segments<Value extends string>({
  label,
  choices,
  value,
  onChange,
}: SegmentsProps<Value>): ReactNode {
  return (
    <div className="segments" role="group" aria-label={label}>
      {entriesOf(choices).map(([choice, name]) => (
        <button
          key={choice}
          type="button"
          aria-pressed={choice === value}
          onClick={() => onChange(choice as Value)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}

export function Switch({
  label,
  on,
  change,
}: {
  label: string;
  on: boolean;
  change: (on: boolean) => Promise<unknown>;
}): ReactNode {
  const { pending, error, run } = useAction();
  const mayChange = useMayChange();
  return (
    <>
      <button
        type="button"
        className="switch"
        role="switch"
        aria-label={label}
        aria-checked={on}
        disabled={!mayChange}
        onClick={() => !pending && run(() => change(!on))}
      >
        <i /> <span aria-hidden>{on ? WORD.on : WORD.off}</span>
      </button>
      <ErrorNotice error={error} />
    </>
  );
}

/** A link or key that the server gives only once. */
export function Secret({ about, secret }: { about: string; secret: string }): ReactNode {
  const [copied, setCopied] = useState(false);
  return (
    <Notice tone="good">
      <p>{about}</p>
      <div className="row">
        <input
          className="secret"
          aria-label={t('Secret', 'Segredo')}
          readOnly
          value={secret}
          onFocus={({ target }) => target.select()}
        />
        {/* Browsers keep the clipboard from a page served by plain HTTP, unless from this machine. */}
        {window.isSecureContext && (
          <ActionButton
            refreshes={false}
            work={() => navigator.clipboard.writeText(secret).then(() => setCopied(true))}
          >
            {copied ? t('Copied', 'Copiado') : t('Copy', 'Copiar')}
          </ActionButton>
        )}
      </div>
    </Notice>
  );
}

/** What is within is drawn, and its queries asked, only once it is open. */
export function Disclosure({ summary, children }: { summary: string; children: ReactNode }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{summary}</summary>
      {open && <div className="stack">{children}</div>}
    </details>
  );
}
