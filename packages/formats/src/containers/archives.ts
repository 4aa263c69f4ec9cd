import { pipeline, Readable } from 'node:stream';
import { crc32, createGunzip } from 'node:zlib';
import { type Entry, fromRandomAccessReaderPromise, RandomAccessReader, type ZipFile } from 'yauzl';
import { formatBytes, LIMITS } from '../limits.ts';
import { Fault } from '../source.ts';
import { asDamage, type Content, type Seekable } from './content.ts';

/** Counts what one file unpacks to, over all its archives. */
export class Unpacking {
  private readonly limit: number;
  private total = 0;

  constructor(fileBytes: number) {
    const { unpackedBytes, packingRatio, freelyUnpackedBytes } = LIMITS;
    this.limit = Math.min(unpackedBytes, Math.max(freelyUnpackedBytes, packingRatio * fileBytes));
  }

  add(bytes: number): void {
    if ((this.total += bytes) > this.limit)
      throw new Fault(
        `it unpacks to more than ${formatBytes(this.limit)}, the limit for an archive of its size.`,
      );
  }
}

export function gunzipped(content: Content, unpacking: Unpacking): Content {
  let counted = 0;
  return {
    async *stream(): AsyncGenerator<Uint8Array> {
      const gunzip = createGunzip({ chunkSize: 2 ** 16 });
      let size = 0;
      try {
        // The pipeline's errors also end its last stream, and are thrown from there.
        for await (const part of pipeline(
          content.stream(),
          gunzip,
          () => undefined,
        ) as AsyncIterable<Buffer>) {
          size += part.length;
          unpacking.add(Math.max(0, size - counted));
          counted = Math.max(counted, size);
          yield part;
        }
      } catch (error) {
        throw asDamage('gzip archive', error);
      }
    },
  };
}

export interface Member extends Content {
  readonly name: string;
  readonly unpackedBytes: number;
}

class ContentReader extends RandomAccessReader {
  private readonly content: Seekable;

  constructor(content: Seekable) {
    super();
    this.content = content;
  }

  override _readStreamForRange(from: number, to: number): Readable {
    return Readable.from(this.content.stream(from, to), { objectMode: false });
  }
}

function memberOf(zip: ZipFile, entry: Entry): Member {
  return {
    name: entry.fileName,
    unpackedBytes: entry.uncompressedSize,
    async *stream(): AsyncGenerator<Uint8Array> {
      try {
        let checksum = 0;
        for await (const part of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
          checksum = crc32(part, checksum);
          yield part;
        }
        if (checksum !== entry.crc32) throw new Error('a checksum differs');
      } catch (error) {
        throw asDamage('archive or workbook', error);
      }
    },
  };
}

/** The files of a ZIP archive. It declares their sizes, and yauzl holds it to them. */
export async function membersOf(content: Seekable, unpacking: Unpacking): Promise<Member[]> {
  try {
    const reader = new ContentReader(content);
    const zip = await fromRandomAccessReaderPromise(reader, content.size, {
      lazyEntries: true,
      autoClose: false,
    });
    if (zip.entryCount > LIMITS.sheets)
      throw new Fault(`it holds more than the limit of ${LIMITS.sheets} files.`);
    const members: Member[] = [];
    for await (const entry of zip.eachEntry()) {
      if (entry.isEncrypted()) throw new Fault('it needs a password. Save it without one.');
      unpacking.add(entry.uncompressedSize);
      if (!entry.fileName.endsWith('/')) members.push(memberOf(zip, entry));
    }
    return members;
  } catch (error) {
    throw asDamage('archive or workbook', error);
  }
}
