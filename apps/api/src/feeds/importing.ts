import { AlisioError, quote, statedTiming } from '@alisio/core';
import { changeLayers, type FarmRow, type FeedKind } from '@alisio/db';
import {
  checkReadOptions,
  fold,
  listNames,
  readForecasts,
  type Reading,
  type ReadOptions,
  type Site,
  type SourceFile,
} from '@alisio/formats';
import { found } from '../checks.ts';
import type { ServerPlatform } from '../graphql/context.ts';
import { checkFileName } from '../imports/options.ts';
import { scanInThread, useReading } from '../imports/reader.ts';
import { checkStillThere, discardUpload } from '../uploads/service.ts';
import { deliver, type Delivered } from './delivery.ts';

export interface ForecastFile {
  readonly uploadId?: string;
  readonly fileName?: string;
  readonly content?: string;
  readonly kind: FeedKind;
  readonly farm?: string;
  readonly feed?: string;
  readonly columns?: readonly string[];
  readonly issuedAt?: Date;
  readonly knownAheadHours?: number;
}

/** What ONS had scheduled, in its data set of capacity factors. */
const ONS = { source: 'ONS open data', feed: 'ONS', columns: ['val_geracaoprogramada'] };

async function fileOf(
  { db, inbox }: ServerPlatform,
  { uploadId, fileName, content }: ForecastFile,
): Promise<SourceFile> {
  if (content !== undefined && uploadId === undefined)
    return { name: checkFileName(fileName ?? 'forecasts.csv'), bytes: Buffer.from(content) };
  if (content !== undefined || uploadId === undefined)
    throw new AlisioError('BAD_INPUT', 'Give either an uploadId or a content.');
  const upload = found(await db.upload.findUnique({ where: { id: uploadId } }), 'upload', uploadId);
  checkStillThere(inbox, upload);
  return { name: upload.fileName, path: inbox.pathOf(upload.id) };
}

/** Forecasts never add a farm: its zone and its name come with its measurements. */
function farmFinder(
  farms: readonly FarmRow[],
  reading: Reading,
  named: string | undefined,
): (site: Site | undefined) => FarmRow | undefined {
  const byName = (name: string): FarmRow | undefined =>
    farms.find((farm) => farm.name === name.trim().normalize()) ??
    farms.find((farm) => fold(farm.name) === fold(name));
  const { length: sites } = reading.sites();
  if (named === undefined) {
    if (sites === 0) throw new AlisioError('BAD_INPUT', `${reading.name} names no farm. Name it (--farm).`);
    return (site) => site && (farms.find(({ onsId }) => onsId === site.onsId) ?? byName(site.name));
  }
  const farm = byName(named);
  if (!farm)
    throw new AlisioError(
      'NOT_FOUND',
      `There is no farm named ${quote(named)}. Import its measurements first.`,
    );
  if (sites > 1)
    throw new AlisioError(
      'BAD_INPUT',
      `${reading.name} has ${sites} farms. Choose the one for ${quote(named)} (--only).`,
    );
  return () => farm;
}

/** Reads a file of forecasts and stores it, all or nothing. */
export async function importForecasts(
  platform: ServerPlatform,
  request: ForecastFile,
  given: ReadOptions,
): Promise<Delivered> {
  const { db, inbox } = platform;
  const { kind, uploadId } = request;
  const timing = statedTiming(request.issuedAt?.getTime(), request.knownAheadHours);
  const options = checkReadOptions({ ...given, issueColumn: given.issueColumn ?? (true as const) });
  const file = await fileOf(platform, request);
  const store = async (reading: Reading): Promise<Delivered> => {
    const { source } = reading.understanding;
    const usual =
      source === ONS.source && kind === 'POWER' ? ONS : { feed: source ?? undefined, columns: undefined };
    const farmOf = farmFinder(await db.farm.findMany(), reading, request.farm);
    const sites = readForecasts(reading, {
      columns: request.columns ?? usual.columns,
      timing,
      zoneOf: (site) => farmOf(site)?.timeZone,
    });
    const unknown = sites.flatMap(({ site }) => (farmOf(site) ? [] : (site?.name ?? '')));
    if (unknown.length === sites.length && sites.length > 0)
      throw new AlisioError(
        'NOT_FOUND',
        `None of the farms of ${file.name} is here: ${listNames(unknown)}. Import their measurements first, or name the farm (--farm).`,
      );
    const warnings = [
      // Weather has many units that are left as they are.
      ...reading.warnings.filter((warning) => kind === 'POWER' || !warning.startsWith('No known unit')),
      ...(unknown.length > 0 ? [`These farms are not here, and were left out: ${listNames(unknown)}.`] : []),
    ];
    const parcels = sites.flatMap(({ site, variables }) => {
      const farm = farmOf(site);
      return farm ? { farm, variables, feed: request.feed ?? usual.feed } : [];
    });
    return changeLayers(db, (tx, now) => deliver(tx, now, { fileName: file.name, kind, warnings }, parcels));
  };
  const delivered = await inbox.withScratch(async (scratch) =>
    useReading(file.name, await scanInThread(file, options, { scratch }), options, { scratch }, store),
  );
  if (uploadId !== undefined) await discardUpload(platform, uploadId);
  return delivered;
}
