import {
  AlisioError,
  endOf,
  followsCalendar,
  formatDate,
  localDay,
  quote,
  type Series,
  startOfDay,
  trimSeries,
  WEEK,
} from '@alisio/core';
import { addLayer, type FarmRow, type ImportRow, type Queries, type SeriesRow } from '@alisio/db';
import { canChangeZone, createFarm, setRole } from '../farms/service.ts';
import { refuseUndatedCapacity } from '../farms/capacity.ts';
import type { Destination, ImportOptions } from './plan.ts';

/** One import while its columns are being stored. */
export interface Storing {
  readonly tx: Queries;
  readonly row: ImportRow;
  readonly options: ImportOptions;
  readonly warnings: Set<string>;
}

/** A day or a week is a date, the same in any zone. Shorter intervals are instants. */
function inZone(series: Series, timeZone: string): Series {
  const start = followsCalendar(series.resolution)
    ? startOfDay(localDay(series.start, series.timeZone), timeZone)
    : series.start;
  return { ...series, timeZone, start };
}

async function farmFor(
  { tx, options: { capacityMw }, warnings }: Storing,
  name: string,
  timeZone: string,
): Promise<FarmRow> {
  const farm = await tx.farm.findUnique({ where: { name }, include: { series: true } });
  if (!farm) {
    warnings.add(`${quote(name)} is a new farm, with its weeks in ${timeZone}.`);
    return createFarm(tx, { name, timeZone, capacityMw });
  }
  if (farm.simulated)
    throw new AlisioError(
      'CONFLICT',
      `${quote(name)} is a simulated farm. Give real data a farm of its own.`,
    );
  refuseUndatedCapacity(farm, capacityMw);
  // A farm whose imports were all undone starts afresh; one that was made empty keeps the zone that it was given.
  const afresh = farm.series.length > 0 && canChangeZone(farm.series);
  if (!afresh && timeZone !== farm.timeZone)
    warnings.add(
      `${quote(name)} keeps its weeks in ${farm.timeZone}. The file's stamps were read in ${timeZone}.`,
    );
  return tx.farm.update({
    where: { id: farm.id },
    data: { capacityMw, timeZone: afresh ? timeZone : undefined },
  });
}

export async function seriesFor(
  tx: Queries,
  farmId: string,
  kind: Pick<SeriesRow, 'name' | 'quantity' | 'unit'>,
  values: Series,
): Promise<SeriesRow> {
  const { resolution, timeZone, start } = values;
  const existing = await tx.series.findUnique({ where: { farmId_name: { farmId, name: kind.name } } });
  if (existing && existing.valueCount > 0) {
    if (existing.unit === null || existing.unit === kind.unit) return existing;
    const fault =
      kind.unit === null ? 'state no unit. Put it in the header, as in "power (kW)"' : `are in ${kind.unit}`;
    throw new AlisioError(
      'CONFLICT',
      `The series ${quote(kind.name)} is in ${existing.unit}, and the new values ${fault}.`,
    );
  }
  // An emptied series must not bind the next import to its step, zone or unit. It stays for its forecasts' sake.
  if (existing)
    await tx.series.update({
      where: { id: existing.id },
      data: { name: `${kind.name} (undone ${existing.id.slice(-6)})` },
    });
  return tx.series.create({ data: { farmId, ...kind, resolution, timeZone, anchor: new Date(start) } });
}

/** A renamed column must not quietly replace years of history by one week. */
async function refuseSecondGeneration(
  tx: Queries,
  farm: FarmRow,
  current: SeriesRow,
  series: string,
): Promise<void> {
  if ((await tx.series.count({ where: { farmId: farm.id, name: series } })) > 0) return;
  throw new AlisioError(
    'CONFLICT',
    `${quote(farm.name)} keeps its generation in ${quote(current.name)}, and this column is ${quote(series)}. ` +
      'If it is the same measurement, set the series name (--series) to the first; to start a new history, to the second.',
  );
}

export async function storeColumn(storing: Storing, destination: Destination, read: Series): Promise<void> {
  const { tx, row, options, warnings } = storing;
  const { column, generation } = destination;
  const farm = await farmFor(storing, destination.farm, read.timeZone);
  const current = await tx.series.findFirst({
    where: { generationOf: { id: farm.id }, valueCount: { gt: 0 } },
  });
  if (current && generation !== null && options.series === undefined)
    await refuseSecondGeneration(tx, farm, current, destination.series);

  const values = inZone(trimSeries(read), farm.timeZone);
  const series = await seriesFor(
    tx,
    farm.id,
    { name: destination.series, quantity: column.quantity, unit: column.unit },
    values,
  );
  const { changed } = await addLayer(tx, row.id, series, column.header, values);
  if (changed > 0)
    warnings.add(`${changed} stored values of ${quote(series.name)} in ${quote(farm.name)} were changed.`);
  if (endOf(values) > row.recordedAt.getTime() + WEEK) {
    warnings.add(
      `The values run into the future, to ${formatDate(endOf(values) - 1, farm.timeZone)}. Check the year and the date order.`,
    );
  }

  if (destination.role) await setRole(tx, farm.id, destination.role, series.id);
  if (current?.id === series.id || generation === null || (generation === 'guessed' && current)) return;
  await setRole(tx, farm.id, 'generationSeriesId', series.id);
  if (generation === 'guessed' || current) {
    warnings.add(
      `${quote(farm.name)} is now forecast from ${quote(series.name)}. To choose another column, set it as the target (--target).`,
    );
  }
}
