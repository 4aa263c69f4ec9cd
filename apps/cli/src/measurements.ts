import { AlisioError, followsCalendar, type Quantity, quote, type Resolution } from '@alisio/core';
import {
  type Column,
  type ColumnRole,
  fileError,
  listColumns,
  loadColumns,
  type ReadColumn,
  type Reading,
  stemOf,
  withReading,
} from '@alisio/formats';
import { openFile } from './files.ts';
import type { DatedCapacity } from './flags.ts';
import { warn } from './output.ts';
import { type ReadFlags, readOptionsOf } from './read-flags.ts';

export interface MeasurementFlags extends ReadFlags {
  readonly target?: string;
  readonly capacity?: readonly DatedCapacity[];
  readonly weather?: readonly string[];
  /** With these, the weather's columns are theirs. */
  readonly weatherFile?: readonly string[];
  readonly neighbours?: readonly string[];
  readonly curtailment?: string;
  readonly reference?: string;
  readonly speed?: string;
  /** False for none. */
  readonly direction?: string | false;
  readonly resolution?: Resolution;
  /** Whether the model cannot do without a measured speed. */
  readonly needsSpeed?: boolean;
}

/** The columns that the flags name, for one farm of a file. */
export interface FarmColumns {
  /** The file's, or the farm's own where the file has several. */
  readonly name: string;
  readonly target: ReadColumn;
  readonly weather: readonly ReadColumn[];
  readonly neighbours: readonly ReadColumn[];
  readonly curtailmentFlags?: ReadColumn;
  readonly referenceGeneration?: ReadColumn;
  readonly windSpeed?: ReadColumn;
  readonly windDirection?: ReadColumn;
}

function targetsOf(
  reading: Reading,
  { target, weather = [], neighbours = [], ...flags }: MeasurementFlags,
): Column[] {
  if (target !== undefined) return reading.select(target);
  const outside = [
    ...weather,
    ...neighbours,
    flags.curtailment,
    flags.reference,
    flags.speed,
    flags.direction,
  ].flatMap((name) => (typeof name === 'string' ? reading.select(name) : []));
  const rest = reading.columns.filter((column) => !outside.includes(column));
  const generation = rest.filter(({ role }) => role === 'generation');
  if (generation.length > 0) return generation;
  if (new Set(rest.map(({ name }) => name)).size !== 1)
    throw fileError(
      reading.name,
      `name the column to use with --target. There are ${listColumns(reading.columns)}.`,
    );
  if (rest[0].quantity === 'speed')
    warn(reading.name, [`Using ${listColumns(rest)}, the only column of numbers.`]);
  return rest;
}

/** The one column of directions or speeds beside a target, unless a flag has another use for it. */
function onlyColumn(
  reading: Reading,
  quantity: Quantity,
  target: Column,
  used: readonly Column[],
): Column | undefined {
  const columns = reading.columns.filter(
    (column) =>
      column.quantity === quantity && column.site === target.site && ![target, ...used].includes(column),
  );
  return columns.length === 1 && target.quantity !== quantity ? columns[0] : undefined;
}

function farmOf(reading: Reading, target: Column, name: string, flags: MeasurementFlags): FarmColumns {
  const load = (column: Column): ReadColumn => loadColumns(reading, [column])[0];
  const named = (wanted: string): Column => {
    const matches = reading.select(wanted);
    const column =
      matches.find(({ site }) => site === target.site) ?? (matches.length === 1 ? matches[0] : undefined);
    if (column) return column;
    throw fileError(reading.name, `${quote(name)} has no values in ${quote(wanted)}.`);
  };
  // A source that is known brings these along with its generation.
  const beside = (wanted: string | undefined, role: ColumnRole): ReadColumn | undefined => {
    const usual = (other: Column): boolean =>
      target.role === 'generation' && other.site === target.site && other.role === role;
    const column = wanted === undefined ? reading.columns.find(usual) : named(wanted);
    if (column === target)
      throw new AlisioError(
        'BAD_INPUT',
        'The target cannot also be its own curtailment flags, reference or wind speed.',
      );
    return column && load(column);
  };
  const weather = (flags.weather ?? []).map(named);
  if (weather.includes(target))
    throw new AlisioError(
      'BAD_INPUT',
      'The target cannot also be a weather forecast: that would hand the model its own future.',
    );
  const neighbours = (flags.neighbours ?? []).map(named);
  const loaded = load(target);
  const wantsDirection =
    flags.direction === undefined && !followsCalendar(flags.resolution ?? loaded.series.resolution);
  const direction = flags.direction
    ? named(flags.direction)
    : wantsDirection && onlyColumn(reading, 'direction', target, [...weather, ...neighbours]);
  if (direction && (direction === target || direction.quantity === 'power' || direction.quantity === 'speed'))
    throw fileError(
      reading.name,
      `${listColumns([direction])} cannot be the wind's direction: it is the target, a power or a speed.`,
    );
  const speed = flags.needsSpeed && onlyColumn(reading, 'speed', target, [...weather, ...neighbours]);
  return {
    name,
    target: loaded,
    weather: weather.map(load),
    neighbours: neighbours.map(load),
    windDirection: direction ? load(direction) : undefined,
    curtailmentFlags: beside(flags.curtailment, 'curtailment'),
    referenceGeneration: beside(flags.reference, 'reference'),
    windSpeed: beside(flags.speed, 'speed') ?? (speed ? load(speed) : undefined),
  };
}

/** One farm for a wide table, and each of a long one. */
export function loadFarms(path: string, given: MeasurementFlags): Promise<FarmColumns[]> {
  const flags = given.weatherFile ? { ...given, weather: [] } : given;
  return withReading(openFile(path), readOptionsOf(flags), (reading) => {
    const targets = targetsOf(reading, flags);
    if (new Set(targets.map(({ site }) => site)).size < targets.length)
      throw fileError(
        path,
        `that farm has ${listColumns(targets)}. Name one with --target, and the farm with --only.`,
      );
    const ofSeveral = reading.sites().length > 1 || (flags.only ?? flags.subsystem) !== undefined;
    const farms = targets.map((target) =>
      farmOf(reading, target, (ofSeveral ? target.site?.name : undefined) ?? stemOf(path), flags),
    );
    warn(path, reading.warnings);
    return farms;
  });
}
