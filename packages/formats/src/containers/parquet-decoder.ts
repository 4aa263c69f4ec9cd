import { open } from 'node:fs/promises';

import {
  type AsyncBuffer,
  parquetMetadataAsync,
  parquetScan,
  parquetSchema,
  type SchemaElement,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';

export interface Outline {
  /** Those that are not nested. */
  readonly fields: readonly SchemaElement[];
  readonly groups: readonly { readonly rowStart: number; readonly rowEnd: number; readonly bytes: number }[];
}

/** One column of a row group. A text is a position in `texts`, and a missing value NaN. */
export interface Decoded {
  readonly values: Float64Array;
  readonly texts: readonly string[] | null;
}

export interface Question {
  readonly file: string | Uint8Array;
  /** Left out to ask for the outline. */
  readonly part?: { readonly columns: readonly string[]; readonly rowStart: number; readonly rowEnd: number };
}

const parsers = {
  timestampFromMilliseconds: (time: bigint): number => Number(time),
  timestampFromMicroseconds: (time: bigint): number => Number(time / 1000n),
  timestampFromNanoseconds: (time: bigint): number => Number(time / 1_000_000n),
  dateFromDays: (days: number): number => days * 86_400_000,
};

function packed(column: ArrayLike<unknown>): Decoded {
  const values = new Float64Array(column.length).fill(NaN);
  const texts = new Map<string, number>();
  for (let row = 0; row < values.length; row++) {
    const value = column[row];
    if (typeof value === 'string') values[row] = texts.get(value) ?? texts.set(value, texts.size).size - 1;
    else if (typeof value !== 'object' && value !== undefined) values[row] = Number(value);
  }
  return { values, texts: texts.size > 0 ? [...texts.keys()] : null };
}

async function answer(file: AsyncBuffer, part: Question['part']): Promise<Outline | Decoded[]> {
  const metadata = await parquetMetadataAsync(file);
  if (part) {
    const { columns, rowStart, rowEnd } = part;
    const decoded: Decoded[] = [];
    for (const column of columns) {
      // A scan keeps every column that it has read, so each gets its own.
      const scan = await parquetScan({
        file,
        metadata,
        compressors,
        parsers,
        columns: [column],
        rowStart,
        rowEnd,
      });
      decoded.push(packed(await scan.readColumn({ column, rowStart, rowEnd })));
    }
    if (decoded.some(({ values }) => values.length !== rowEnd - rowStart))
      throw new Error('a column lacks rows');
    return decoded;
  }
  let rowEnd = 0;
  return {
    fields: parquetSchema(metadata).children.flatMap(({ element, children }) =>
      children.length > 0 ? [] : [element],
    ),
    groups: metadata.row_groups.map(({ num_rows: rows, columns }) => ({
      rowStart: rowEnd,
      rowEnd: (rowEnd += Number(rows)),
      bytes: columns.reduce(
        (total, { meta_data: column }) => total + Number(column?.total_uncompressed_size ?? 0),
        0,
      ),
    })),
  };
}

async function reply({ file, part }: Question): Promise<Outline | Decoded[]> {
  if (typeof file !== 'string')
    return answer(
      { byteLength: file.length, slice: (from, to) => new Uint8Array(file.subarray(from, to)).buffer },
      part,
    );
  const handle = await open(file);
  const { size } = await handle.stat();
  const slice = async (from: number, to: number = size): Promise<ArrayBuffer> => {
    const bytes = new Uint8Array(Math.max(0, Math.min(to, size) - from));
    await handle.read(bytes, 0, bytes.length, from);
    return bytes.buffer;
  };
  return answer({ byteLength: size, slice }, part).finally(() => handle.close());
}

// A failure is answered with its message.
process.on('message', (question: Question) => {
  void reply(question)
    .catch((error: unknown) => (error as Error).message)
    .then((result) => process.send?.(result));
});
