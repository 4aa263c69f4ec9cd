import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { checkFileSize } from '@alisio/formats';
import type { Portal } from '../settings.ts';
import type { Inbox } from '../uploads/inbox.ts';
import type { ListedFile } from './catalogue.ts';
import { type Reply, request, Unreachable, withRetries } from './requests.ts';

/** What tells one state of a file from another. */
export interface Version {
  readonly etag?: string;
  readonly lastModified?: string;
  readonly listing: string;
}

/** A file on its way into the inbox, under `name`. A note beside it says which version its bytes are of. */
export class Download {
  readonly name: string;
  private readonly file: ListedFile;
  private readonly inbox: Inbox;

  constructor(file: ListedFile, key: string, inbox: Inbox) {
    this.name = `download-${key}`;
    this.file = file;
    this.inbox = inbox;
  }

  /** Fetches the file, or the rest of it. `changed` is false where it is still at the version `known`. */
  fetch(
    known: Version | undefined,
    portal: Portal,
    stopping: AbortSignal,
  ): Promise<{ version: Version; changed: boolean }> {
    const { url, listing } = this.file;
    // The file's server knows best. The catalogue is trusted only where that has said nothing.
    if (known && listing !== '' && known.listing === listing && !(known.etag ?? known.lastModified))
      return Promise.resolve({ version: known, changed: false });
    const attempt = (): ReturnType<Download['fetch']> =>
      request(url, this.headersFor(known), portal, stopping, (reply) => this.take(reply, known));
    return withRetries(url, portal, stopping, attempt, () => this.size());
  }

  async remove(): Promise<void> {
    await this.inbox.remove(this.name);
    await this.inbox.remove(`${this.name}.version`);
  }

  private size(): number {
    return statSync(this.inbox.pathOf(this.name), { throwIfNoEntry: false })?.size ?? 0;
  }

  private headersFor(known: Version | undefined): Record<string, string> {
    const note = `${this.name}.version`;
    const partOf =
      this.size() > 0 && this.inbox.has(note) ? readFileSync(this.inbox.pathOf(note), 'utf8') : '';
    return {
      // Ranges count the bytes as they are stored.
      'accept-encoding': 'identity',
      ...(known?.etag
        ? { 'if-none-match': known.etag }
        : known?.lastModified && { 'if-modified-since': known.lastModified }),
      ...(partOf && { range: `bytes=${this.size()}-`, 'if-range': partOf }),
    };
  }

  private async take(
    { status, headers, body }: Reply,
    known: Version | undefined,
  ): ReturnType<Download['fetch']> {
    const { name, listing } = this.file;
    const version = {
      etag: headers.get('etag') ?? undefined,
      lastModified: headers.get('last-modified') ?? undefined,
      listing,
    };
    const mark = version.etag ?? version.lastModified;
    if (known && (status === 304 || (mark !== undefined && mark === (known.etag ?? known.lastModified))))
      return { version: { ...known, listing }, changed: false };
    const from = status === 206 ? Number(/^bytes (\d+)-/.exec(headers.get('content-range') ?? '')?.[1]) : 0;
    if (status === 416 || (status === 206 && from !== this.size())) {
      await this.remove();
      throw new Unreachable('the server cannot go on where the download stopped');
    }
    checkFileSize(name, from + Number(headers.get('content-length') ?? 0));
    if (from === 0) {
      await this.inbox.receive(this.name, name, []);
      // A weak tag does not promise the same bytes.
      writeFileSync(this.inbox.pathOf(`${this.name}.version`), mark?.startsWith('W/') ? '' : (mark ?? ''));
    }
    await this.inbox.receive(this.name, name, body, from);
    return { version, changed: true };
  }
}
