import type { ReactNode } from 'react';
import type { Enum } from '../../api/graphql.ts';
import { t } from '../../language/language.ts';
import { formatPlain, formatShare, tidy } from '../../language/numbers.ts';
import { formatSteps } from '../../language/words.ts';
import { type FormValues, NumberInput, Select } from '../../ui/form.tsx';

export type Definition = Enum<'RampDefinitionInput'>;

export const USUAL_DEFINITION: Definition = { share: 0.2, minutes: 60 };

export function describeDefinition({ share, mw, minutes = 60 }: Definition): string {
  const size = mw ? `${formatPlain(mw)} MW` : `${formatShare(share, 1)} ${t('of capacity', 'da capacidade')}`;
  return `${size} ${t('within', 'em até')} ${formatSteps(minutes ?? 60, 'MINUTE')}`;
}

export function definitionOf({ text, number }: FormValues): Definition {
  const size = number('size') ?? 0;
  return {
    ...(text('sizeUnit') === 'mw' ? { mw: size } : { share: tidy(size / 100) }),
    minutes: number('minutes'),
  };
}

export function DefinitionFields({ initial: { share, mw, minutes } }: { initial: Definition }): ReactNode {
  return (
    <>
      <NumberInput
        label={t('A ramp is a change of', 'Rampa é uma variação de')}
        name="size"
        initial={mw ?? tidy(100 * (share ?? 0.2))}
        required
      />
      <Select
        label={t('Measured in', 'Medida em')}
        name="sizeUnit"
        defaultValue={mw ? 'mw' : 'share'}
        choices={{ share: t('% of capacity', '% da capacidade'), mw: 'MW' }}
      />
      <NumberInput
        label={t('Within (minutes)', 'Em até (minutos)')}
        name="minutes"
        initial={minutes}
        required
      />
    </>
  );
}
