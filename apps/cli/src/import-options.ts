import type { Resolution } from '@alisio/core';
import { type ReadFlags, readOptionsOf } from './read-flags.ts';

export interface ImportFlags extends ReadFlags {
  readonly preset?: string;
  readonly target?: readonly string[];
  readonly farm?: string;
  readonly series?: string;
  readonly capacity?: number;
  readonly curtailment?: string;
  readonly reference?: string;
  readonly speed?: string;
}

const STEP_NAMES: Record<Resolution, string> = {
  '1min': 'MINUTE',
  '5min': 'FIVE_MINUTES',
  '10min': 'TEN_MINUTES',
  '15min': 'FIFTEEN_MINUTES',
  '30min': 'THIRTY_MINUTES',
  hour: 'HOUR',
  day: 'DAY',
  week: 'WEEK',
};

/** A choice of the command line as GraphQL spells it: day-first is DAY_FIRST. */
export function enumName(choice: string | undefined): string | undefined {
  return choice?.toUpperCase().replaceAll('-', '_');
}

export function inWords(name: string): string {
  return name.toLowerCase().replaceAll('_', ' ');
}

/** The flags that say how to read a file, as GraphQL takes them. */
export function readInputOf(flags: ReadFlags): object {
  const choices = (['dateOrder', 'decimalMark', 'stamps', 'repeats', 'layout', 'epoch'] as const).map(
    (name) => [name, enumName(flags[name])],
  );
  return {
    ...readOptionsOf(flags),
    ...(Object.fromEntries(choices) as object),
    step: flags.step && STEP_NAMES[flags.step],
  };
}

/** The flags as an ImportOptionsInput. */
export function importOptionsOf(flags: ImportFlags): object {
  const { preset, farm, series } = flags;
  return {
    ...readInputOf(flags),
    ...{ preset, farm, series },
    targets: flags.target,
    capacityMw: flags.capacity,
    curtailmentColumn: flags.curtailment,
    referenceColumn: flags.reference,
    speedColumn: flags.speed,
  };
}
