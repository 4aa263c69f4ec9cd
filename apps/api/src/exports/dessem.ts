import { AlisioError, checkLevel, formatDate, HOUR, localDay, startOfDay } from '@alisio/core';
import { type Database, type FarmRow, fromJson } from '@alisio/db';
import {
  type DessemEntry,
  type DessemPlant,
  listNames,
  MAX_DESSEM_DAYS,
  renovaveisDat,
} from '@alisio/formats';

import { latestDaily, restsOnStatedLead } from '../daily/total.ts';
import { capacityPlanOf } from '../forecasts/points.ts';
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

function entryOf({ name, simulated, dessem }: FarmRow, forecast: StoredForecast): DessemEntry {
  return {
    ...fromJson<DessemPlant>(dessem),
    name,
    simulated,
    capacity: capacityPlanOf(forecast),
    levels: forecast.levels,
    hours: forecast.points.map(stepOf),
    statedLead: restsOnStatedLead(forecast),
    weather: fromJson<StoredWeatherUse | null>(forecast.weather),
  };
}

/** A farm that lacks a forecast stops the export, since a deck without it would pass for whole. */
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
  return renovaveisDat(
    farms.map((farm, index) => entryOf(farm, forecasts[index])),
    { start, end, timeZone, level },
  );
}
