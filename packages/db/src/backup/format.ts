import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { AlisioError } from '@alisio/core';
import pg from 'pg';

// A backup is gzipped text: the manifest as one line of JSON, then each table in PostgreSQL's COPY format,
// ended by the line "\.". The embedded PostgreSQL has no pg_dump, and this loads into any version.

export const FORMAT = { format: 'alisio-backup', formatVersion: 1 };
export const END_OF_TABLE = '\\.\n';

export interface Table {
  readonly name: string;
  readonly columns: readonly string[];
  readonly rows: number;
}

export interface Manifest {
  readonly format: string;
  readonly formatVersion: number;
  readonly createdAt: string;
  /** What the store had been through, and so the shape of its tables. */
  readonly migrations: readonly string[];
  readonly tables: readonly Table[];
}

/** By table. */
export type RowCounts = Readonly<Record<string, number>>;

export function rowCountsOf(tables: readonly Table[]): RowCounts {
  return Object.fromEntries(tables.map(({ name, rows }) => [name, rows]));
}

export function withColumns({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join()})`;
}

const MAX_MANIFEST = 2 ** 20;

/** Reads a backup once, from start to end. */
export class BackupReader {
  private readonly file: string;
  private readonly chunks: AsyncIterator<Buffer>;
  private rest: Buffer = Buffer.alloc(0);

  constructor(file: string) {
    this.file = file;
    const text = pipeline(createReadStream(file), createGunzip({ chunkSize: 2 ** 18 }), () => undefined);
    this.chunks = text[Symbol.asyncIterator]();
  }

  damaged(cause: string): AlisioError {
    return new AlisioError(
      'SETUP',
      `${this.file} is not a whole backup of Alísio: ${cause}. Nothing was changed.`,
    );
  }

  async manifest(): Promise<Manifest> {
    while (!this.rest.includes('\n') && this.rest.length < MAX_MANIFEST && (await this.readMore()));
    const line = this.take(this.rest.indexOf('\n') + 1).toString();
    if (!line.startsWith(`{"format":"${FORMAT.format}",`)) throw this.damaged('it does not start as one');
    const manifest = JSON.parse(line) as Manifest;
    if (manifest.formatVersion === FORMAT.formatVersion) return manifest;
    throw new AlisioError(
      'SETUP',
      `${this.file} has the format ${manifest.formatVersion}, which this release lacks. Upgrade Alísio.`,
    );
  }

  /** The next table's rows, in whole lines. */
  async *table(): AsyncGenerator<Buffer> {
    while (this.rest.toString('latin1', 0, END_OF_TABLE.length) !== END_OF_TABLE) {
      const end = this.rest.indexOf(`\n${END_OF_TABLE}`);
      const length = (end < 0 ? this.rest.lastIndexOf('\n') : end) + 1;
      if (length > 0) yield this.take(length);
      else if (!(await this.readMore())) throw this.damaged('it ends too soon');
    }
    this.take(END_OF_TABLE.length);
  }

  /** Only at the end does gzip compare its checksum. */
  async end(): Promise<void> {
    if (this.rest.length > 0 || (await this.readMore()))
      throw this.damaged('it goes on after its last table');
  }

  private take(length: number): Buffer {
    const taken = this.rest.subarray(0, length);
    this.rest = this.rest.subarray(length);
    return taken;
  }

  private async readMore(): Promise<boolean> {
    const next = await this.chunks.next().catch((error: unknown) => {
      const { syscall, message } = error as NodeJS.ErrnoException;
      throw syscall
        ? new AlisioError('SETUP', `Cannot read ${this.file}: ${message}`)
        : this.damaged(message);
    });
    if (!next.done) this.rest = Buffer.concat([this.rest, next.value]);
    return !next.done;
  }
}
