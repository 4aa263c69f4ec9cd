import { AlisioError, SPREAD_LEVELS } from '@alisio/core';
import type { Database } from '@alisio/db';
import { dailyTotalOf, latestDaily, restsOnStatedLead } from '../daily/total.ts';
import { capacityPlanOf, halfHourPoints, pointOf, storedPoints } from '../forecasts/points.ts';
import { stepOf } from '../forecasts/service.ts';
import { farmsOf } from '../totals/group.ts';
import { farmColumns, type Line, localTime, pointColumns, yesOrNo } from './columns.ts';
import { checkLength, type Selection } from './tables.ts';

function checkByGroup({ id, runId }: Selection): void {
  if (id ?? runId)
    throw new AlisioError(
      'BAD_INPUT',
      'Daily forecasts are chosen by their farms and `asOf`, not by `id` or `runId`.',
    );
}

async function dailyLines(db: Database, selection: Selection): Promise<Line[]> {
  checkByGroup(selection);
  const { group, asOf, step: resolution = '30min' } = selection;
  const farms = await farmsOf(db, group);
  const latest = await latestDaily(db, farms, asOf);
  const lines = farms.flatMap((farm) => {
    const forecast = latest.get(farm.id);
    if (!forecast) return [];
    const { timeZone, levels, points } = forecast;
    const about = {
      as_of: localTime(forecast.asOf, timeZone, true),
      stated_lead: yesOrNo(restsOnStatedLead(forecast)),
    };
    const all =
      resolution === 'hour'
        ? storedPoints(forecast)
        : halfHourPoints(timeZone, levels, points.map(stepOf), capacityPlanOf(forecast));
    return all.map((point) => ({
      ...farmColumns(farm),
      ...pointColumns({ resolution, timeZone }, point),
      ...about,
    }));
  });
  checkLength(lines.length);
  return lines;
}

async function dailyTotalLines(db: Database, selection: Selection): Promise<Line[]> {
  checkByGroup(selection);
  const { group, asOf, step: resolution = '30min' } = selection;
  const total = await dailyTotalOf(db, await farmsOf(db, group), SPREAD_LEVELS, asOf);
  if (!total) return [];
  const { timeZone, levels, steps, capacity } = total;
  const grid = { resolution, timeZone };
  const about = {
    farms: total.farms.length,
    farms_left_out: total.leftOut.length,
    simulated: yesOrNo(total.simulated),
    stated_lead: yesOrNo(total.statedLead),
    time_zone: timeZone,
  };
  const points =
    resolution === 'hour'
      ? steps.map((step) => pointOf(grid, levels, step))
      : halfHourPoints(timeZone, levels, steps, capacity);
  return points.map((point) => ({ ...about, ...pointColumns(grid, point) }));
}

export const DAILY_TABLES = { daily: dailyLines, 'daily-total': dailyTotalLines };
