import { AlisioError } from '@alisio/core';
import type { Queries } from '@alisio/db';
import { type Column, listColumns, type ReadOptions, stemOf } from '@alisio/formats';
import { checkName } from '../checks.ts';
import { checkFarmName, type Role } from '../farms/service.ts';

export interface ImportOptions extends ReadOptions {
  /** The columns that hold generation. */
  readonly targets?: readonly string[];
  readonly farm?: string;
  readonly series?: string;
  readonly capacityMw?: number;
  /** The columns that say when the farm was curtailed, and what the wind allowed. */
  readonly curtailmentColumn?: string;
  readonly referenceColumn?: string;
}

/** Where one column goes. */
export interface Destination {
  readonly column: Column;
  readonly farm: string;
  readonly series: string;
  /** Whether it is the farm's generation: for certain, or only if the farm has none yet. */
  readonly generation: 'stated' | 'guessed' | null;
  /** Any other part that it takes in the farm's forecast. */
  readonly role?: Role;
}

export interface ImportPlan {
  readonly destinations: readonly Destination[];
  readonly warnings: readonly string[];
}

export interface Suggestion {
  /** The columns that look like generation. */
  readonly targets: readonly Column[];
  /** Whether each of them is a farm of its own name, and not the one farm of the file. */
  readonly farmPerColumn: boolean;
}

/** Goes by the farms that earlier files made, then by headers that say wind, then by the first that says power. */
export async function suggest(
  db: Queries,
  fileName: string,
  columns: readonly Column[],
  farm?: string,
): Promise<Suggestion> {
  const home = checkFarmName(farm ?? stemOf(fileName));
  const known = await db.farm.findMany({
    where: { name: { in: [home, ...columns.map(({ name }) => name)] } },
    include: { generationSeries: true },
  });
  const feeds = (farmName: string, column: Column): boolean =>
    known.some(({ name, generationSeries }) => name === farmName && generationSeries?.name === column.name);

  const usual = columns.filter((column) => feeds(home, column));
  if (usual.length > 0) return { targets: usual, farmPerColumn: false };
  const farms = columns.filter(
    (column) => column.windGeneration || (farm === undefined && feeds(column.name, column)),
  );
  if (farms.length > 0)
    return { targets: farms, farmPerColumn: farms.length > 1 || feeds(farms[0].name, farms[0]) };
  const power = columns.filter(
    ({ quantity }) => quantity === 'power' || (quantity === 'other' && columns.length === 1),
  );
  return { targets: power.slice(0, 1), farmPerColumn: false };
}

/** Several targets are several farms, named after their columns. One is by default a farm named after the file. */
export function planImport(
  fileName: string,
  all: readonly Column[],
  stated: readonly Column[],
  suggestion: Suggestion,
  options: ImportOptions,
): ImportPlan {
  const targets =
    stated.length > 0
      ? all.filter(({ header }) => stated.some((column) => column.header === header))
      : suggestion.targets;
  if (targets.length > 1 && (options.farm ?? options.series ?? options.capacityMw) !== undefined) {
    throw new AlisioError(
      'BAD_INPUT',
      `${fileName}: ${listColumns(targets)} would each be a farm, so one farm name, series name or capacity cannot apply. Choose one column (--target).`,
    );
  }
  const farmPerColumn = targets.length > 1 || suggestion.farmPerColumn;
  const certain = stated.length > 0 || farmPerColumn;
  const destinations = (certain ? targets : all).map((column): Destination => {
    const isTarget = targets.includes(column);
    return {
      column,
      farm: checkFarmName(options.farm ?? (farmPerColumn ? column.name : stemOf(fileName))),
      series: checkName("A series' name", (isTarget ? options.series : undefined) ?? column.name),
      generation: isTarget ? (certain ? 'stated' : 'guessed') : null,
    };
  });
  const leftOut = stated.length === 0 && destinations.length < all.length;
  return {
    destinations,
    warnings: leftOut ? [`Only these columns were imported, each as a farm: ${listColumns(targets)}.`] : [],
  };
}

export type RoleColumns = Partial<Record<Role, Column>>;

/** Adds the columns of curtailment: those stated, or those named as the series that the farm already has. */
export async function withCurtailment(
  db: Queries,
  plan: ImportPlan,
  all: readonly Column[],
  stated: RoleColumns,
): Promise<ImportPlan> {
  const [{ farm: name }] = plan.destinations;
  if (plan.destinations.some(({ farm }) => farm !== name)) {
    if (Object.values<Column | undefined>(stated).every((column) => !column)) return plan;
    throw new AlisioError(
      'BAD_INPUT',
      'Columns of curtailment belong to one farm. Choose its generation (--target).',
    );
  }
  const farm = await db.farm.findUnique({
    where: { name },
    include: { curtailmentFlagsSeries: true, referenceSeries: true },
  });
  const usual = [
    ['curtailmentFlagsSeriesId', farm?.curtailmentFlagsSeries],
    ['referenceSeriesId', farm?.referenceSeries],
  ] as const;
  const added = usual.flatMap(([role, series]): Destination[] => {
    const column = stated[role] ?? all.find((candidate) => candidate.name === series?.name);
    return column
      ? [{ column, farm: name, series: checkName("A series' name", column.name), generation: null, role }]
      : [];
  });
  const isAdded = ({ column }: Destination): boolean =>
    added.some((other) => other.column.header === column.header);
  const twice = plan.destinations.find(
    (destination) => destination.generation !== null && isAdded(destination),
  );
  if (twice)
    throw new AlisioError(
      'BAD_INPUT',
      `${listColumns([twice.column])} cannot be both the generation and its curtailment. Choose the generation (--target).`,
    );
  return {
    ...plan,
    destinations: [...plan.destinations.filter((destination) => !isAdded(destination)), ...added],
  };
}
