import { type Grid, followsCalendar, wallTime } from '@alisio/core';
import type { Cell, LocalTime, Table } from '@alisio/formats';
import type { FarmRow } from '@alisio/db';
import type { ForecastPoint, Quantile } from '../forecasts/types.ts';
import type { OperatingWeek } from '../series/intervals.ts';

/** One line of a table, by heading. */
export type Line = Readonly<Record<string, Cell>>;

/** The headings come in the order in which they first appear, and a line that lacks one has an empty cell. */
export function tableOf(name: string, lines: readonly Line[]): Table {
  const header = new Set<string>();
  for (const line of lines) for (const heading of Object.keys(line)) header.add(heading);
  const headings = [...header];
  return {
    name,
    header: headings,
    rows: lines.map((line) => headings.map((heading) => line[heading] ?? null)),
  };
}

export const yesOrNo = (value: boolean): string => (value ? 'yes' : 'no');

export function localTime(instant: number | Date, timeZone: string, withClock: boolean): LocalTime {
  return { wall: wallTime(Number(instant), timeZone), withClock };
}

export function timeOn({ resolution, timeZone }: Omit<Grid, 'start'>, instant: number | Date): LocalTime {
  return localTime(instant, timeZone, !followsCalendar(resolution));
}

export function farmColumns({ name, subsystem, state, simulated, timeZone }: FarmRow): Line {
  return { farm: name, subsystem, state, simulated: yesOrNo(simulated), time_zone: timeZone };
}

export function programmeColumns(week: OperatingWeek | null): Line {
  return {
    pmo_year: week?.pmoYear ?? null,
    pmo_month: week?.pmoMonth ?? null,
    revision: week && `RV${week.revision}`,
  };
}

function quantileColumns(prefix: string, quantiles: readonly Quantile[]): Line {
  return Object.fromEntries(quantiles.map(({ level, value }) => [`${prefix}q${level}`, value]));
}

export function pointColumns(grid: Omit<Grid, 'start'>, point: ForecastPoint): Line {
  const { time, step, mean, quantiles, actual, available } = point;
  return {
    ...programmeColumns(point.operatingWeek),
    start: timeOn(grid, time),
    step,
    mean,
    ...quantileColumns('', quantiles),
    actual,
    ...(available && {
      available_mean: available.mean,
      ...quantileColumns('available_', available.quantiles),
      available_actual: available.actual,
      lost_mwh: available.lostMwh,
    }),
  };
}
