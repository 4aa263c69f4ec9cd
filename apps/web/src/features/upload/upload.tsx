'use client';

import { useSearchParams } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { useAction } from '../../api/hooks.ts';
import { ErrorNotice } from '../../ui/feedback.tsx';
import { ImportForm } from './import-form.tsx';
import { type Received, send } from './queries.ts';

export function Upload(): ReactNode {
  const [upload, setUpload] = useState<Received | null>(null);
  const sending = useAction();
  const farm = useSearchParams().get('farm') ?? undefined;
  const choose = (input: HTMLInputElement): void => {
    const file = input.files?.item(0);
    if (!file) return;
    // So that choosing the same file again, once mended, is a change.
    input.value = '';
    setUpload(null);
    sending.run(async () => setUpload(await send(file)));
  };
  return (
    <>
      <h1>Upload a file</h1>
      <section className="card">
        <label className="drop">
          <input
            type="file"
            aria-label="File"
            disabled={sending.pending}
            onChange={(event) => choose(event.target)}
          />
          <strong>
            {sending.pending ? 'Sending…' : (upload?.fileName ?? 'Drop a file here, or choose one')}
          </strong>
          <span className="muted">
            CSV, XLSX, Parquet or JSON, also zipped. You see what was understood before anything is stored.
          </span>
        </label>
        <ErrorNotice error={sending.error} />
        {upload && <ImportForm key={upload.id} upload={upload} farm={farm} />}
      </section>
    </>
  );
}
