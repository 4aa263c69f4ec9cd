import {
  AlisioError,
  checkWholeNumber,
  DAY,
  followsCalendar,
  formatTime,
  type Grid,
  indexAt,
  isKnown,
  missingValues,
  type Quantity,
  quote,
  type Resolution,
  type Series,
  startOfDay,
  sum,
  timeAt,
} from '@alisio/core';
import { changeLayers, type Database, gridOf, type ImportRow } from '@alisio/db';
import { checkUnit, LIMITS, STANDARD_UNITS, toStandardUnit, unitNamed } from '@alisio/formats';
import { checkName, found, ifGiven } from '../checks.ts';
import type { Destination, StoredFarm } from './delivery.ts';
import { store } from './store.ts';
import { seriesName } from './targets.ts';

export const MAX_PUSHED_VALUES = 100_000;

export interface PushedSeries {
  readonly farmId: string;
  readonly series?: string | null;
  readonly unit?: string | null;
  readonly step?: Resolution | null;
  readonly values: readonly { readonly time: Date; readonly value?: number | null }[];
}

function seriesOf(
  name: string,
  pushed: PushedSeries['values'],
  resolution: Resolution,
  timeZone: string,
): Series {
  const refuse = (cause: string): AlisioError => new AlisioError('BAD_INPUT', `In ${quote(name)}, ${cause}`);
  // A plain date arrives as midnight in UTC.
  const startOf = (time: number): number =>
    followsCalendar(resolution) && time % DAY === 0 ? startOfDay(time / DAY, timeZone) : time;
  const points = pushed
    .flatMap(({ time, value }) =>
      typeof value === 'number' ? [{ time: startOf(time.getTime()), value }] : [],
    )
    .sort((a, b) => a.time - b.time);
  if (points.length === 0) throw refuse('there is no value.');
  const grid: Grid = { resolution, timeZone, start: points[0].time };
  const length = indexAt(grid, points[points.length - 1].time) + 1;
  if (length > LIMITS.steps / 20)
    throw refuse(`the times span ${length} steps. Push a shorter period at a time.`);
  const values = missingValues(length);
  for (const { time, value } of points) {
    const index = indexAt(grid, time);
    if (timeAt(grid, index) !== time || time % 60_000 !== 0)
      throw refuse(`${new Date(time).toISOString()} does not start an interval of one ${resolution}.`);
    if (isKnown(values[index]) && values[index] !== value)
      throw refuse(`${formatTime(time, grid)} has two different values.`);
    if (Math.abs(value) > LIMITS.magnitude) throw refuse(`${value} is too large to be a measurement.`);
    values[index] = value;
  }
  return { ...grid, values };
}

function destinationOf(farm: StoredFarm, pushed: PushedSeries): Destination {
  const name =
    ifGiven(pushed.series, (text) => checkName("A series' name", text)) ??
    seriesName(farm, farm.generationSeriesId) ??
    'generation';
  const existing = farm.series.find((series) => series.name === name && series.valueCount > 0);
  const resolution = pushed.step ?? (existing && gridOf(existing).resolution);
  if (!resolution)
    throw new AlisioError(
      'BAD_INPUT',
      `${quote(name)} is a new series of ${quote(farm.name)}. Give its \`step\`.`,
    );
  ifGiven(pushed.unit, checkUnit);
  const unit = unitNamed(pushed.unit ?? '');
  const series = seriesOf(name, pushed.values, resolution, farm.timeZone);
  toStandardUnit(series.values, series, unit);
  const quantity = unit?.quantity ?? (existing?.quantity as Quantity | undefined) ?? 'other';
  const isGeneration =
    typeof pushed.series !== 'string' || (quantity === 'power' && farm.generationSeriesId === null);
  return {
    column: {
      header: name,
      quantity,
      fileUnit: unit?.symbol,
      unit: unit ? STANDARD_UNITS[quantity] : (existing?.unit ?? null),
    },
    farm: farm.name,
    series: name,
    part: isGeneration ? { role: 'generationSeriesId', claim: 'usual' } : undefined,
    read: () => series,
  };
}

export async function pushValues(db: Database, pushed: readonly PushedSeries[]): Promise<ImportRow | null> {
  checkWholeNumber(
    'The number of values',
    sum(pushed.map(({ values }) => values.length)),
    1,
    MAX_PUSHED_VALUES,
  );
  return changeLayers(db, async (tx, now) => {
    const farms = await tx.farm.findMany({
      where: { id: { in: pushed.map(({ farmId }) => farmId) } },
      include: { series: true },
    });
    const byId = new Map(farms.map((farm) => [farm.id, farm]));
    const destinations = pushed.map((series) =>
      destinationOf(found(byId.get(series.farmId), 'farm', series.farmId), series),
    );
    return (await store(tx, now, { name: 'Pushed values', farms, destinations })).row;
  });
}
