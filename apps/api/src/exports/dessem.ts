import {
  AlisioError,
  checkLevel,
  formatDate,
  halfHoursOf,
  HOUR,
  localDay,
  quantileAt,
  startOfDay,
} from '@alisio/core';
import { type Database, type FarmRow, fromJson } from '@alisio/db';
import {
  type DessemEntry,
  type DessemPlant,
  listNames,
  MAX_DESSEM_DAYS,
  renovaveisDat,
} from '@alisio/formats';
import { ifGiven } from '../checks.ts';
import { latestDaily, restsOnStatedLead } from '../daily/total.ts';
import { stepOf, type StoredForecast } from '../forecasts/service.ts';
import type { StoredWeatherUse } from '../forecasts/weather.ts';
import { farmsOf, type Group } from '../totals/group.ts';

export interface DessemRequest {
  readonly group: Group;
  readonly asOf: Date;
  readonly timeZone: string;
  readonly quantile: number;
  /** The start of the first day. By default the first whole one of the latest forecast. */
  readonly from?: number;
  /** By default as many whole ones as every farm has. */
  readonly days?: number;
}

const HALF_HOUR = HOUR / 2;

const endOfForecast = ({ origin, points }: StoredForecast): number => origin.getTime() + points.length * HOUR;

function refuse(farms: readonly FarmRow[], cause: string): void {
  if (farms.length > 0)
    throw new AlisioError('NOT_ENOUGH_DATA', `${cause}: ${listNames(farms.map(({ name }) => name))}.`);
}

/** A farm that is named must have its code. Of any other group, those that have one are taken. */
async function plantsOf(db: Database, group: Group): Promise<FarmRow[]> {
  const all = await farmsOf(db, group);
  const plants = all.filter(({ dessem }) => dessem !== null);
  if (group.farmIds)
    refuse(
      all.filter((farm) => !plants.includes(farm)),
      'These farms have no `dessem` code, bus and submarket',
    );
  if (plants.length === 0)
    throw new AlisioError(
      'NOT_FOUND',
      'No farm of that choice has a `dessem` code, bus and submarket. Set them with updateFarm.',
    );
  return plants;
}

function remarksOn({ name, simulated }: FarmRow, forecast: StoredForecast): string[] {
  const use = ifGiven(forecast.weather, fromJson<StoredWeatherUse>);
  const remarks = [
    simulated && 'simulated data',
    restsOnStatedLead(forecast) && 'rests on weather forecasts without issue times',
    use?.late && 'the weather forecast was late',
    (use?.missingSteps ?? 1) > 0 &&
      `${use?.missingSteps ?? 'all'} hours of its forecast rest on measurements alone`,
  ].filter(Boolean);
  return remarks.length > 0 ? [`${name}: ${remarks.join(', ')}`] : [];
}

/** DESSEM decides on curtailment itself, so it gets what the wind allows. A farm that lacks a forecast stops the export. */
export async function dessemFile(db: Database, request: DessemRequest): Promise<string> {
  const { group, asOf, timeZone } = request;
  const level = checkLevel(request.quantile);
  const farms = await plantsOf(db, group);
  const latest = await latestDaily(db, farms, asOf);
  refuse(
    farms.filter(({ id }) => !latest.has(id)),
    'These farms have no daily forecast',
  );
  const forecasts = farms.flatMap(({ id }) => latest.get(id) ?? []);
  const newest = Math.max(...forecasts.map(({ origin }) => origin.getTime()));
  const firstDay = localDay(
    request.from ?? startOfDay(localDay(newest - 1, timeZone) + 1, timeZone),
    timeZone,
  );
  const shared = localDay(Math.min(...forecasts.map(endOfForecast)), timeZone) - firstDay;
  const days = request.days ?? Math.max(1, Math.min(MAX_DESSEM_DAYS, shared));
  const [start, end] = [firstDay, firstDay + days].map((day) => startOfDay(day, timeZone));
  refuse(
    farms.filter(
      (_, farm) => forecasts[farm].origin.getTime() > start || endOfForecast(forecasts[farm]) < end,
    ),
    `These farms' latest daily forecasts do not cover ${formatDate(start, timeZone)} to ${formatDate(end - 1, timeZone)}`,
  );
  const entries = farms.map(({ name, simulated, dessem }, farm): DessemEntry => {
    const { points, levels, capacityMw: capacity } = forecasts[farm];
    const values = halfHoursOf(points.map(stepOf), capacity)
      .filter(({ time }) => time + HALF_HOUR > start && time + HALF_HOUR <= end)
      .map((half) => quantileAt({ forecast: half.available ?? half, levels, capacity }, level));
    return {
      ...fromJson<DessemPlant>(dessem),
      name: simulated ? `SIMULATED ${name}` : name,
      capacity,
      values,
    };
  });
  return renovaveisDat(
    entries,
    start,
    timeZone,
    farms.flatMap((farm, index) => remarksOn(farm, forecasts[index])),
  );
}
