import { AlisioError, quote } from '@alisio/core';
import { type Column, listColumns, type ReadOptions, stemOf } from '@alisio/formats';
import { checkName } from '../checks.ts';
import { checkFarmName } from '../farms/service.ts';

export interface ImportOptions extends ReadOptions {
  /** The columns that hold generation. */
  readonly targets?: readonly string[];
  readonly farm?: string;
  readonly series?: string;
  readonly capacityMw?: number;
}

/** Where one column goes. */
export interface Destination {
  readonly column: Column;
  readonly farm: string;
  readonly series: string;
  /** Whether it is the farm's generation: by the user's word, or only if the farm has none yet. */
  readonly generation: 'stated' | 'guessed' | null;
}

export interface ImportPlan {
  readonly destinations: readonly Destination[];
  readonly warnings: readonly string[];
}

/** The columns that look like generation: those named as wind, else the first that is power, else the only one. */
export function suggestTargets(columns: readonly Column[]): Column[] {
  const wind = columns.filter(({ windGeneration }) => windGeneration);
  if (wind.length > 0) return wind;
  const power = columns.filter(
    ({ quantity }) => quantity === 'power' || (quantity === 'other' && columns.length === 1),
  );
  return power.slice(0, 1);
}

/** Several targets are several farms, named after their columns. One is a farm named after the file. */
export function planImport(
  fileName: string,
  all: readonly Column[],
  stated: readonly Column[],
  options: ImportOptions,
): ImportPlan {
  const suggested = suggestTargets(all);
  const targets =
    stated.length > 0
      ? all.filter(({ header }) => stated.some((column) => column.header === header))
      : suggested;
  if (targets.length > 1 && (options.farm ?? options.series ?? options.capacityMw) !== undefined) {
    throw new AlisioError(
      'BAD_INPUT',
      `${fileName}: ${listColumns(targets)} would each be a farm, so one farm name, series name or capacity cannot apply. Choose one column (--target).`,
    );
  }
  const farmPerColumn =
    targets.length > 1 || (suggested.length > 1 && targets.every(({ windGeneration }) => windGeneration));
  const imported = stated.length > 0 || farmPerColumn ? targets : all;
  const destinations = imported.map((column): Destination => {
    const isTarget = targets.includes(column);
    return {
      column,
      farm: checkFarmName(options.farm ?? (farmPerColumn ? column.name : stemOf(fileName))),
      series: checkName("A series' name", (isTarget ? options.series : undefined) ?? column.name),
      generation: isTarget ? (stated.length > 0 || farmPerColumn ? 'stated' : 'guessed') : null,
    };
  });
  const leftOut = stated.length === 0 && imported.length < all.length;
  return {
    destinations,
    warnings: leftOut
      ? [
          `Only the wind columns were imported, each as a farm: ${targets.map(({ name }) => quote(name)).join(', ')}.`,
        ]
      : [],
  };
}
