import { RESOLUTIONS } from '@alisio/core';
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  EPOCHS,
  LAYOUTS,
  type ReadOptions,
  REPEAT_RULES,
  STAMP_POSITIONS,
  statedUnitOf,
} from '@alisio/formats';
import { type Command, Option } from 'commander';
import { repeatedFlag } from './flags.ts';

export interface ReadFlags extends Omit<
  ReadOptions,
  'timeZone' | 'units' | 'farmColumns' | 'subsystems' | 'issueColumn'
> {
  readonly timezone?: string;
  readonly unit?: readonly string[];
  readonly farmColumn?: readonly string[];
  readonly subsystem?: readonly string[];
}

export function withReadFlags(command: Command): Command {
  const choice = (flag: string, description: string, choices: readonly string[]): Option =>
    new Option(flag, description).choices(choices);
  return command
    .optionsGroup('Reading a file:')
    .option(
      '--timezone <zone>',
      'the zone of stamps that state none, and of days and weeks, such as America/Sao_Paulo',
    )
    .addOption(choice('--date-order <order>', 'how to read 01/02/2024', DATE_ORDERS))
    .addOption(choice('--decimal-mark <mark>', 'how to read 1.234', DECIMAL_MARKS))
    .addOption(choice('--stamps <end>', 'which end of its interval a stamp marks', STAMP_POSITIONS))
    .addOption(choice('--step <step>', "the file's step, where its rows do not show it", RESOLUTIONS))
    .option(
      '--unit <[column=]unit>',
      'the unit of a column, or of all that state none; may be repeated',
      repeatedFlag,
    )
    .option('--missing <text>', 'a text or a code that marks a missing value; may be repeated', repeatedFlag)
    .addOption(choice('--repeats <rule>', 'which value counts where rows of one time disagree', REPEAT_RULES))
    .option('--encoding <name>', 'such as windows-1250')
    .option('--sheet <name>', 'only this sheet, or this file of an archive')
    .addOption(
      choice('--layout <layout>', 'a column per series, a row per farm and time, or a row per day', LAYOUTS),
    )
    .option('--time-column <column>', 'the column of the dates, by name or position')
    .option(
      '--farm-column <column>',
      'a column that says which farm a row is about; may be repeated',
      repeatedFlag,
    )
    .addOption(choice('--epoch <program>', 'whose serial dates these are', EPOCHS))
    .option('--only <farm>', "only this farm's rows, by name or code; may be repeated", repeatedFlag)
    .option('--subsystem <code>', "only the rows of this subsystem's farms; may be repeated", repeatedFlag);
}

const NAMED_ALIKE = [
  'dateOrder',
  'decimalMark',
  'stamps',
  'step',
  'missing',
  'repeats',
  'encoding',
  'sheet',
  'layout',
  'timeColumn',
  'epoch',
  'only',
] as const;

export function readOptionsOf(flags: ReadFlags): ReadOptions {
  return {
    ...Object.fromEntries(NAMED_ALIKE.map((name) => [name, flags[name]])),
    timeZone: flags.timezone,
    units: flags.unit?.map(statedUnitOf),
    farmColumns: flags.farmColumn,
    subsystems: flags.subsystem,
  };
}
