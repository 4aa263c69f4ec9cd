import { randomUUID } from 'node:crypto';
import { constants, createWriteStream, existsSync } from 'node:fs';
import { access, mkdir, readdir, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { AlisioError, DAY } from '@alisio/core';
import { checkFileSize } from '@alisio/formats';

/** How long a file waits to be imported. */
export const KEPT_FOR = DAY;

const CAUSES: Partial<Record<string, string>> = {
  ENOSPC: 'is full',
  EACCES: 'cannot be written to',
  EROFS: 'cannot be written to',
};

/** A server's folder of files on their way in: uploads, downloads, and what reading them puts aside. */
export class Inbox {
  private readonly folder: string;

  constructor(dataDir: string) {
    this.folder = resolve(dataDir, 'inbox');
  }

  /** So that a folder that cannot be made shows at the start, and not at the first upload. */
  async check(): Promise<void> {
    let nearest = this.folder;
    while (!existsSync(nearest)) nearest = dirname(nearest);
    const isFolder = (await stat(nearest)).isDirectory();
    if (
      isFolder &&
      (await access(nearest, constants.W_OK).then(
        () => true,
        () => false,
      ))
    )
      return;
    throw new AlisioError(
      'SETUP',
      `Cannot use ${dirname(this.folder)} for data: ${nearest} ${isFolder ? 'cannot be written to' : 'is a file'}. Choose another --data-dir.`,
    );
  }

  /** Names are ids and hashes, never a user's text. */
  pathOf(name: string): string {
    return join(this.folder, name);
  }

  has(name: string): boolean {
    return existsSync(this.pathOf(name));
  }

  /** Writes bytes as they arrive, after `from` that are there already, and stops at the size limit. Returns the size. */
  async receive(
    name: string,
    fileName: string,
    body: AsyncIterable<Uint8Array> | Uint8Array[],
    from: number = 0,
  ): Promise<number> {
    let size = from;
    async function* counted(): AsyncGenerator<Uint8Array> {
      for await (const part of body) {
        checkFileSize(fileName, (size += part.length));
        yield part;
      }
    }
    try {
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      await pipeline(
        counted(),
        createWriteStream(this.pathOf(name), {
          flags: from > 0 ? 'a' : 'w',
          highWaterMark: 2 ** 20,
          flush: true,
        }),
      );
      return size;
    } catch (error) {
      const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
      throw cause
        ? new AlisioError('SETUP', `The server's data folder ${cause}, so it cannot take ${fileName}.`)
        : error;
    }
  }

  remove(name: string): Promise<void> {
    return rm(this.pathOf(name), { recursive: true, force: true });
  }

  withScratch<Result>(use: (folder: string) => Promise<Result>): Promise<Result> {
    const name = `scratch-${randomUUID()}`;
    return use(this.pathOf(name)).finally(() => this.remove(name));
  }

  /** Removes what was abandoned, or left by a crash. */
  async sweep(isInUse: (name: string) => boolean): Promise<void> {
    for (const name of await readdir(this.folder).catch(() => [])) {
      const stats = await stat(this.pathOf(name)).catch(() => null);
      if (stats && Date.now() - stats.mtimeMs > KEPT_FOR && !isInUse(name)) await this.remove(name);
    }
  }
}
