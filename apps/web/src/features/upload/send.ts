import { call, request } from '../../api/client.ts';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { forecastNow } from '../../api/runs.ts';
import type { FormValues } from '../../ui/controls.tsx';

export interface FileColumn {
  readonly header: string;
  readonly unit: string | null;
  readonly suggested: boolean;
}

const IMPORT = graphql(`
  query Imported($id: ID!) {
    import(id: $id) {
      fileName
      warnings
      columns {
        column
        added
        changed
        unchanged
        series {
          id
          start
          end
          farm {
            id
            name
            timeZone
          }
        }
      }
    }
  }
`);

export type Imported = NonNullable<ResultOf<typeof IMPORT>['import']>;

const OPTIONS = [
  'target',
  'farm',
  'series',
  'capacityMw',
  'timeZone',
  'dateOrder',
  'decimalMark',
  'stamps',
  'step',
];

function upload<Result>(route: string, file: File, options: string[][]): Promise<Result> {
  const query = new URLSearchParams([['fileName', file.name], ...options]);
  return call(`${route}?${query.toString()}`, {
    method: 'POST',
    headers: { 'content-type': 'application/octet-stream' },
    body: file,
  });
}

export async function columnsOf(file: File, farm: string | null): Promise<FileColumn[]> {
  return (await upload<{ columns: FileColumn[] }>('/imports/columns', file, farm ? [['farm', farm]] : []))
    .columns;
}

/** Imports the file, and starts the weekly job for the farms that it fed. */
export async function importAndForecast(file: File, values: FormValues): Promise<Imported | null> {
  if (values.all('target').length === 0) throw new Error('Tick at least one column of generation.');
  const options = OPTIONS.flatMap((name) => values.all(name).map((value) => [name, value]));
  const { id } = await upload<{ id: string }>('/imports', file, options);
  const { import: imported } = await request(IMPORT, { id });
  if (imported) await forecastNow([...new Set(imported.columns.map(({ series }) => series.farm.id))]);
  return imported;
}
