import { checkCapacity } from '@alisio/core';
import { checkReadOptions, type ReadOptions } from '@alisio/formats';
import { checkName, ifGiven } from '../checks.ts';
import { checkFarmName } from '../farms/service.ts';

/** How to read a file, and where its columns go. */
export interface ImportOptions extends ReadOptions {
  /** The columns that hold generation. */
  readonly targets?: readonly string[];
  readonly farm?: string;
  readonly series?: string;
  readonly capacityMw?: number;
  /** The columns that say when the farm was curtailed, what the wind allowed, and how fast it blew. */
  readonly curtailmentColumn?: string;
  readonly referenceColumn?: string;
  readonly speedColumn?: string;
}

/** Refuses what is wrong whatever the file holds. */
export function checkImportOptions(options: ImportOptions): ImportOptions {
  return {
    ...checkReadOptions(options),
    farm: ifGiven(options.farm, checkFarmName),
    series: ifGiven(options.series, (name) => checkName("A series' name", name)),
    capacityMw: ifGiven(options.capacityMw, checkCapacity),
  };
}

export function checkFileName(name: string): string {
  return checkName("The file's name", name);
}
