import { RESOLUTIONS } from '@alisio/core';
import { DATE_ORDERS, DECIMAL_MARKS, type ReadOptions, STAMP_POSITIONS } from '@alisio/formats';
import { type Command, InvalidArgumentError, Option } from 'commander';

export interface ReadFlags extends Omit<ReadOptions, 'timeZone'> {
  readonly timezone?: string;
}

export function numberFlag(text: string): number {
  if (text.trim() === '' || Number.isNaN(Number(text))) throw new InvalidArgumentError('It is not a number.');
  return Number(text);
}

export function listFlag(text: string): string[] {
  return text.split(',').map((item) => item.trim());
}

export function repeatedFlag(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

export function jsonFlag(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InvalidArgumentError('It is not JSON, such as {"order":[0,1,1]}.');
  }
}

export function resolutionOption(): Option {
  return new Option('--resolution <step>', "average to this step (default: the file's own)").choices(
    RESOLUTIONS,
  );
}

export interface DatedCapacity {
  /** Left out for the first. */
  readonly from?: string;
  readonly capacity: number;
}

/** `100`, or `50,2023-01-07=100` for a capacity that changes. */
export function capacityFlag(text: string): DatedCapacity[] {
  return listFlag(text).map((item, index) => {
    const [capacity, from] = item.split('=').reverse() as [string, string?];
    if (index > 0 && from === undefined)
      throw new InvalidArgumentError('Date each change, as in 50,2023-01-07=100.');
    return { from, capacity: numberFlag(capacity) };
  });
}

export function withCurtailmentFlags(command: Command): Command {
  return command
    .option('--curtailment <column>', 'a column that is above zero where output was curtailed')
    .option(
      '--reference <column>',
      "a column of the power that the wind allowed, such as ONS's reference generation",
    );
}

export function withReadFlags(command: Command): Command {
  return command
    .option(
      '--timezone <zone>',
      'the zone of stamps that state none, and of days and weeks, such as America/Sao_Paulo',
    )
    .addOption(
      new Option('--date-order <order>', 'how to read 01/02/2024, where the file leaves it open').choices(
        DATE_ORDERS,
      ),
    )
    .addOption(
      new Option('--decimal-mark <mark>', 'how to read 1.234, where the file leaves it open').choices(
        DECIMAL_MARKS,
      ),
    )
    .addOption(
      new Option('--stamps <end>', 'which end of its interval a stamp marks (default: start)').choices(
        STAMP_POSITIONS,
      ),
    )
    .addOption(
      new Option('--step <step>', "the file's step, where its rows do not show it").choices(RESOLUTIONS),
    );
}

export function readOptionsOf({ timezone, dateOrder, decimalMark, stamps, step }: ReadFlags): ReadOptions {
  return { timeZone: timezone, dateOrder, decimalMark, stamps, step };
}
