import { type ReactNode, useState } from 'react';
import { mutate } from 'swr';
import { request } from '../../api/client.ts';
import { ActionForm, Field, type FormValues } from '../../ui/controls.tsx';
import { ErrorNotice } from '../../ui/feedback.tsx';
import { Choice, Choices, sameNames } from './choices.tsx';
import { Columns } from './columns.tsx';
import { Effect } from './effect.tsx';
import { Outcome } from './outcome.tsx';
import { type Options, type Received, START, usePreview } from './queries.ts';

/** From the preview of a file to its import. A job that fails leads back to the choices as they were. */
export function ImportForm({ upload, farm }: { upload: Received; farm?: string }): ReactNode {
  const [options, setOptions] = useState<Options>({ farm, preset: upload.suggestedPreset });
  const [job, setJob] = useState<{ running: boolean; error?: Error }>({ running: false });
  const { data: preview, error, stale } = usePreview(upload.id, options);
  const editing = { options, change: (changes: Options) => setOptions({ ...options, ...changes }) };
  const submit = async (values: FormValues): Promise<void> => {
    await request(START, {
      input: { uploadId: upload.id, options, forecast: true, saveAs: values.text('saveAs') },
    });
    // Or the failure of an earlier attempt would be read from the cache.
    await mutate((key) => JSON.stringify(key).includes(upload.id), undefined);
    setJob({ running: true });
  };
  if (job.running)
    return (
      <Outcome id={upload.id} onFailure={(cause) => setJob({ running: false, error: new Error(cause) })} />
    );
  if (!preview && !error) return <progress aria-label="Reading the file" />;
  return (
    <ActionForm label="Import and forecast" submit={submit} disabled={!stale && !preview?.effect}>
      <ErrorNotice error={error ?? (preview?.fault ? undefined : job.error)} />
      <div className="stack" aria-busy={stale}>
        {preview && <Effect preview={preview} />}
      </div>
      {preview && <Columns preview={preview} {...editing} />}
      <Choices preview={preview} {...editing} />
      <div className="fields">
        {upload.presets.length > 0 && (
          <Choice
            label="Start from saved choices"
            name="preset"
            unset="None"
            choices={sameNames(upload.presets)}
            {...editing}
          />
        )}
        <Field
          label="Save these choices as"
          hint="Optional. They are then offered for the next file of this name."
        >
          <input name="saveAs" />
        </Field>
      </div>
    </ActionForm>
  );
}
