import { type ReactNode, useState } from 'react';
import { Segments } from './controls.tsx';

const FORMATS = [
  ['international', '1234.5'],
  ['brazilian', '1234,5'],
] as const;

interface ExportProps {
  readonly table: 'forecasts' | 'total' | 'evaluations' | 'backtests';
  readonly selection?: Readonly<Record<string, string>>;
  readonly label?: string;
}

/** Links to a table as a workbook and as CSV, in the number format of the browser's language at first. */
export function Export({ table, selection, label = 'Export' }: ExportProps): ReactNode {
  const [numbers, setNumbers] = useState<string>(() =>
    navigator.language.startsWith('pt') ? 'brazilian' : 'international',
  );
  const query = new URLSearchParams({ ...selection, numbers }).toString();
  return (
    <div className="row" role="group" aria-label={label}>
      <span className="muted">{label}</span>
      {['xlsx', 'csv'].map((extension) => (
        <a key={extension} className="button" href={`/exports/${table}.${extension}?${query}`} download>
          {extension.toUpperCase()}
        </a>
      ))}
      <Segments label="Number format" options={FORMATS} value={numbers} onChange={setNumbers} />
    </div>
  );
}
