import { AlisioError, checkCapacity, checkTimeZone, quote } from '@alisio/core';
import type { Database, FarmRow, Prisma, Queries, SeriesRow } from '@alisio/db';
import { checkName, found, ifGiven, withUniqueName } from '../checks.ts';

/** Null clears a detail; undefined leaves it. */
export interface FarmDetails {
  readonly capacityMw?: number | null;
  readonly subsystem?: string | null;
  readonly state?: string | null;
  readonly latitude?: number | null;
  readonly longitude?: number | null;
}

export interface FarmChanges extends FarmDetails {
  readonly name?: string | null;
  readonly timeZone?: string | null;
  readonly generationSeriesId?: string | null;
}

function checkDegrees(what: string, value: number, limit: number): number {
  if (Math.abs(value) <= limit) return value;
  throw new AlisioError('BAD_INPUT', `The ${what} must be from -${limit} to ${limit} degrees, not ${value}.`);
}

function checkDetails({ capacityMw, subsystem, state, latitude, longitude }: FarmDetails): FarmDetails {
  return {
    capacityMw: ifGiven(capacityMw, checkCapacity) ?? capacityMw,
    subsystem: ifGiven(subsystem, (text) => checkName('The subsystem', text)) ?? subsystem,
    state: ifGiven(state, (text) => checkName('The state', text)) ?? state,
    latitude: ifGiven(latitude, (value) => checkDegrees('latitude', value, 90)) ?? latitude,
    longitude: ifGiven(longitude, (value) => checkDegrees('longitude', value, 180)) ?? longitude,
  };
}

export function checkFarmName(text: string): string {
  return checkName("A farm's name", text);
}

export function createFarm(
  db: Queries,
  input: FarmDetails & { name: string; timeZone: string },
  simulated: boolean = false,
): Promise<FarmRow> {
  const name = checkFarmName(input.name);
  const data = { name, timeZone: checkTimeZone(input.timeZone), simulated, ...checkDetails(input) };
  return withUniqueName('farm', name, db.farm.create({ data }));
}

/** Marks a series as the one that the weekly job forecasts. That makes it power, whatever its name. */
export async function setGenerationSeries(tx: Queries, farmId: string, seriesId: string): Promise<void> {
  const series = found(
    await tx.series.findFirst({ where: { id: seriesId, farmId } }),
    'series of this farm',
    seriesId,
  );
  if (series.unit !== null && series.quantity !== 'power') {
    throw new AlisioError(
      'BAD_INPUT',
      `${quote(series.name)} is in ${series.unit}, so it cannot be a farm's generation.`,
    );
  }
  await tx.series.update({ where: { id: seriesId }, data: { quantity: 'power' } });
  await tx.farm.update({ where: { id: farmId }, data: { generationSeriesId: seriesId } });
}

export function canChangeZone(series: readonly SeriesRow[]): boolean {
  return series.every(({ valueCount }) => valueCount === 0);
}

export function updateFarm(db: Database, id: string, changes: FarmChanges): Promise<FarmRow> {
  const name = ifGiven(changes.name, checkFarmName);
  const timeZone = ifGiven(changes.timeZone, checkTimeZone);
  const details = checkDetails(changes);
  return db.$transaction(async (tx) => {
    const farm = found(await tx.farm.findUnique({ where: { id }, include: { series: true } }), 'farm', id);
    if (timeZone !== undefined && timeZone !== farm.timeZone && !canChangeZone(farm.series)) {
      throw new AlisioError(
        'CONFLICT',
        "A farm's days and weeks rest on its time zone, so it is fixed while the farm has values. Undo its imports first.",
      );
    }
    const { generationSeriesId } = changes;
    if (generationSeriesId) await setGenerationSeries(tx, id, generationSeriesId);
    return withUniqueName(
      'farm',
      name,
      tx.farm.update({ where: { id }, data: { name, timeZone, generationSeriesId, ...details } }),
    );
  });
}

/** Deletes farms with all they own, and the imports and runs that were about nothing else. */
export function deleteFarms(db: Database, where: Prisma.FarmWhereInput): Promise<number> {
  return db.$transaction(async (tx) => {
    const runs = await tx.run.findMany({ where: { tasks: { some: { farm: where } } }, select: { id: true } });
    const { count } = await tx.farm.deleteMany({ where });
    await tx.run.deleteMany({ where: { id: { in: runs.map(({ id }) => id) }, tasks: { none: {} } } });
    await tx.import.deleteMany({ where: { layers: { none: {} } } });
    return count;
  });
}
