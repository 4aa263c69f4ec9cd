import type { ReactNode } from 'react';
import { t } from '../../language/language.ts';
import { SectionHeading } from '../../ui/layout.tsx';

const TABS = [
  ['/access/', t('Users and tokens', 'Usuários e tokens')],
  ['/audit/', t('Audit log', 'Auditoria')],
  ['/retention/', t('Retention', 'Retenção')],
] as const;

export function AccessHeading(): ReactNode {
  return <SectionHeading tabs={TABS} />;
}
