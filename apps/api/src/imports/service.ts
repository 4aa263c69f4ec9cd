import {
  AlisioError,
  checkCapacity,
  followsCalendar,
  isKnown,
  localDay,
  quote,
  type Series,
  startOfDay,
  trimSeries,
} from '@alisio/core';
import {
  addLayer,
  changeLayers,
  type Database,
  type FarmRow,
  type ImportRow,
  type Queries,
  type SeriesRow,
} from '@alisio/db';
import { fileError, type SourceFile } from '@alisio/formats';
import { checkName, ifGiven } from '../checks.ts';
import { createFarm, setGenerationSeries } from '../farms/service.ts';
import { type Destination, type ImportOptions, planImport } from './plan.ts';
import { columnsOf, valuesOf } from './reader.ts';

/** Stamps without a zone are read in that of the farms that they go to, where those exist. */
function zoneOfFarms(farms: readonly FarmRow[]): string | undefined {
  const zones = [...new Set(farms.map(({ timeZone }) => timeZone))];
  if (zones.length <= 1) return zones[0];
  throw new AlisioError(
    'BAD_INPUT',
    `The farms are in ${zones.join(' and ')}. Set the file's time zone (--timezone).`,
  );
}

/** A day or a week is a date, the same in any zone. Shorter intervals are instants. */
function inZone(series: Series, timeZone: string): Series {
  const start = followsCalendar(series.resolution)
    ? startOfDay(localDay(series.start, series.timeZone), timeZone)
    : series.start;
  return { ...series, timeZone, start };
}

async function farmFor(
  tx: Queries,
  name: string,
  timeZone: string,
  capacityMw: number | undefined,
): Promise<FarmRow> {
  const farm = await tx.farm.findUnique({ where: { name } });
  if (!farm) return createFarm(tx, { name, timeZone, capacityMw });
  if (farm.simulated)
    throw new AlisioError(
      'CONFLICT',
      `${quote(name)} is a simulated farm. Give real data a farm of its own.`,
    );
  return capacityMw === undefined ? farm : tx.farm.update({ where: { id: farm.id }, data: { capacityMw } });
}

export async function seriesFor(
  tx: Queries,
  farmId: string,
  kind: Pick<SeriesRow, 'name' | 'quantity' | 'unit'>,
  values: Series,
): Promise<SeriesRow> {
  const { resolution, timeZone, start } = values;
  const existing = await tx.series.findUnique({ where: { farmId_name: { farmId, name: kind.name } } });
  if (!existing)
    return tx.series.create({ data: { farmId, ...kind, resolution, timeZone, anchor: new Date(start) } });
  if (existing.unit !== null && kind.unit !== null && existing.unit !== kind.unit) {
    throw new AlisioError(
      'CONFLICT',
      `The series ${quote(kind.name)} is in ${existing.unit}, and the new values in ${kind.unit}.`,
    );
  }
  return existing;
}

/** A renamed column must not quietly replace years of history by one week. */
async function refuseSecondGeneration(
  tx: Queries,
  farm: FarmRow,
  { series, generation }: Destination,
  options: ImportOptions,
): Promise<void> {
  if (generation === null || options.series !== undefined || farm.generationSeriesId === null) return;
  const known = await tx.series.findMany({ where: { farmId: farm.id } });
  const current = known.find(({ id }) => id === farm.generationSeriesId);
  if (!current || current.valueCount === 0 || known.some(({ name }) => name === series)) return;
  throw new AlisioError(
    'CONFLICT',
    `${quote(farm.name)} keeps its generation in ${quote(current.name)}, and this column is ${quote(series)}. ` +
      'Set the series name (--series) to the first to add to it, or to the second to start a new one.',
  );
}

/** Stores one column, and returns what its user should know. */
async function store(
  tx: Queries,
  importId: string,
  destination: Destination,
  read: Series,
  options: ImportOptions,
): Promise<string[]> {
  const { column, generation } = destination;
  const farm = await farmFor(tx, destination.farm, read.timeZone, options.capacityMw);
  await refuseSecondGeneration(tx, farm, destination, options);
  const values = inZone(trimSeries(read), farm.timeZone);
  const series = await seriesFor(
    tx,
    farm.id,
    { name: destination.series, quantity: column.quantity, unit: column.unit },
    values,
  );
  await addLayer(tx, importId, series, column.header, values);
  const takesOver = generation === 'stated' || (generation === 'guessed' && farm.generationSeriesId === null);
  if (!takesOver || farm.generationSeriesId === series.id) return [];
  await setGenerationSeries(tx, farm.id, series.id);
  const unasked = generation === 'guessed' || farm.generationSeriesId !== null;
  return unasked
    ? [
        `${quote(farm.name)} is now forecast from ${quote(series.name)}. To choose another column, set it as the target (--target).`,
      ]
    : [];
}

/** Reads a file and adds it to the store as one layer per column, all or nothing. */
export async function importFile(
  db: Database,
  source: SourceFile,
  options: ImportOptions,
): Promise<ImportRow> {
  const file = { ...source, name: checkName("The file's name", source.name) };
  ifGiven(options.capacityMw, checkCapacity);
  const { all, named } = await columnsOf(file, options.targets);
  const { destinations, warnings: planWarnings } = planImport(file.name, all, named, options);
  const farmNames = destinations.map(({ farm }) => farm);
  const timeZone =
    options.timeZone ?? zoneOfFarms(await db.farm.findMany({ where: { name: { in: farmNames } } }));
  const reading = await valuesOf(
    file,
    destinations.map(({ column }) => column.header),
    { ...options, timeZone },
  );
  const empty = reading.columns.find(
    ({ series }, index) => destinations[index].generation !== null && !series.values.some(isKnown),
  );
  if (empty) throw fileError(file.name, `column ${quote(empty.header)} has no values.`);

  return changeLayers(db, async (tx, recordedAt) => {
    const { id } = await tx.import.create({ data: { fileName: file.name, recordedAt } });
    const warnings = [...reading.warnings, ...planWarnings];
    for (const [index, { series }] of reading.columns.entries()) {
      if (series.values.some(isKnown))
        warnings.push(...(await store(tx, id, destinations[index], series, options)));
    }
    for (const { name } of await tx.farm.findMany({
      where: { name: { in: farmNames }, generationSeriesId: null },
    })) {
      warnings.push(
        `No column looks like generation, so ${quote(name)} gets no weekly forecast. Set one as the target (--target).`,
      );
    }
    return tx.import.update({ where: { id }, data: { warnings } });
  }).catch((error: unknown) => {
    throw error instanceof AlisioError
      ? new AlisioError(error.code, `${file.name}: ${error.message}`)
      : error;
  });
}
