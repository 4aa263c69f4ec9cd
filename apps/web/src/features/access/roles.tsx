import type { ReactNode } from 'react';
import type { Enum } from '../../api/graphql.ts';
import { useIsAdministrator } from '../../api/viewer.ts';
import { t } from '../../language/language.ts';
import { WORD } from '../../language/words.ts';
import { DialogButton } from '../../ui/dialog.tsx';
import { Form, Input, Select } from '../../ui/form.tsx';

export type Role = Enum<'Role'>;

export const ROLES: Record<Role, string> = {
  VIEWER: t('Viewer', 'Leitor'),
  ANALYST: t('Analyst', 'Analista'),
  ADMINISTRATOR: t('Administrator', 'Administrador'),
};
export const ROLE = t('Role', 'Papel');

export interface Holder {
  readonly name: string;
  readonly role: Role;
}

interface HolderButtonProps {
  readonly label: string;
  readonly initial?: Holder;
  readonly save: (holder: Holder) => Promise<unknown>;
}

/** Asks for the name and the role of a user or a token. */
export function HolderButton({ label, initial, save }: HolderButtonProps): ReactNode {
  const roles = useIsAdministrator() ? ROLES : { VIEWER: ROLES.VIEWER, ANALYST: ROLES.ANALYST };
  return (
    <DialogButton label={label} title={initial?.name}>
      {(close) => (
        <Form
          label={WORD.save}
          submit={({ text }) => save({ name: text('name') ?? '', role: text('role') as Role }).then(close)}
        >
          <div className="fields">
            <Input label={WORD.name} name="name" defaultValue={initial?.name} required />
            <Select label={ROLE} name="role" choices={roles} defaultValue={initial?.role ?? 'ANALYST'} />
          </div>
        </Form>
      )}
    </DialogButton>
  );
}
