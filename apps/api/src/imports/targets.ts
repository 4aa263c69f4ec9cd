import { correlationOfKnown, type Series } from '@alisio/core';
import { type Column, fold } from '@alisio/formats';
import type { StoredFarm } from './delivery.ts';

// Which columns are generation and wind, where the user has not said.

export interface Suggestion {
  readonly targets: readonly Column[];
  /** Whether each of them is a farm of its own name, and not the one farm of the file. */
  readonly farmPerColumn: boolean;
}

export function seriesName(farm: StoredFarm | undefined, id: string | null | undefined): string | undefined {
  return farm?.series.find((series) => series.id === id)?.name;
}

function feeds(farm: StoredFarm | undefined, column: Column): boolean {
  return fold(seriesName(farm, farm?.generationSeriesId) ?? '') === fold(column.name);
}

const TURBINE = /^(wtg|wt|ag|aeg|aero(gerador)?|turbin[ea]|t)[ _-]?\d/;
/** Power that is not what the farm delivered. */
const OTHER_POWER =
  /instal|nominal|rated|teoric|theor|program|previs|forecast|pron|estimad|dispon|possible|set.?point|limit|refer|consum|\bc$/;

/** Headers that are mostly names, and not measures, are those of farms. Their sum is no farm. */
function namedAfterFarms(columns: readonly Column[]): Column[] {
  const candidates = columns.filter(
    ({ name, quantity, unit }) =>
      !/^(total|soma|sum)\b/i.test(name) &&
      !TURBINE.test(fold(name)) &&
      (unit === null || quantity === 'power'),
  );
  const nameless = candidates.filter(({ namesMeasure }) => !namesMeasure).length;
  return nameless > 1 && 3 * nameless > 2 * columns.length - 2
    ? candidates.filter(({ namesMeasure, quantity }) => !namesMeasure || quantity === 'power')
    : [];
}

/**
 * Goes by the farms that earlier files made, then by headers that say wind or are names, then by the first that
 * says power. `farmNamed` is left out where all the columns are one farm's.
 */
export function suggest(
  columns: readonly Column[],
  home: StoredFarm | undefined,
  farmNamed?: (name: string) => StoredFarm | undefined,
): Suggestion {
  const usual = columns.filter((column) => feeds(home, column));
  if (usual.length > 0) return { targets: usual, farmPerColumn: false };
  const isFarm = (column: Column): boolean => feeds(farmNamed?.(column.name), column);
  const byName = new Set(farmNamed ? namedAfterFarms(columns) : []);
  const farms = columns.filter((column) => column.windGeneration || isFarm(column) || byName.has(column));
  if (farms.length > 0) return { targets: farms, farmPerColumn: farms.length > 1 || isFarm(farms[0]) };
  const power = columns
    .filter(({ quantity }) => quantity === 'power' || (quantity === 'other' && columns.length === 1))
    .filter(
      ({ name }) => columns.length === 1 || !(OTHER_POWER.test(fold(name)) || TURBINE.test(fold(name))),
    );
  return { targets: power.slice(0, 1), farmPerColumn: false };
}

/** Below this, a speed is broken or is not of this farm. */
const LEAST_CORRELATION = 0.7;

function correlation(one: Series, other: Series): number {
  if (one.start !== other.start || one.resolution !== other.resolution) return NaN;
  return correlationOfKnown(one.values, other.values);
}

/** The speed that goes best with the power. */
export function bestSpeed(
  columns: readonly Column[],
  power: Column,
  read: (column: Column) => Series,
): Column | undefined {
  const speeds = columns.filter(({ quantity }) => quantity === 'speed');
  if (speeds.length === 0) return undefined;
  const generation = read(power);
  const fits = speeds.map((speed) => correlation(generation, read(speed)) || 0);
  const best = Math.max(...fits);
  return best >= LEAST_CORRELATION ? speeds[fits.indexOf(best)] : undefined;
}
