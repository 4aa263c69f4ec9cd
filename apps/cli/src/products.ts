import { writeFileSync } from 'node:fs';
import {
  AlisioError,
  type CapacityPlan,
  chanceAbove,
  checkLevel,
  checkRisk,
  DAY,
  type ForecastStep,
  type Grid,
  halfHoursOf,
  HOUR,
  type Odds,
  reserveFor,
} from '@alisio/core';
import {
  checkDessemPlant,
  DESSEM_ZONE,
  type DessemEntry,
  type DessemPlant,
  MAX_DESSEM_DAYS,
  renovaveisDat,
} from '@alisio/formats';
import { type Command, InvalidArgumentError } from 'commander';
import { listFlag, numberFlag } from './flags.ts';
import { type ExtraColumn, printForecasts } from './forecast-table.ts';

export interface ProductFlags {
  readonly halfHours?: boolean;
  readonly above?: readonly number[];
  readonly risk?: number;
  readonly dessem?: string;
  readonly plant?: readonly DessemPlant[];
  readonly dessemQuantile?: number;
}

export interface FarmSteps {
  readonly name: string;
  readonly grid: Grid;
  readonly capacity: CapacityPlan;
  readonly steps: readonly ForecastStep[];
}

function plantFlag(text: string, earlier: readonly DessemPlant[] = []): DessemPlant[] {
  const parts = listFlag(text);
  if (parts.length !== 3)
    throw new InvalidArgumentError('Give the code, the bus and the submarket, as in 994,6074,NE.');
  const [code, bus] = parts.slice(0, 2).map(numberFlag);
  return [...earlier, checkDessemPlant({ code, bus, submarket: parts[2], constrainedOff: true })];
}

export function withProductFlags(command: Command): Command {
  return command
    .optionsGroup('Products:')
    .option('--half-hours', "split an hourly forecast into half-hours that keep each hour's energy")
    .option('--above <MW>', 'add the chance of more than each of these powers', (text) =>
      listFlag(text).map(numberFlag),
    )
    .option(
      '--risk <chance>',
      'add the reserve, up and down from the median, that leaves this risk, such as 0.05',
      numberFlag,
    )
    .option('--dessem <file>', "also write the forecasts there, as DESSEM's renovaveis.dat")
    .option('--plant <code,bus,submarket>', 'how DESSEM knows a farm; one for each, in order', plantFlag)
    .option('--dessem-quantile <level>', 'the level to write there (default: 0.5)', numberFlag);
}

export function checkProductFlags({ risk, dessem, plant, dessemQuantile }: ProductFlags): void {
  if (risk !== undefined) checkRisk(risk);
  if (dessemQuantile !== undefined) checkLevel(dessemQuantile);
  if ((dessem === undefined) !== (plant === undefined))
    throw new AlisioError('BAD_INPUT', '--dessem and --plant go together.');
}

export function checkHourly({ resolution }: Grid, { halfHours, dessem }: ProductFlags): void {
  if ((halfHours || dessem !== undefined) && resolution !== 'hour')
    throw new AlisioError(
      'BAD_INPUT',
      `Half-hours are made from hours, and this forecast is by the ${resolution}. Give --resolution hour.`,
    );
}

export function writeDessem(
  farms: readonly (FarmSteps & Pick<DessemEntry, 'statedLead' | 'weather'>)[],
  levels: readonly number[],
  flags: ProductFlags,
): void {
  const { dessem: path, plant: plants = [], dessemQuantile: level = 0.5 } = flags;
  if (path === undefined) return;
  if (plants.length !== farms.length)
    throw new AlisioError(
      'BAD_INPUT',
      `There are ${farms.length} farms and ${plants.length} of --plant. Give one for each.`,
    );
  const [{ steps: first }] = farms;
  if (farms.some(({ steps }) => steps[0].time !== first[0].time))
    throw new AlisioError('BAD_INPUT', 'The files end at different times. Give DESSEM one --origin.');
  if (first[first.length - 1].time - first[0].time >= MAX_DESSEM_DAYS * DAY)
    throw new AlisioError(
      'BAD_INPUT',
      `A DESSEM file can span ${MAX_DESSEM_DAYS} days. Shorten the horizon.`,
    );
  const entries = farms.map(({ steps: hours, ...farm }, index) => ({
    ...plants[index],
    ...farm,
    levels,
    hours,
    simulated: false,
  }));
  const [{ time: start }] = first;
  const text = renovaveisDat(entries, {
    start,
    end: start + first.length * HOUR,
    timeZone: DESSEM_ZONE,
    level,
  });
  try {
    writeFileSync(path, text);
  } catch (error) {
    throw new AlisioError('SETUP', `Cannot write ${path}: ${(error as Error).message}`);
  }
}

function extraColumns({ above = [], risk }: ProductFlags): ExtraColumn[] {
  const reserves =
    risk === undefined
      ? []
      : (['up', 'down'] as const).map((side) => ({
          heading: `reserve_${side}`,
          read: (odds: Odds) => reserveFor(odds, risk)[side],
        }));
  return [
    ...above.map((power) => ({ heading: `above_${power}`, read: (odds: Odds) => chanceAbove(odds, power) })),
    ...reserves,
  ];
}

export function printProducts(
  farms: readonly FarmSteps[],
  levels: readonly number[],
  flags: ProductFlags,
): Promise<void> {
  const all = farms.map(({ steps, ...farm }) => ({
    ...farm,
    rows: (flags.halfHours ? halfHoursOf(steps, farm.capacity) : steps).map((step) => ({
      ...step,
      origin: steps[0].time,
    })),
  }));
  return printForecasts(all, levels, false, extraColumns(flags));
}
