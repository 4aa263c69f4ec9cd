import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { useMayChange } from '../api/viewer.ts';
import { t } from '../language/language.ts';
import { Icon } from './icons.tsx';

interface DialogProps {
  readonly title: string;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** The browser's own modal, which traps the focus and closes on Escape. */
export function Dialog({ title, onClose, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    return () => opener?.focus();
  }, []);
  return createPortal(
    <dialog
      ref={dialog}
      aria-labelledby={heading}
      onClose={({ target }) => target === dialog.current && onClose()}
    >
      <div className="heading">
        <h2 id={heading}>{title}</h2>
        <button type="button" className="quiet" aria-label={t('Close', 'Fechar')} onClick={onClose}>
          <Icon name="close" />
        </button>
      </div>
      {children}
    </dialog>,
    document.body,
  );
}

interface DialogButtonProps {
  readonly label: string;
  readonly title?: string;
  readonly kind?: 'primary' | 'danger';
  /** For one that changes nothing. */
  readonly forViewers?: boolean;
  readonly children: (close: () => void) => ReactNode;
}

export function DialogButton({
  label,
  title = label,
  kind,
  forViewers = false,
  children,
}: DialogButtonProps): ReactNode {
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  if (!useMayChange() && !forViewers) return null;
  return (
    <>
      <button type="button" className={kind} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {label}
      </button>
      {open && (
        <Dialog title={title} onClose={close}>
          {children(close)}
        </Dialog>
      )}
    </>
  );
}
