import type { ReactNode } from 'react';
import { t } from '../../language/language.ts';
import { numberToEdit, parseNumber, tidy } from '../../language/numbers.ts';
import { type FormValues, Input } from '../../ui/form.tsx';

export function quantilesOf({ list }: FormValues): number[] | undefined {
  const levels = list('quantiles').map((percent) => tidy(parseNumber(percent) / 100));
  return levels.length > 0 ? levels : undefined;
}

export function QuantilesInput({ initial = [] }: { initial?: readonly number[] }): ReactNode {
  return (
    <Input
      label={t('Quantiles (%)', 'Quantis (%)')}
      name="quantiles"
      placeholder="5; 10; 25; 50; 75; 90; 95"
      defaultValue={initial.map((level) => numberToEdit(tidy(100 * level))).join('; ')}
    />
  );
}
