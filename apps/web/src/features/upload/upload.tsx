'use client';

import { type ReactNode, useState } from 'react';
import { useAddress } from '../../api/address.ts';
import { useAction } from '../../api/hooks.ts';
import { t } from '../../language/language.ts';
import { Segments } from '../../ui/controls.tsx';
import { ErrorNotice, Only, Progress } from '../../ui/feedback.tsx';
import { Icon } from '../../ui/icons.tsx';
import { DataHeading } from '../imports/heading.tsx';
import { ForecastsForm } from './forecasts-form.tsx';
import { ImportForm } from './import-form.tsx';
import { type Received, send } from './queries.ts';

const KINDS = {
  MEASURED: t('Measurements', 'Medições'),
  WEATHER: t('Weather forecasts', 'Previsões do tempo'),
  POWER: t("Others' forecasts", 'Previsões de terceiros'),
};
const SENDING = t('Sending…', 'Enviando…');

export function Upload(): ReactNode {
  const { get, oneOf, set } = useAddress();
  const [upload, setUpload] = useState<Received | null>(null);
  const [[isOver, setOver], [sent, setSent]] = [useState(false), useState(0)];
  const sending = useAction(false);
  const [farm, kind] = [get('farm'), oneOf('kind', KINDS) ?? 'MEASURED'];
  const choose = (input: HTMLInputElement): void => {
    const file = input.files?.item(0);
    if (!file) return;
    // So that choosing the same file again, once mended, is a change.
    input.value = '';
    setUpload(null);
    setSent(0);
    sending.run(async () => setUpload(await send(file, setSent)));
  };
  return (
    <>
      <DataHeading />
      <Only for="ANALYST">
        <section className="card">
          <div>
            <Segments
              label={t('What the file holds', 'O que o arquivo contém')}
              choices={KINDS}
              value={kind}
              onChange={(choice) => set({ kind: choice }, true)}
            />
          </div>
          <label className="drop" data-over={isOver}>
            <input
              type="file"
              aria-label={t('File', 'Arquivo')}
              disabled={sending.pending}
              onChange={({ target }) => choose(target)}
              onDragEnter={() => setOver(true)}
              onDragLeave={() => setOver(false)}
              onDrop={() => setOver(false)}
            />
            <Icon name="data" />
            <strong>
              {sending.pending
                ? SENDING
                : (upload?.fileName ??
                  t('Drop a file here, or choose one', 'Arraste um arquivo para cá, ou escolha um'))}
            </strong>
            <span className="muted">
              {t(
                'CSV, Excel, Parquet or JSON, also zipped.',
                'CSV, Excel, Parquet ou JSON, também compactado.',
              )}{' '}
              {kind === 'MEASURED' &&
                t(
                  'It needs a column of dates and one of values. You see what was understood before anything is stored.',
                  'Basta uma coluna de datas e uma de valores. Você vê o que foi entendido antes de gravar.',
                )}
            </span>
          </label>
          {sending.pending && <Progress label={SENDING} share={sent} />}
          <ErrorNotice error={sending.error} />
          {upload &&
            (kind === 'MEASURED' ? (
              <ImportForm key={upload.id} upload={upload} farm={farm} />
            ) : (
              <ForecastsForm key={upload.id} upload={upload} farm={farm} kind={kind} />
            ))}
        </section>
      </Only>
    </>
  );
}
