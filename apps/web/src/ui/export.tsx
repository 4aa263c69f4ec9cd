import { type ReactNode, useState } from 'react';
import { addressOf, type Parameters } from '../api/address.ts';
import { download } from '../api/client.ts';
import { t } from '../language/language.ts';
import { numberToEdit } from '../language/numbers.ts';
import { ActionButton, Segments } from './controls.tsx';
import { DialogButton } from './dialog.tsx';
import { Form, type FormValues, Input, NumberInput } from './form.tsx';
import { Icon } from './icons.tsx';

export interface Offer {
  readonly name: string;
  readonly table: 'forecasts' | 'total' | 'evaluations' | 'backtests' | 'daily' | 'daily-total';
  readonly selection: Parameters;
}

function Tables({ offers }: { offers: readonly Offer[] }): ReactNode {
  const [numbers, setNumbers] = useState<string>(t('international', 'brazilian'));
  return (
    <>
      <div className="heading">
        <span className="muted">{t('Numbers and dates as in', 'Números e datas como em')}</span>
        <Segments
          label={t('Number format', 'Formato dos números')}
          choices={{ brazilian: '1234,5', international: '1234.5' }}
          value={numbers}
          onChange={setNumbers}
        />
      </div>
      {offers.map(({ name, table, selection }) => (
        <div key={name} className="heading" role="group" aria-label={name}>
          <span>{name}</span>
          <div className="row">
            {['xlsx', 'csv'].map((extension) => (
              <ActionButton
                key={extension}
                refreshes={false}
                work={() => download(addressOf(`/exports/${table}.${extension}`, { ...selection, numbers }))}
              >
                <Icon name="download" /> {extension === 'csv' ? 'CSV' : 'Excel'}
              </ActionButton>
            ))}
          </div>
        </div>
      ))}
    </>
  );
}

function Dessem({ selection }: { selection: Parameters }): ReactNode {
  const submit = ({ number, text }: FormValues): Promise<void> =>
    download(
      addressOf('/exports/renovaveis.dat', {
        ...selection,
        quantile: (number('level') ?? 50) / 100,
        from: text('from'),
        days: number('days'),
      }),
    );
  return (
    <details>
      <summary>{t('A file for DESSEM', 'Arquivo para o DESSEM')}</summary>
      <Form forViewers label={t('Download renovaveis.dat', 'Baixar renovaveis.dat')} submit={submit}>
        <div className="fields">
          <NumberInput name="level" label={t('Quantile (%)', 'Quantil (%)')} placeholder={numberToEdit(50)} />
          <Input
            name="from"
            type="date"
            label={t('First day', 'Primeiro dia')}
            hint={t('Optional, in Brasília time.', 'Opcional, no horário de Brasília.')}
          />
          <NumberInput name="days" label={t('Days', 'Dias')} hint={t('Optional.', 'Opcional.')} />
        </div>
      </Form>
    </details>
  );
}

/** `dessem` chooses the farms of a DESSEM file, where one is on offer. */
export function Export({ offers, dessem }: { offers: readonly Offer[]; dessem?: Parameters }): ReactNode {
  return (
    <DialogButton forViewers label={t('Export', 'Exportar')}>
      {() => (
        <>
          <Tables offers={offers} />
          {dessem && <Dessem selection={dessem} />}
        </>
      )}
    </DialogButton>
  );
}
